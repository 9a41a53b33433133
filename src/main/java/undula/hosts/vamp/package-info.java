/** The bridge to the native shim. */
@NullMarked
package undula.hosts.vamp;

import org.jspecify.annotations.NullMarked;
