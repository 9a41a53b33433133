package undula.fusion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import undula.dsp.Span;
import undula.vibrato.HandEvidence;
import undula.vibrato.HandFit;
import undula.vibrato.HandSwing;
import undula.vibrato.Line;
import undula.vibrato.PartLines;
import undula.vibrato.Passage;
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
  // Two unrelated vibratos are often this much alike for a few cycles.
  private static final double CHANCE_CORRELATION = 0.6;
  // In frames of a certain note, the unit of voice leading. A hand in step outweighs all else.
  private static final double AGREEMENT_WORTH = 4;
  private static final double BOW_CHANGE_WORTH = 6;
  private static final double PLAYING_WORTH = 0.6;
  // In standard deviations of the bow arm's changes, and within so many frames of a dip in level.
  private static final double CLEAR_BOW_CHANGE =
      Double.parseDouble(System.getProperty("p.bow", "1.5"));
  private static final int BOW_CHANGE_REACH_FRAMES = 15;

  VisualEvidence with(List<Passage> others) {
    return new VisualEvidence(number, performer, hand, playing, others);
  }

  /** In frames: how long, and how well, the hand swings with a note's pitch. */
  double agreement(Line note) {
    double frames = 0;
    for (Passage passage : passages) {
      Span both = passage.span().within(note.span());
      if (both.length() > HandEvidence.LEAST_FRAMES) {
        double[] cents = both.shifted(-note.span().from()).of(note.row(Line.Row.CENTS));
        double r = HandFit.of(cents, both, hand.displacement()).correlation();
        frames +=
            (both.length() - HandEvidence.LEAST_FRAMES)
                * Math.max(0, r - CHANCE_CORRELATION)
                / (1 - CHANCE_CORRELATION);
      }
    }
    return frames;
  }

  /** In frames: all that speaks for a note being this player's. */
  double claim(Line note) {
    Span frames = note.span().within(performer.shown());
    if (frames.length() <= 0) {
      return 0;
    }
    double seeming =
        Arrays.stream(frames.of(playing)).map(margin -> Math.max(-1, Math.min(1, margin))).sum();
    return AGREEMENT_WORTH * agreement(note)
        + PLAYING_WORTH * seeming
        + BOW_CHANGE_WORTH * performer.bowChanges()[frames.from()];
  }

  PartLines splitAtBowChanges(PartLines part) {
    return part;
  }

  BitSet seemsToPlay() {
    BitSet frames = new BitSet();
    IntStream.range(0, playing.length)
        .filter(frame -> playing[frame] > EVEN_MARGIN)
        .forEach(frames::set);
    return Activity.tidied(frames);
  }
}
