/** Reading and writing files safely, and naming their faults. */
@NullMarked
package undula.io.files;

import org.jspecify.annotations.NullMarked;
