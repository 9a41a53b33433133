/** The Java side of the Vamp plugin: the JNA bridge and the descriptors. Internal. */
@NullMarked
package undula.vamp;

import org.jspecify.annotations.NullMarked;
