package undula.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.dsp.Series;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Pitch;

/**
 * What a user knows better than the analysis.
 *
 * @param guideHz a rough line to follow
 * @param pitchHz a pitch track that replaces the traced one
 * @param notes spans that replace the notes found
 */
record Corrections(Curve guideHz, @Nullable Curve pitchHz, @Nullable List<Interval> notes) {
  static final Corrections NONE = new Corrections(Curve.UNKNOWN, null, null);

  // Of any usual melody.
  private static final int HIGHEST_MIDI_KEY = 100;

  static double[] cents(Curve hz, int firstFrame, int frames) {
    return Arrays.stream(hz.slice(firstFrame, frames))
        .map(value -> value > 0 && Double.isFinite(value) ? Pitch.cents(value) : Double.NaN)
        .toArray();
  }

  boolean leadOneLine() {
    return pitchHz != null || guideHz.frames() > 0;
  }

  /** What suggests that the corrections were made for another recording. */
  List<String> warnings(double durationS) {
    List<String> warnings = new ArrayList<>();
    if (pitchHz != null && Curve.timeS(pitchHz.frames()) > durationS + 1) {
      warnings.add("the pitch track runs on after the recording ends; the rest was left out");
    }
    if (pitchHz != null
        && Series.max(pitchHz.slice(0, pitchHz.frames()), 0, pitchHz.frames()) < HIGHEST_MIDI_KEY) {
      warnings.add(
          "the pitch track stays under 100 Hz; if it holds MIDI note numbers, convert them to Hz");
    }
    if (Curve.timeS(guideHz.frames()) > durationS + 1) {
      warnings.add("the guide runs on after the recording ends");
    }
    if (notes != null && notes.stream().anyMatch(note -> note.startS() >= durationS)) {
      warnings.add("some of the given notes start after the recording ends");
    }
    return warnings;
  }
}
