package undula.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.dsp.Series;
import undula.media.Excerpt;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Pitch;

/**
 * What a user knows better than the analysis. It is given in the file's time, and at the pitch at
 * which the file plays.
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

  /** Those for an excerpt, in the analysis's time and at the true pitch. */
  Corrections within(Excerpt excerpt) {
    return new Corrections(
        guideHz.frames() > 0 ? within(excerpt, guideHz) : guideHz,
        pitchHz == null ? null : within(excerpt, pitchHz),
        notesWithin(excerpt));
  }

  @Nullable List<Interval> notesWithin(Excerpt excerpt) {
    return notes == null ? null : excerpt.within(notes);
  }

  /** It has at least one frame, since a guide without any is no guide. */
  static Curve within(Excerpt excerpt, Curve hz) {
    if (excerpt.equals(Excerpt.WHOLE)) {
      return hz;
    }
    int first = Curve.frame(excerpt.startS());
    int frames = Math.max(1, Curve.framesIn(excerpt.analysedS(Curve.timeS(hz.frames()))));
    Curve voiced =
        new Curve(
            Arrays.stream(hz.slice(first, (int) (frames / excerpt.speed()) + 2))
                .map(value -> value > 0 ? value : Double.NaN)
                .toArray());
    double[] trueHz = new double[frames];
    Arrays.setAll(trueHz, i -> CurveSampling.at(voiced, i / excerpt.speed()) / excerpt.speed());
    return new Curve(trueHz);
  }

  /** What suggests that the corrections were made for another recording. */
  List<String> warnings(Excerpt excerpt, double analysedS) {
    // Where the excerpt ends first, the recording's length is unknown.
    double durationS =
        excerpt.endsWith(analysedS) ? Double.POSITIVE_INFINITY : excerpt.fileS(analysedS);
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
    if (notes != null && !notes.isEmpty() && excerpt.within(notes).isEmpty()) {
      warnings.add("none of the given notes lies in the excerpt");
    }
    return warnings;
  }
}
