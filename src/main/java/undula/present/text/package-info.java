/** A result in words. */
@NullMarked
package undula.present.text;

import org.jspecify.annotations.NullMarked;
