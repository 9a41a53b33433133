/** Portamenti, scoops and falls. */
@NullMarked
package undula.pipeline.slides;

import org.jspecify.annotations.NullMarked;
