package undula.video.fusion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import undula.pipeline.judge.HandEvidence;
import undula.pipeline.judge.HandFit;
import undula.pipeline.judge.HandSwing;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.signal.Series;
import undula.signal.Span;
import undula.video.Activity;
import undula.video.Performer;

/**
 * A player, with what the picture alone says of them.
 *
 * @param playing for each frame, above 0 if they seem to play
 */
@SuppressWarnings("ArrayRecordComponent")
record VisualEvidence(
    int number, Performer performer, HandSwing hand, double[] playing, List<Passage> passages) {
  // The classifier weighs both kinds alike, but players play for about two thirds of the time.
  private static final double EVEN_MARGIN = -0.3;
  // In the classifier's margins. A note outweighs all but a clear rest, and its absence says
  // little.
  private static final double NOTE_MARGIN = 1.2;
  private static final double MARGIN_WITHOUT_NOTES = -0.2;
  private static final int RING_FRAMES = 15;
  // Two unrelated vibratos are often this much alike for a few cycles.
  private static final double CHANCE_CORRELATION = 0.6;
  // In frames of a certain note, the unit of voice leading. A hand in step outweighs all else.
  private static final double AGREEMENT_WORTH = 8;
  private static final double BOW_CHANGE_WORTH = 3;
  private static final double PLAYING_WORTH = 0.6;
  private static final double REGISTER_WORTH = 0.3;
  // C4 is as likely on a cello as on a viola. An octave lower a viola ends, and higher a cello is
  // rare.
  private static final double EVEN_CENTS = -900;
  private static final double REGISTER_CENTS = 1200;

  VisualEvidence with(List<Passage> others) {
    return new VisualEvidence(number, performer, hand, playing, others);
  }

  /** In frames: how long, and how well, the hand swings with a note's pitch. */
  double agreement(MeasuredNote note) {
    double frames = 0;
    for (Passage passage : passages) {
      Span both = passage.span().within(note.span());
      if (both.length() > HandEvidence.LEAST_FRAMES) {
        double[] cents = both.shifted(-note.span().from()).of(note.row(MeasuredNote.Row.CENTS));
        double r = HandFit.of(cents, both, hand.displacement()).correlation();
        frames +=
            (both.length() - HandEvidence.LEAST_FRAMES)
                * Math.pow(Math.max(0, r - CHANCE_CORRELATION) / (1 - CHANCE_CORRELATION), 2);
      }
    }
    return frames;
  }

  /** In frames: all that speaks for a note being this player's. */
  double claim(MeasuredNote note) {
    Span frames = note.span().within(performer.shown());
    if (frames.length() <= 0) {
      return 0;
    }
    double seeming =
        Arrays.stream(frames.of(playing)).map(margin -> Math.max(-1, Math.min(1, margin))).sum();
    return AGREEMENT_WORTH * agreement(note)
        + PLAYING_WORTH * seeming
        + REGISTER_WORTH
            * frames.length()
            * register(Series.median(note.row(MeasuredNote.Row.CENTS)))
        + BOW_CHANGE_WORTH * performer.bowChanges()[frames.from()];
  }

  /** From -1 to 1: how well a pitch suits the way that the instrument is held. */
  private double register(double cents) {
    double high = Math.max(-1, Math.min(1, (cents - EVEN_CENTS) / REGISTER_CENTS));
    return high * (1 - 2 * performer.upright());
  }

  /** With notes that were found among others: some may be missing, and some another player's. */
  BitSet playsWith(BitSet notes) {
    double[] heard = new double[playing.length];
    notes.stream()
        .filter(frame -> frame < heard.length)
        .forEach(
            frame -> Arrays.fill(heard, frame, Math.min(heard.length, frame + RING_FRAMES), 1));
    double[] near = Series.smooth(heard, RING_FRAMES);
    Span shown = performer.shown();
    BitSet frames = new BitSet();
    for (int frame = 0; frame < playing.length; frame++) {
      boolean seen = frame >= shown.from() && frame < shown.to();
      frames.set(
          frame,
          seen
              ? playing[frame] + NOTE_MARGIN * near[frame] > MARGIN_WITHOUT_NOTES
              : heard[frame] > 0);
    }
    return Activity.tidied(frames);
  }

  BitSet seemsToPlay() {
    BitSet frames = new BitSet();
    IntStream.range(0, playing.length)
        .filter(frame -> playing[frame] > EVEN_MARGIN)
        .forEach(frames::set);
    return Activity.tidied(frames);
  }
}
