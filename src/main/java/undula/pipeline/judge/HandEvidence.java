package undula.pipeline.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Settings;
import undula.pipeline.measure.EnvelopeFilters;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

/**
 * A player's left hand as evidence on their lines. It changes the odds of each passage that was
 * heard, and adds those that only it shows.
 */
public final class HandEvidence {
  /** A shorter swing matches any vibrato at some lag. */
  public static final int LEAST_FRAMES = 25;

  private static final double SAME_RATE_SHARE = 0.15;
  // The hand gives a scale to the pitch only where the two are this much alike.
  private static final double SCALING_CORRELATION = 0.45;
  // The sound does not miss a wider vibrato. It has taken this one for a trill.
  private static final double WIDEST_MISSED_CENTS = 35;
  // Fingers can swing where the hand seems still, so stillness is weaker evidence than a swing.
  private static final double STILL_LIKELIHOOD_RATIO = 0.2;
  // The sound does miss a note among others, but not often.
  private static final double UNHEARD_LIKELIHOOD_RATIO = 0.5;
  // Hand and sound err together where the playing itself is unclear.
  private static final double AGREEING_LIKELIHOOD_RATIO = 4;
  // The normal quantile that holds nine in ten.
  private static final double MARGIN_STANDARD_ERRORS = 1.645;
  private static final double STILL_CENTS = 4;
  // The sound of a film may outlast its picture by a few frames.
  private static final int UNSEEN_FRAMES = 10;

  private final HandSwing hand;
  private final List<Passage> passages;
  private final Span shown;
  private final boolean overrules;
  private final Settings settings;

  /**
   * All frames are counted in the recording.
   *
   * @param shown the frames that the film covers
   * @param overrules whether the picture alone decides
   */
  public HandEvidence(
      Settings settings, HandSwing hand, List<Passage> passages, Span shown, boolean overrules) {
    this.hand = hand;
    this.passages = passages;
    this.shown = shown;
    this.overrules = overrules;
    this.settings = settings;
  }

  /** Marks a note anew. */
  public void weigh(MeasuredNote line) {
    Span note = line.span();
    if (note.length() - note.overlap(shown) > UNSEEN_FRAMES) {
      return;
    }
    int first = line.span().from();
    List<Passage> seen =
        passages.stream()
            .filter(passage -> passage.span().overlap(note) >= LEAST_FRAMES)
            .map(passage -> passage.cutTo(note))
            .toList();
    MeasuredNote heard = line.cutTo(note);
    for (Passage passage : heard.passages()) {
      Span frames = passage.span().shifted(note.from());
      Optional<Reliability> left =
          overrules
              ? Optional.empty()
              : weighed(passage.shifted(note.from()), heard.reliability(passage.span()), seen);
      left.ifPresentOrElse(
          reliability ->
              line.fill(
                  MeasuredNote.Row.CONFIDENCE, frames.shifted(-first), reliability.confidence()),
          () -> line.unmark(frames.shifted(-first)));
    }
    List<Passage> unscaled = new ArrayList<>();
    for (Passage passage : seen) {
      if (line.isUnmarked(passage.span().shifted(-first)) && !markScaled(line, passage)) {
        unscaled.add(passage);
      }
    }
    if (line.isUnmarked(note.shifted(-first))
        && Series.spread(heard.row(MeasuredNote.Row.CENTS)) <= WIDEST_MISSED_CENTS / 2) {
      unscaled.forEach(passage -> markUnscaled(line, passage, heard));
    }
  }

  /** That of a passage that was heard, unless the hand speaks more clearly against it. */
  private Optional<Reliability> weighed(Passage passage, Reliability heard, List<Passage> seen) {
    Span frames = passage.span();
    Optional<Passage> same =
        seen.stream().filter(each -> 2 * each.span().overlap(frames) > frames.length()).findFirst();
    if (same.isEmpty()) {
      boolean still =
          frames.within(shown).equals(frames)
              && Series.spread(frames.of(hand.displacement())) < STILL_CENTS;
      return still
          ? Optional.of(heard.times(STILL_LIKELIHOOD_RATIO)).filter(Reliability::isLikely)
          : Optional.of(heard);
    }
    double ratio = same.get().cutTo(frames).roughRateHz() / passage.roughRateHz();
    if (Math.abs(Math.log(ratio)) < SAME_RATE_SHARE) {
      return Optional.of(heard.times(AGREEING_LIKELIHOOD_RATIO));
    }
    return hand.reliability(same.get()).confidence() > heard.confidence()
        ? Optional.empty()
        : Optional.of(heard);
  }

  /** Marks the hand's swing, scaled to the pitch. False if it does not fit that. */
  private boolean markScaled(MeasuredNote line, Passage passage) {
    Passage own = passage.shifted(-line.span().from());
    double[] cents = own.span().of(line.row(MeasuredNote.Row.CENTS));
    HandFit fit = HandFit.of(cents, passage.span(), hand.displacement());
    double extentCents = Math.sqrt(2) * Series.spread(fit.cents());
    if (fit.correlation() < SCALING_CORRELATION
        || extentCents < settings.get(Limits.MIN_EXTENT)
        || (!overrules && extentCents > WIDEST_MISSED_CENTS)) {
      return false;
    }
    // The standard error of a regression's slope, with one free value for each half cycle.
    double halfCycles = 2 * cents.length / Series.mean(passage.periodFrames());
    double slopeError = Math.sqrt((1 / Math.pow(fit.correlation(), 2) - 1) / halfCycles);
    Reliability seen = hand.reliability(passage);
    markSeen(
        line,
        own,
        MathArrays.ebeAdd(Series.meanOverPeriod(cents, passage.periodFrames()), fit.cents()),
        true,
        new Reliability(
            seen.confidence(),
            seen.rateMarginHz(),
            Math.hypot(MARGIN_STANDARD_ERRORS * slopeError, seen.extentMarginShare())));
    return true;
  }

  /** What the sound says of a straight note speaks against the hand. */
  private void markUnscaled(MeasuredNote line, Passage passage, MeasuredNote note) {
    double straight = Series.mean(note.row(MeasuredNote.Row.STRAIGHT));
    Reliability seen =
        hand.reliability(passage)
            .times(!overrules && straight > 0.5 ? (1 - straight) / straight : 1);
    if (overrules || seen.isLikely()) {
      markSeen(
          line,
          passage.shifted(-line.span().from()),
          passage.span().of(hand.displacement()),
          false,
          seen);
    }
  }

  /**
   * A line without a pitch for each passage of the hand that lies outside a part's notes.
   *
   * @param notes in which it was listened for; empty where there is no sound
   */
  public List<MeasuredNote> unheard(Optional<List<MeasuredNote>> notes) {
    List<MeasuredNote> lines = new ArrayList<>();
    for (Passage passage : passages) {
      Span frames = passage.span();
      if (notes.map(heard -> isUnheard(frames, heard)).orElse(true)) {
        MeasuredNote line = MeasuredNote.unpitched(frames);
        Reliability seen =
            hand.reliability(passage).times(notes.isPresent() ? UNHEARD_LIKELIHOOD_RATIO : 1);
        markSeen(
            line, passage.shifted(-frames.from()), frames.of(hand.displacement()), false, seen);
        if (!MeasuredPassage.in(line).isEmpty() && (seen.isLikely() || overrules)) {
          lines.add(line);
        }
      }
    }
    return lines;
  }

  /** Enters a passage whose cycles are measured on the hand's swing. */
  private void markSeen(
      MeasuredNote note, Passage passage, double[] swing, boolean scaled, Reliability reliability) {
    note.mark(passage, reliability, EnvelopeFilters.of(swing, passage.periodFrames(), settings));
    note.put(MeasuredNote.Row.SEEN_CENTS, passage.span(), swing);
    if (!scaled) {
      note.fill(MeasuredNote.Row.UNSCALED, passage.span(), 1);
      note.fill(MeasuredNote.Row.MODULATION_CENTS, passage.span(), Double.NaN);
      note.fill(MeasuredNote.Row.EXTENT_CENTS, passage.span(), Double.NaN);
    }
  }

  private static boolean isUnheard(Span frames, List<MeasuredNote> notes) {
    List<MeasuredNote> touched = MeasuredNote.within(notes, frames);
    return 3 * touched.stream().mapToInt(MeasuredNote::frames).sum() < frames.length()
        && touched.stream().allMatch(line -> line.passages().isEmpty());
  }
}
