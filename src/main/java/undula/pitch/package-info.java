/** The correlogram, and the pitch and level of one line of sound. Internal. */
@NullMarked
package undula.pitch;

import org.jspecify.annotations.NullMarked;
