/** The commands. */
@NullMarked
package undula.hosts.cli;

import org.jspecify.annotations.NullMarked;
