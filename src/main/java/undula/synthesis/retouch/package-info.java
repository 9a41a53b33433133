/**
 * Changes the vibrato in a recording. Internal. {@code NoteSelection} chooses the notes, {@code
 * PitchChange} gives each its new pitch, {@code HarmonicBands} takes its harmonics out of the sound
 * and puts them back, and {@code RetouchStream} does so as the sound goes by.
 */
@NullMarked
package undula.synthesis.retouch;

import org.jspecify.annotations.NullMarked;
