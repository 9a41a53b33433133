/** Step 1: who proposes notes. */
@NullMarked
package undula.pipeline.sources;

import org.jspecify.annotations.NullMarked;
