/** The plugins and their outputs, for any host. */
@NullMarked
package undula.hosts.extractor;

import org.jspecify.annotations.NullMarked;
