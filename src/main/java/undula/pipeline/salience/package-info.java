/** Pictures of a sound, and of the vibrato in it. */
@NullMarked
package undula.pipeline.salience;

import org.jspecify.annotations.NullMarked;
