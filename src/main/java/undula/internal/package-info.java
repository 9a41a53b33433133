/** What marks the edge of the Java API. */
@NullMarked
package undula.internal;

import org.jspecify.annotations.NullMarked;
