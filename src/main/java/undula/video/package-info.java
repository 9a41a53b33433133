/** Players, their hands and their playing, from a film. Internal. */
@NullMarked
package undula.video;

import org.jspecify.annotations.NullMarked;
