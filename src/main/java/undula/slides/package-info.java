/** Finds and measures portamenti, scoops and falls in a soloist's lines. Internal. */
@NullMarked
package undula.slides;

import org.jspecify.annotations.NullMarked;
