/** Compares the vibrato of groups of recordings. Internal. */
@NullMarked
package undula.compare;

import org.jspecify.annotations.NullMarked;
