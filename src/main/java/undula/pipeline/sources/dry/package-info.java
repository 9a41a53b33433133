/** The notes of a solo that sounds alone. */
@NullMarked
package undula.pipeline.sources.dry;

import org.jspecify.annotations.NullMarked;
