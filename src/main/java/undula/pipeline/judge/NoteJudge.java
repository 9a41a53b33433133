package undula.pipeline.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.music.Settings;
import undula.pipeline.judge.PassageDetector.Strictness;
import undula.pipeline.measure.EnvelopeFilters;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.model.ExpectedNote;
import undula.pipeline.model.Leaps;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Passage;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.model.Precision;
import undula.pipeline.model.Reliability;
import undula.published.li.PublishedDetector;
import undula.signal.Parallel;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Marks where measured notes have vibrato and where they are straight, each with its probability.
 */
public final class NoteJudge {
  // A margin that spans all usual rates, from 4 to 8 Hz, measures nothing.
  private static final double MOST_RATE_MARGIN_HZ = 2;
  // The refiner was not taught so near a vibrato's edges.
  private static final int EDGE_FRAMES = 3;

  private final Settings settings;
  private final Limits limits;

  public NoteJudge(Settings settings) {
    this.settings = settings;
    limits = Limits.of(settings);
  }

  /**
   * Marks the notes, and returns those that are centred within the limits of pitch. Of nobody's
   * notes, only those with a vibrato of their own are returned.
   *
   * @param known further notes that sound with them
   */
  public List<MeasuredNote> judge(List<MeasuredNote> notes, List<MeasuredNote> known) {
    Unisons unisons = new Unisons(Stream.concat(notes.stream(), known.stream()).toList());
    Map<Boolean, List<MeasuredNote>> inUnison =
        notes.stream().collect(Collectors.partitioningBy(unisons::holds));
    List<MeasuredNote> alone = inUnison.getOrDefault(false, List.of());
    Parallel.forEach(alone.size(), i -> mark(alone.get(i), (heard, passage) -> heard));
    for (MeasuredNote note : inUnison.getOrDefault(true, List.of())) {
      mark(note, (heard, passage) -> unisons.limited(heard, note, passage));
    }
    List<MeasuredNote> kept = new ArrayList<>();
    for (MeasuredNote note : notes) {
      List<MeasuredPassage> passages = MeasuredPassage.in(note);
      if (PitchLimits.cents(settings)
              .holds(Series.median(MeasuredPassage.centreCents(note, passages)))
          && (note.origin().part() >= 0
              || (!passages.isEmpty()
                  && kept.stream().noneMatch(other -> Echoes.repeats(note, other))))) {
        kept.add(note);
      }
    }
    return kept;
  }

  /** Takes what weighs in all else that is known of a passage. */
  private void mark(MeasuredNote note, BiFunction<Reliability, Passage, Reliability> further) {
    ExpectedNote expected = note.origin().expected();
    if (expected != null && (expected.fixedPitch() || expected.ornament().isPresent())) {
      return;
    }

    markLikely(note, further);
    double[] confidence = note.row(Row.CONFIDENCE);
    for (Span free : Span.where(note.frames(), i -> Double.isNaN(confidence[i]))) {
      if (HeldPitch.isIn(free.of(note.row(Row.CENTS)), limits.twoCyclesFrames())) {
        double straight = Series.logistic(-Series.mean(free.of(note.row(Row.NOTE_VIBRATO_LOGIT))));
        note.fill(Row.STRAIGHT, free, ofItsPlayer(note, straight));
      }
    }
    NearMisses.mark(note, limits);
  }

  /**
   * Marks each swing that lies outside the note's passages, and is likely with further evidence.
   */
  void markLikely(MeasuredNote note, BiFunction<Reliability, Passage, Reliability> further) {
    for (Passage passage : candidates(note)) {
      if (!note.isUnmarked(passage.span())) {
        continue;
      }
      Reliability heard = further.apply(Reliability.of(note, passage), passage);
      if (heard.isLikely() && heard.rateMarginHz() < MOST_RATE_MARGIN_HZ) {
        mark(note, passage, heard.withConfidence(ofItsPlayer(note, heard.confidence())));
      }
    }
  }

  /**
   * That a verdict holds, and for this player. Whose an expected note is was decided on other
   * evidence. Any other was heard in the same sound as its vibrato, so the two doubts are one.
   */
  private static double ofItsPlayer(MeasuredNote note, double verdict) {
    double played = note.origin().probability();
    return Math.min(
        Reliability.MOST_PROBABILITY,
        note.origin().precision() == Precision.EXPECTED
            ? played * verdict
            : Math.min(played, verdict));
  }

  private void mark(MeasuredNote note, Passage passage, Reliability reliability) {
    note.mark(
        passage,
        reliability,
        EnvelopeFilters.of(
            passage.span().of(note.row(Row.CENTS)), passage.periodFrames(), settings));
  }

  /**
   * A note's swings, in the order in which to try them. Where the refiner hears vibrato, a worse
   * shape will do, and a passage keeps out of the echo and of the change of note.
   */
  private List<Passage> candidates(MeasuredNote note) {
    double[] logits = note.row(Row.VIBRATO_LOGIT);
    double[] cents = note.row(Row.CENTS);
    if (PublishedDetector.isChosen(settings)) {
      return PublishedDetector.passage(cents, settings).stream().toList();
    }
    if (!note.origin().precision().isRough()) {
      return Series.max(logits, 0, logits.length) > 0
          ? passages(cents, Strictness.SOLO, Strictness.VOUCHED)
          : passages(cents, Strictness.SOLO);
    }
    double[] vouched = new double[cents.length];
    Arrays.setAll(
        vouched,
        i -> Series.max(logits, i - EDGE_FRAMES, i + EDGE_FRAMES + 1) > 0 ? cents[i] : Double.NaN);
    List<Passage> passages = passages(vouched, Strictness.SOLO, Strictness.VOUCHED);
    if (Arrays.stream(vouched).anyMatch(Double::isNaN)) {
      passages.addAll(passages(cents, Strictness.SOLO));
    }
    return passages;
  }

  private List<Passage> passages(double[] cents, Strictness... strictestFirst) {
    List<Passage> passages = new ArrayList<>();
    for (Span smooth : Leaps.between(cents)) {
      PassageDetector detector = new PassageDetector(smooth.of(cents), limits, Strictness.SOLO);
      for (Strictness strictness : strictestFirst) {
        detector
            .with(strictness)
            .passages()
            .forEach(found -> passages.add(found.shifted(smooth.from())));
      }
    }
    return passages;
  }

  /**
   * For a person's yes: a copy with any regular swing marked, however unlikely it is as vibrato.
   */
  public MeasuredNote forced(MeasuredNote note) {
    MeasuredNote copy = note.withoutPassages();
    passages(note.row(Row.CENTS), Strictness.FORCED)
        .forEach(passage -> mark(copy, passage, Reliability.of(copy, passage)));
    return copy;
  }
}
