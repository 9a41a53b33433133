/** The commands. Internal. */
@NullMarked
package undula.cli;

import org.jspecify.annotations.NullMarked;
