/** The soloist network, and the pitch tracks in its probabilities. */
@NullMarked
package undula.pipeline.network;

import org.jspecify.annotations.NullMarked;
