package undula.vibrato;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import undula.dsp.Range;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Settings;
import undula.pitch.Leaps;
import undula.vibrato.Evidence.Cue;

/** Enters into a line where it has vibrato and where it is straight, each with its probability. */
public final class VibratoMarker {
  /** Vibrato, or its absence, must be this likely for a verdict. */
  static final double LEAST_PROBABILITY = 0.5;

  // The networks saw no vibrato at other rates, so there they have no say.
  private static final Range TAUGHT_RATES_HZ = new Range(3.1, 11.5);
  // Where the refiner hears vibrato, a worse shape is worth judging.
  private static final double VOUCHING_PROBABILITY = 0.6;
  // With less, the doubt is about the vibrato and not about who plays it.
  private static final double ANOTHERS_PROBABILITY = 0.12;
  // Among other players a margin can span all usual rates, from 4 to 8 Hz. That measures nothing.
  private static final double MOST_RATE_MARGIN_HZ = 2;
  private static final int VALLEY_REACH_FRAMES = 40;
  private static final double VALLEY_SHARE = 0.8;
  private static final double SHOULDER_PROBABILITY = 0.97;

  private final Settings settings;
  private final Limits limits;
  private final boolean publishedFilters;

  public VibratoMarker(Settings settings) {
    this.settings = settings;
    limits = Limits.of(settings);
    publishedFilters = Envelopes.asPublished(settings);
  }

  /**
   * For a line of any number of notes.
   *
   * @return a line for each passage that is likely to be vibrato, but not the soloist's
   */
  List<Line> enter(Line line, Evidence evidence) {
    List<Line> others = enterPassages(line, evidence);
    for (Span note : NoteSplitter.spans(line)) {
      enterStraight(line, note, evidence);
    }
    NearMisses.mark(line, evidence, limits);
    return others.stream()
        .filter(other -> line.isUnmarked(other.span().shifted(-line.span().from())))
        .toList();
  }

  private List<Line> enterPassages(Line line, Evidence evidence) {
    List<Line> others = new ArrayList<>();
    double[] cents = line.row(Line.Row.CENTS);
    for (Span smooth : Leaps.between(cents)) {
      Detector detector =
          new Detector(smooth.of(cents), limits, Detector.Strictness.SOLO)
              .brokenAt(breaks(smooth, evidence));
      detector.addTo(evidence, smooth.from());
      for (Passage found : detector.passages()) {
        judge(line, found.shifted(smooth.from()), evidence, others);
      }
      if (isVouchedFor(smooth, evidence)) {
        detector.with(Detector.Strictness.VOUCHED).passages().stream()
            .map(found -> found.shifted(smooth.from()))
            .filter(found -> line.isUnmarked(found.span()) && isVouchedFor(found.span(), evidence))
            .forEach(found -> judge(line, found, evidence, others));
      }
    }
    return others;
  }

  private void judge(Line line, Passage passage, Evidence evidence, List<Line> others) {
    Reliability own = Unisons.limited(reliability(line, passage, evidence), passage, evidence);
    Reliability anyones =
        own.isLikely() || evidence.source() != Evidence.Source.SOLOIST
            ? own
            : reliability(line, passage, evidence.as(Evidence.Source.ANYONE));
    if (!anyones.isLikely()
        || (evidence.source().isEnsemble() && own.rateMarginHz() > MOST_RATE_MARGIN_HZ)) {
      return;
    }
    if (anyones.confidence() - own.confidence() < ANOTHERS_PROBABILITY) {
      line.mark(passage, own, publishedFilters);
    } else {
      Line other = line.cutTo(passage.span().shifted(line.span().from()));
      other.mark(passage.shifted(-passage.span().from()), anyones, publishedFilters);
      others.add(other);
    }
  }

  /**
   * A room or an accompanist fills the gap between two syllables or strokes, whose vibratos are out
   * of phase. The refiner's probability still has a valley there.
   */
  private static BitSet breaks(Span frames, Evidence evidence) {
    BitSet valleys = new BitSet();
    if (evidence.source() != Evidence.Source.DRY_SOLO && isVouchedFor(frames, evidence)) {
      double[] probability = evidence.of(Cue.VIBRATO_PROBABILITY, frames);
      for (int i = 0; i < probability.length; i++) {
        double before = Series.max(probability, i - VALLEY_REACH_FRAMES, i);
        double after = Series.max(probability, i + 1, i + VALLEY_REACH_FRAMES + 1);
        valleys.set(
            i,
            Math.min(before, after) > SHOULDER_PROBABILITY
                && probability[i] < VALLEY_SHARE * Math.min(before, after));
      }
    }
    return valleys;
  }

  private static boolean isVouchedFor(Span frames, Evidence evidence) {
    double[] probability = evidence.of(Cue.VIBRATO_PROBABILITY, frames);
    return Series.max(probability, 0, probability.length) > VOUCHING_PROBABILITY;
  }

  /** A copy of a line with any regular swing marked, however unlikely it is as vibrato. */
  Line forced(Line line) {
    Line copy = line.withoutPassages();
    double[] cents = line.row(Line.Row.CENTS);
    Evidence evidence =
        new Evidence(Evidence.Source.TRACED, line.frames())
            .put(Cue.HARMONIC_SHARE_DB, line.row(Line.Row.HARMONIC_SHARE_DB));
    for (Span smooth : Leaps.between(cents)) {
      Detector detector = new Detector(smooth.of(cents), limits, Detector.Strictness.SOLO);
      detector.addTo(evidence, smooth.from());
      for (Passage found : detector.with(Detector.Strictness.FORCED).passages()) {
        Passage passage = found.shifted(smooth.from());
        copy.mark(passage, Calibration.ofPassage(copy, passage, evidence), publishedFilters);
      }
    }
    return copy;
  }

  /** For a line that is one known note of an ensemble. */
  public void enterNote(Line note, Evidence evidence) {
    Span all = new Span(0, note.frames());
    if (PublishedDetector.isChosen(settings)) {
      double[] cents = note.row(Line.Row.CENTS);
      new Detector(cents, limits, Detector.Strictness.SOLO).addTo(evidence, 0);
      PublishedDetector.passage(cents, settings)
          .ifPresent(
              found ->
                  note.mark(found, Calibration.ofPassage(note, found, evidence), publishedFilters));
    } else {
      enterPassages(note, evidence);
    }
    enterStraight(note, all, evidence);
    NearMisses.mark(note, evidence, limits);
  }

  static Reliability reliability(Line line, Passage passage, Evidence evidence) {
    boolean untaught =
        !TAUGHT_RATES_HZ.holds(passage.roughRateHz()) && evidence.has(Cue.VIBRATO_PROBABILITY);
    return Calibration.ofPassage(line, passage, untaught ? evidence.withoutNetworks() : evidence);
  }

  /** Judges the stretches of one note that lie outside its passages, if they can be told. */
  private void enterStraight(Line line, Span note, Evidence evidence) {
    double[] confidence = line.row(Line.Row.CONFIDENCE);
    for (Span free : Span.where(note.length(), i -> Double.isNaN(confidence[note.from() + i]))) {
      Span frames = free.shifted(note.from());
      if (HeldPitch.isIn(frames.of(line.row(Line.Row.CENTS)), limits.twoCyclesFrames())) {
        line.fill(Line.Row.STRAIGHT, frames, Calibration.ofStraight(line, frames, evidence));
      }
    }
  }
}
