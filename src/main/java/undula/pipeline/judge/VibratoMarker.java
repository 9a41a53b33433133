package undula.pipeline.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import undula.music.Settings;
import undula.pipeline.measure.Envelopes;
import undula.pipeline.model.F0Contour;
import undula.pipeline.model.Leaps;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Judges a measured note: where it has vibrato and where it is straight, each with its probability.
 */
public final class VibratoMarker {

  // A margin that spans all usual rates, from 4 to 8 Hz, measures nothing.
  private static final double MOST_RATE_MARGIN_HZ = 2;

  // The refiner was not taught so near a vibrato's edges.
  private static final int EDGE_FRAMES = 3;

  private final Limits limits;
  private final boolean publishedFilters;

  public VibratoMarker(Settings settings) {
    limits = Limits.of(settings);
    publishedFilters = Envelopes.asPublished(settings);
  }

  /** A note among other sounds, whose level is that of its harmonics. */
  public MeasuredNote judged(F0Contour note) {
    return judged(note, note.levelsDb(), F0Contour.POWER_BLUR_S);
  }

  public MeasuredNote judged(F0Contour note, double[] levelsDb, double levelBlurS) {
    return judged(
        note, MeasuredNote.of(note, levelsDb, levelBlurS), passages(note), (passage, own) -> own);
  }

  /**
   * Marks the likely ones of some passages in a note's line.
   *
   * @param further weighs in what else is known of a passage
   */
  public MeasuredNote judged(
      F0Contour note,
      MeasuredNote line,
      List<Passage> passages,
      BiFunction<Passage, Reliability, Reliability> further) {
    double played = Math.min(Reliability.MOST_PROBABILITY, note.hypothesis().probability());
    for (Passage passage : passages) {
      if (!line.isUnmarked(passage.span())) {
        continue;
      }
      Reliability heard = further.apply(passage, Reliability.of(line, passage));
      if (heard.isLikely() && heard.rateMarginHz() < MOST_RATE_MARGIN_HZ) {
        line.mark(
            passage, heard.withConfidence(Math.min(played, heard.confidence())), publishedFilters);
      }
    }
    double[] confidence = line.row(MeasuredNote.Row.CONFIDENCE);
    for (Span free : Span.where(line.frames(), i -> Double.isNaN(confidence[i]))) {
      if (HeldPitch.isIn(free.of(note.cents()), limits.twoCyclesFrames())) {
        double straight =
            Series.logistic(-Series.mean(free.of(note.head(F0Contour.Head.NOTE_VIBRATO))));
        line.fill(MeasuredNote.Row.STRAIGHT, free, Math.min(played, straight));
      }
    }
    NearMisses.mark(line, limits);
    return line;
  }

  /**
   * A note's swings, in the order in which to try them. Where the refiner hears vibrato, a worse
   * shape will do, and a passage keeps out of the echo and of the change of note.
   */
  public List<Passage> passages(F0Contour note) {
    double[] logits = note.head(F0Contour.Head.VIBRATO);
    double[] cents = note.cents();
    if (note.hypothesis().alone()) {
      return Series.max(logits, 0, logits.length) > 0
          ? passages(cents, Detector.Strictness.SOLO, Detector.Strictness.VOUCHED)
          : passages(cents, Detector.Strictness.SOLO);
    }
    double[] vouched = new double[cents.length];
    Arrays.setAll(
        vouched,
        i -> Series.max(logits, i - EDGE_FRAMES, i + EDGE_FRAMES + 1) > 0 ? cents[i] : Double.NaN);
    List<Passage> passages =
        passages(vouched, Detector.Strictness.SOLO, Detector.Strictness.VOUCHED);
    if (Arrays.stream(vouched).anyMatch(Double::isNaN)) {
      passages.addAll(passages(cents, Detector.Strictness.SOLO));
    }
    return passages;
  }

  private List<Passage> passages(double[] cents, Detector.Strictness... strictestFirst) {
    List<Passage> passages = new ArrayList<>();
    for (Span smooth : Leaps.between(cents)) {
      Detector detector = new Detector(smooth.of(cents), limits, Detector.Strictness.SOLO);
      for (Detector.Strictness strictness : strictestFirst) {
        detector
            .with(strictness)
            .passages()
            .forEach(found -> passages.add(found.shifted(smooth.from())));
      }
    }
    return passages;
  }

  /** A copy of a line with any regular swing marked, however unlikely it is as vibrato. */
  public MeasuredNote forced(MeasuredNote line) {
    MeasuredNote copy = line.withoutPassages();
    for (Passage passage : passages(line.row(MeasuredNote.Row.CENTS), Detector.Strictness.FORCED)) {
      copy.mark(passage, Reliability.of(copy, passage), publishedFilters);
    }
    return copy;
  }
}
