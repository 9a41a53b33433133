/**
 * The values that an analysis takes and gives. Part of the Java API.
 *
 * <p>Times are seconds from the start of the recording, and a frame's time is its centre. Pitch and
 * rate are in Hz. Extent is in cents either side of the centre pitch, half of peak-to-trough. Level
 * is RMS in dB relative to full scale.
 */
@NullMarked
package undula.music;

import org.jspecify.annotations.NullMarked;
