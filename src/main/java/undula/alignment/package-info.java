/** Places a score's notes in a recording. Internal. */
@NullMarked
package undula.alignment;

import org.jspecify.annotations.NullMarked;
