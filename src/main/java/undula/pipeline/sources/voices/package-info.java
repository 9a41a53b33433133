/** The notes of each player, found without a score. */
@NullMarked
package undula.pipeline.sources.voices;

import org.jspecify.annotations.NullMarked;
