package undula.published.dinesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Trace;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;
import undula.signal.Spool;

/**
 * One note of a solo recording, to learn from.
 *
 * @param samples at the analysis rate
 * @param cents its pitch in each frame
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(float[] samples, double[] cents, double centreCents) {
  private static final int LEAST_FRAMES = 22;
  private static final int MOST_FRAMES = 300;
  private static final double STEADY_CENTS = 25;
  // Fainter notes are often echo, or the tracker's mistakes.
  private static final double FAINT_DB = 22;

  /** The notes of an analysed solo that are long, steady and loud enough. */
  public static List<Sample> of(Spool spool, Part solo) {
    double loudestDb =
        solo.notes().stream()
            .flatMapToDouble(note -> note.figures().get(Figure.LEVEL_DB).stream())
            .max()
            .orElse(0);
    List<Sample> samples = new ArrayList<>();
    for (Note note : solo.notes()) {
      int from = Curve.frame(note.time().startS());
      int frames = Math.min(MOST_FRAMES, Curve.frame(note.time().durationS()));
      double[] cents =
          Arrays.stream(solo.curve(Trace.F0_HZ).slice(from, frames)).map(Pitch::cents).toArray();
      if (frames >= LEAST_FRAMES
          && Arrays.stream(cents).allMatch(Double::isFinite)
          && note.figures().orNaN(Figure.PITCH_SD_CENTS) < STEADY_CENTS
          && note.figures().orNaN(Figure.LEVEL_DB) > loudestDb - FAINT_DB) {
        Sound sound = spool.sound(new Span(from, from + frames));
        float[] own = Arrays.copyOfRange(sound.samples(), sound.centre(0), sound.centre(frames));

        samples.add(new Sample(own, cents, Series.median(cents)));
      }
    }
    return samples;
  }
}
