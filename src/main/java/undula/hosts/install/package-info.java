/** Installing the plugin, and checking an installation. */
@NullMarked
package undula.hosts.install;

import org.jspecify.annotations.NullMarked;
