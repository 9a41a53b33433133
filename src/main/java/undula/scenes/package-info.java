/** Recordings that are generated with a known vibrato: a soloist, a piano and a hall. */
@NullMarked
package undula.scenes;

import org.jspecify.annotations.NullMarked;
