/** Matching the players of a film with the parts of its sound. */
@NullMarked
package undula.video.fusion;

import org.jspecify.annotations.NullMarked;
