/** Scores, read from MIDI and MusicXML. Internal. */
@NullMarked
package undula.score;

import org.jspecify.annotations.NullMarked;
