/** Joins what is heard of each part with what is seen of each player. Internal. */
@NullMarked
package undula.fusion;

import org.jspecify.annotations.NullMarked;
