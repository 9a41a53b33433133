package undula.analysis;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undula.music.GivenNote;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.salience.LogSpectrogram;
import undula.pipeline.salience.Salience;
import undula.pipeline.salience.SpectrogramBuilder;
import undula.signal.Series;
import undula.signal.Span;

/**
 * What one chunk of a recording holds.
 *
 * @param frames counted in the whole recording
 * @param restLevelsDb for each of them, the first part's level where it has no line
 * @param soloist the lines of the soloist, who has the first part; none in the mode {@code mix}
 * @param others the lines that are dealt to the remaining parts by their pitch
 * @param givenLines the lines at the pitches of a user's notes
 * @param pictures null where only one line was traced
 * @param chordFrames for how long its lines follow the period that several notes share
 */
@SuppressWarnings("ArrayRecordComponent")
record Stretch(
    Span frames,
    Kind kind,
    double[] restLevelsDb,
    List<MeasuredNote> soloist,
    List<MeasuredNote> others,
    Map<GivenNote, List<MeasuredNote>> givenLines,
    @Nullable Pictures pictures,
    int chordFrames) {
  enum Kind {
    /** One line, from the correlogram, another tracker or the user. */
    TRACED_SOLO,
    /** The network's soloist, with little else than the room. */
    SOLO_IN_ROOM,
    ACCOMPANIED_SOLO,
    /** Only the notes with vibrato, and no soloist. */
    MIX,
    /** Passages without a pitch, and no soloist. */
    PUBLISHED_TEMPLATES;

    boolean hasSoloist() {
      return this != MIX && this != PUBLISHED_TEMPLATES;
    }

    /** Among other sounds, the recording's level is not that of the first part. */
    boolean hasRestLevels() {
      return this != ACCOMPANIED_SOLO && this != MIX;
    }
  }

  record Pictures(LogSpectrogram spectrogram, Salience salience) {}

  void drawInto(SpectrogramBuilder overview) {
    if (pictures == null) {
      return;
    }
    Salience salience = pictures.salience();
    // The published salience is above 0 nearly everywhere; only its crests are the vibrato.
    double[] least = Series.constant(frames.length(), kind == Kind.PUBLISHED_TEMPLATES ? 1 : 0);
    for (MeasuredNote line : others) {
      int first = line.span().from() - frames.from();
      for (int i = first; !line.hasPitch() && i < first + line.frames(); i++) {
        least[i] = 0.75 * salience.peaks()[i];
      }
    }
    overview.add(frames, pictures.spectrogram());
    overview.mark(salience, least);
  }
}
