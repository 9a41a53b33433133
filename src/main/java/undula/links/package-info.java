/** Ties companions to recordings, for hosts that tell a plugin no path. Internal. */
@NullMarked
package undula.links;

import org.jspecify.annotations.NullMarked;
