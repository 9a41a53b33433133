/** Vibrato in a spectrogram, found with templates and without a pitch track. Internal. */
@NullMarked
package undula.salience;

import org.jspecify.annotations.NullMarked;
