/** Several players in one recording. Internal. */
@NullMarked
package undula.ensemble;

import org.jspecify.annotations.NullMarked;
