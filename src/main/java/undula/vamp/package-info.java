/** The Java side of the Vamp plugin: the JNA bridge, the descriptors, and installing. Internal. */
@NullMarked
package undula.vamp;

import org.jspecify.annotations.NullMarked;
