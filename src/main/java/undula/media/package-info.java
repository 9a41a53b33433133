/** Reading recordings and users' tables, and writing files safely. Internal. */
@NullMarked
package undula.media;

import org.jspecify.annotations.NullMarked;
