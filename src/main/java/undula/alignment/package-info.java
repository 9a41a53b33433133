/**
 * Places a score's notes in a recording. Internal.
 *
 * <ol>
 *   <li>Hearing: {@code PitchPeaks} keeps the network's pitches, and {@code PitchActivity} gives
 *       them as a {@code PitchProfile} for any time.
 *   <li>Warping, which knows nothing of scores: {@code WarpPath} finds the {@code Take}s in which
 *       profiles follow a {@code Reference} of {@code Chord}s.
 *   <li>The score: {@code ScoreChords} makes it a reference, {@code KeySearch} finds its key and
 *       tests the fit, and {@code TakeNotes} times its notes.
 *   <li>Notes in place of sound: {@code FoundNotes} gives those of an analysis as a score or as
 *       peaks, and {@code NoteMatching} aligns them and says which note is which.
 * </ol>
 */
@NullMarked
package undula.alignment;

import org.jspecify.annotations.NullMarked;
