/** Putting the plugin where hosts look, and finding out why they do not show it. */
@NullMarked
package undula.install;

import org.jspecify.annotations.NullMarked;
