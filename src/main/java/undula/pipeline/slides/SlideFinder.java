package undula.pipeline.slides;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Pitch;
import undula.music.Slide;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Finds the slides of a phrase. The way from each held note to the next is one slide if one glide
 * explains it. Else it is divided at the anchor that tells most against that, and each half is
 * tried.
 */
final class SlideFinder {
  // Quicker changes are heard as clean, and a half cycle of vibrato at 5 Hz takes just less.
  private static final double LEAST_FRAMES = 6;
  // A semitone, played narrow.
  private static final double LEAST_CENTS = 80;
  // With no note at either end, less is the unsteadiness of a short note.
  private static final double LEAST_FREE_CENTS = 150;
  // Of the interval. With more in one step, it is a change of note with a scoop or a fall beside
  // it.
  private static final double MOST_STEP_SHARE = 0.5;
  private static final double MOST_REVERSAL_SHARE = 0.3;
  private static final double MOST_ERROR_CENTS = 8;
  private static final double MOST_ERROR_SHARE = 0.04;
  private static final double WIDEST_ERROR_CENTS = 35;
  // A quick scale lies close to one glide, but each step takes it from below that to above.
  private static final double STAIR_CENTS = 35;
  private static final int SCALE_TURNS = 6;
  // From 10 to 90 % of half a cycle at 3 Hz.
  private static final double SLOWEST_SWING_FRAMES = 10;
  private static final double UNDONE_SHARE = 0.7;
  // A short or overshot note spends this many of the frames beside a slide near its end.
  private static final int SHORT_NOTE_FRAMES = 10;
  private static final int BESIDE_FRAMES = 22;
  private static final double NEAR_CENTS = 45;
  private static final double NEAR_SHARE = 0.15;
  private static final double BLUR_FRAMES = 12;
  private static final double LEAST_PROBABILITY = 0.5;

  private final Phrase phrase;
  private final List<Anchor> anchors;
  private final double[] slideLogits;
  private final List<Slide> slides = new ArrayList<>();

  SlideFinder(Phrase phrase) {
    this.phrase = phrase;
    anchors = Anchor.in(phrase);
    slideLogits = phrase.row(MeasuredNote.Row.SLIDE_LOGIT);
  }

  List<Slide> slides() {
    int first = 0;
    for (int last = 1; last < anchors.size(); last++) {
      if (anchors.get(last).type() == Anchor.Type.HELD || last == anchors.size() - 1) {
        search(first, last);
        first = last;
      }
    }
    return slides;
  }

  private void search(int first, int last) {
    Transition transition = new Transition(phrase, anchors.get(first), anchors.get(last));
    if (isPossible(transition)) {
      GlideFit fit = new GlideFit(transition);
      if (isSlide(transition, fit)
          && (last == first + 1
              || (explains(transition, fit) && passesNoNote(first, last, transition, fit)))) {
        add(transition, fit, kind(transition, fit));
        return;
      }
    }
    if (last > first + 1) {
      int split =
          IntStream.range(first + 1, last)
              .boxed()
              .max(Comparator.comparingDouble(k -> objection(transition, anchors.get(k))))
              .orElseThrow();
      search(first, split);
      search(split, last);
    }
  }

  private static boolean isPossible(Transition transition) {
    double cents = Math.abs(transition.intervalCents());
    return cents > 0.8 * LEAST_CENTS
        && transition.frames().length() > LEAST_FRAMES
        && transition.largestStepCents(transition.between()) < MOST_STEP_SHARE * cents
        && transition.largestReversalCents()
            < MOST_REVERSAL_SHARE * cents + 2 * transition.extentCents();
  }

  private static boolean isSlide(Transition transition, GlideFit fit) {
    return fit.curve.frames() >= LEAST_FRAMES
        && Math.signum(transition.intervalCents()) * fit.intervalCents()
            >= (transition.before.anchor().isNote() || transition.after.anchor().isNote()
                ? LEAST_CENTS
                : LEAST_FREE_CENTS)
        && 2 * transition.known(fit.span()).count() > fit.span().length()
        && !isSwing(transition, fit)
        && !isScale(fit);
  }

  /** Whether it is as quick as half a cycle of vibrato, and undone just before or after. */
  private static boolean isSwing(Transition transition, GlideFit fit) {
    double beforeCents = transition.swingBeforeCents();
    double afterCents = transition.swingAfterCents();
    double cents = Math.abs(fit.intervalCents());
    return fit.curve.frames() < SLOWEST_SWING_FRAMES
        && (Math.max(beforeCents, afterCents) > UNDONE_SHARE * cents
            || cents - (beforeCents + afterCents) / 2 < LEAST_CENTS);
  }

  /**
   * A vibrato can halt a slide for half a cycle, or for twice its extent. Any other stay is a note.
   */
  private boolean passesNoNote(int first, int last, Transition transition, GlideFit fit) {
    return anchors.subList(first + 1, last).stream()
        .map(Anchor::frames)
        .filter(stay -> stay.length() > phrase.periodFrames[stay.from()] / 2)
        .noneMatch(
            stay ->
                Math.abs(fit.intervalCents())
                        * (fit.curve.at(stay.to() - 1) - fit.curve.at(stay.from()))
                    > 2 * (Anchor.BRIEF_CENTS + transition.extentCents()));
  }

  private static boolean explains(Transition transition, GlideFit fit) {
    return fit.errorCents(transition.between())
        < Math.min(
            WIDEST_ERROR_CENTS,
            MOST_ERROR_CENTS + MOST_ERROR_SHARE * Math.abs(fit.intervalCents()));
  }

  private static boolean isScale(GlideFit fit) {
    return Series.turns(fit.errorsCents(fit.span()), STAIR_CENTS).length >= SCALE_TURNS;
  }

  /**
   * A leap or a gap tells most against one glide, then a pitch beyond its ends, then a long stay.
   */
  private double objection(Transition transition, Anchor anchor) {
    double along =
        (Series.mean(anchor.frames().of(phrase.cents)) - transition.before.cents())
            / transition.intervalCents();
    double beyondCents =
        Math.max(0, Math.max(-along, along - 1)) * Math.abs(transition.intervalCents());
    boolean breaks = anchor.type() == Anchor.Type.START || anchor.type() == Anchor.Type.END;
    return (breaks ? 1e4 : 0)
        + (Double.isNaN(beyondCents) ? 0 : beyondCents)
        + 5 * anchor.frames().length();
  }

  private Slide.Kind kind(Transition transition, GlideFit fit) {
    Anchor first = transition.before.anchor();
    Anchor last = transition.after.anchor();
    Span glide = fit.span();
    boolean starts = first.type() == Anchor.Type.START;
    boolean ends = last.type() == Anchor.Type.END;
    boolean leaves =
        first.isNote()
            || staysNear(
                transition,
                fit,
                fit.fromCents,
                new Span(
                    Math.max(starts ? first.frames().from() : 0, glide.from() - BESIDE_FRAMES),
                    glide.from()));
    boolean reaches =
        last.isNote()
            || staysNear(
                transition,
                fit,
                fit.toCents,
                new Span(
                    glide.to(),
                    Math.min(
                        ends ? last.frames().to() : Integer.MAX_VALUE,
                        glide.to() + BESIDE_FRAMES)));
    if (!leaves && !reaches) {
      // The turns of a line that is never held stand for its notes.
      leaves = !starts;
      reaches = !ends;
    }
    return !leaves ? Slide.Kind.SCOOP : reaches ? Slide.Kind.PORTAMENTO : Slide.Kind.FALL;
  }

  private boolean staysNear(Transition transition, GlideFit fit, double cents, Span beside) {
    double reachCents = Math.max(NEAR_CENTS, NEAR_SHARE * Math.abs(fit.intervalCents()));
    return transition
            .known(beside)
            .filter(i -> Math.abs(phrase.cents[i] - cents) < reachCents)
            .count()
        >= SHORT_NOTE_FRAMES;
  }

  private void add(Transition transition, GlideFit fit, Slide.Kind kind) {
    Span glide = fit.span();
    // A room blurs a leap only briefly, so the odds grow with the length.
    double logit =
        Series.quantile(slideLogits, glide.from(), glide.to(), 0.75)
            + (fit.curve.frames() - LEAST_FRAMES) / BLUR_FRAMES;
    double probability = Math.min(Reliability.MOST_PROBABILITY, Series.logistic(logit));
    if (probability >= LEAST_PROBABILITY) {
      double earliestS = slides.isEmpty() ? 0 : slides.get(slides.size() - 1).time().endS();
      double startS = Math.max(earliestS, timeS(fit.curve.startFrame()));
      slides.add(
          new Slide(
              new Interval(startS, Math.max(startS, timeS(fit.curve.endFrame()))),
              kind,
              Pitch.hz(fit.fromCents),
              Pitch.hz(fit.toCents),
              Curve.FRAMES_PER_S * fit.steepestCentsPerFrame(),
              dipDb(transition, fit, kind),
              probability));
    }
  }

  private double timeS(double frame) {
    return Curve.timeS(
        phrase.frames.from() + Math.max(0, Math.min(phrase.cents.length - 1, frame)));
  }

  /** A scoop or a fall has one note only. */
  private double dipDb(Transition transition, GlideFit fit, Slide.Kind kind) {
    double beforeDb = levelDb(transition.before.frames(), 0.5);
    double afterDb = levelDb(transition.after.frames(), 0.5);
    double noteDb =
        switch (kind) {
          case PORTAMENTO -> Math.min(beforeDb, afterDb);
          case SCOOP -> afterDb;
          case FALL -> beforeDb;
        };
    return Math.max(0, noteDb - levelDb(fit.span(), 0));
  }

  private double levelDb(Span frames, double share) {
    return Series.quantile(phrase.levelsDb, frames.from(), frames.to(), share);
  }
}
