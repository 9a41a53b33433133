/** From a pitch line to passages of vibrato, envelopes, notes and their figures. Internal. */
@NullMarked
package undula.vibrato;

import org.jspecify.annotations.NullMarked;
