package undula.pipeline.judge;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Settings;
import undula.pipeline.measure.EnvelopeFilters;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.published.li.HandFit;
import undula.signal.Series;
import undula.signal.Span;

/**
 * A player's left hand as evidence on their notes. It changes the odds of each passage that was
 * heard, and adds those that only it shows.
 *
 * @param overrules whether the picture alone decides
 */
public record HandEvidence(HandSwing hand, boolean overrules, Settings settings) {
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
  private static final double STILL_CENTS = 4;
  // The sound of a film may outlast its picture by a few frames.
  private static final int UNSEEN_FRAMES = 10;

  /** Marks a note anew, unless the film does not show it. */
  public void weigh(MeasuredNote note) {
    if (note.frames() - note.span().overlap(hand.shown()) > UNSEEN_FRAMES) {
      return;
    }
    for (Passage heard : note.passages()) {
      double ratio = overrules ? 0 : likelihoodRatio(heard.shifted(note.span().from()));
      Reliability weighed = note.reliability(heard.span()).times(ratio);
      if (ratio < 1 && !weighed.isLikely()) {
        note.unmark(heard.span());
      } else {
        note.fill(Row.CONFIDENCE, heard.span(), weighed.confidence());
      }
    }
    if (!overrules) {
      // The sound alone may have left a swing just short of likely.
      new NoteJudge(settings)
          .markLikely(
              note,
              (heard, passage) -> {
                double ratio = likelihoodRatio(passage.shifted(note.span().from()));
                return heard.times(ratio > 1 ? ratio : 0);
              });
    }
    List<MeasuredNote> seen = hand.vibratoIn(note.span());
    seen.forEach(piece -> markScaled(note, piece));
    if (note.passages().isEmpty()
        && Series.spread(note.row(Row.CENTS)) <= WIDEST_MISSED_CENTS / 2) {
      // As far as the sound finds the note straight, it speaks against the hand.
      double straight = Series.mean(note.row(Row.STRAIGHT));
      seen.forEach(
          piece -> markUnscaled(note, piece, straight > 0.5 ? (1 - straight) / straight : 1));
    }
  }

  /** For a passage that was heard. It is 0 if the hand is surer of another rate. */
  private double likelihoodRatio(Passage heard) {
    Span frames = heard.span();
    for (MeasuredNote piece : MeasuredNote.within(hand.vibrato(), frames)) {
      if (2 * piece.frames() > frames.length()) {
        Passage seen = piece.passages().get(0);
        if (Math.abs(Math.log(seen.roughRateHz() / heard.roughRateHz())) < SAME_RATE_SHARE) {
          return AGREEING_LIKELIHOOD_RATIO;
        }
        return seen.confidence() > heard.confidence() ? 0 : 1;
      }
    }
    boolean still =
        frames.overlap(hand.shown()) == frames.length()
            && Series.spread(frames.of(hand.cents())) < STILL_CENTS;
    return still ? STILL_LIKELIHOOD_RATIO : 1;
  }

  /** A note without a pitch for each passage of the hand that lies outside a part's notes. */
  public List<MeasuredNote> unheard(List<MeasuredNote> heard) {
    List<MeasuredNote> notes = new ArrayList<>();
    for (MeasuredNote seen : hand.vibrato()) {
      List<MeasuredNote> touched = MeasuredNote.within(heard, seen.span());
      if (3 * touched.stream().mapToInt(MeasuredNote::frames).sum() < seen.frames()
          && touched.stream().allMatch(piece -> piece.passages().isEmpty())) {
        MeasuredNote note = MeasuredNote.unpitched(seen.span());
        markUnscaled(note, seen, UNHEARD_LIKELIHOOD_RATIO);
        notes.add(note);
      }
    }
    return notes.stream().filter(note -> !MeasuredPassage.in(note).isEmpty()).toList();
  }

  /**
   * Marks a passage of the hand where none was heard and the pitch follows it. The extent comes
   * from a least-squares fit, and has no margin: the fit reads low by as much as the pitch is not
   * this player's, and its residual does not show how much that is.
   */
  private void markScaled(MeasuredNote note, MeasuredNote seen) {
    Passage passage = passageIn(note, seen);
    HandFit fit = hand.fit(note, seen.span());
    double extentCents = Math.sqrt(2) * Series.spread(fit.cents());
    if (note.isUnmarked(passage.span())
        && fit.correlation() >= SCALING_CORRELATION
        && extentCents >= settings.get(Limits.MIN_EXTENT)
        && (overrules || extentCents <= WIDEST_MISSED_CENTS)) {
      double[] centre =
          Series.meanOverPeriod(passage.span().of(note.row(Row.CENTS)), passage.periodFrames());
      mark(note, passage, MathArrays.ebeAdd(centre, fit.cents()), reliability(seen));
    }
  }

  /**
   * Marks a passage of the hand with its rate alone, if it stays likely.
   *
   * @param likelihoodRatio what the sound says of it
   */
  private void markUnscaled(MeasuredNote note, MeasuredNote seen, double likelihoodRatio) {
    Reliability reliability = reliability(seen).times(overrules ? 1 : likelihoodRatio);
    if (reliability.isLikely()) {
      Passage passage = passageIn(note, seen);
      mark(note, passage, seen.row(Row.CENTS), reliability);
      note.fill(Row.UNSCALED, passage.span(), 1);
      note.fill(Row.MODULATION_CENTS, passage.span(), Double.NaN);
      note.fill(Row.EXTENT_CENTS, passage.span(), Double.NaN);
    }
  }

  /** Enters a passage whose cycles are measured on a swing, and not on the pitch. */
  private void mark(MeasuredNote note, Passage passage, double[] swing, Reliability reliability) {
    note.mark(passage, reliability, EnvelopeFilters.of(swing, passage.periodFrames(), settings));
    note.put(Row.SEEN_CENTS, passage.span(), swing);
  }

  /** The one passage of a hand's note, in the frames of a note that it lies in. */
  private static Passage passageIn(MeasuredNote note, MeasuredNote seen) {
    return seen.passages().get(0).shifted(seen.span().from() - note.span().from());
  }

  private static Reliability reliability(MeasuredNote seen) {
    return seen.reliability(new Span(0, seen.frames()));
  }
}
