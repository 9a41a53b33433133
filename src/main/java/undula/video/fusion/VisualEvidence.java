package undula.video.fusion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import undula.pipeline.judge.HandSwing;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Series;
import undula.signal.Span;
import undula.video.Activity;
import undula.video.PlayerMotion;

/**
 * A player, with what the picture alone says of them.
 *
 * @param playing for each frame, above 0 if they seem to play
 */
@SuppressWarnings("ArrayRecordComponent")
record VisualEvidence(int number, PlayerMotion motion, HandSwing hand, double[] playing) {
  // The classifier weighs both kinds alike, but players play for about two thirds of the time.
  private static final double EVEN_MARGIN = -0.3;
  // In the classifier's margins. A note outweighs all but a clear rest, and its absence says
  // little.
  private static final double NOTE_MARGIN = 1.2;
  private static final double MARGIN_WITHOUT_NOTES = -0.2;
  private static final int RING_FRAMES = 15;

  // In frames of a certain note, the unit of voice leading. A hand in step outweighs all else.
  private static final double AGREEMENT_WORTH = 8;
  private static final double BOW_CHANGE_WORTH = 3;
  private static final double PLAYING_WORTH = 0.6;
  private static final double REGISTER_WORTH = 0.3;
  // C4 is as likely on a cello as on a viola. An octave lower a viola ends, and higher a cello is
  // rare.
  private static final double EVEN_CENTS = -900;
  private static final double REGISTER_CENTS = 1200;

  /** In frames: all that speaks for a note being this player's. */
  double affinity(MeasuredNote note) {
    Span frames = note.span().within(motion.shown());
    if (frames.length() <= 0) {
      return 0;
    }
    double seeming =
        Arrays.stream(frames.of(playing)).map(margin -> Math.max(-1, Math.min(1, margin))).sum();
    return AGREEMENT_WORTH * hand.agreeingFrames(note)
        + PLAYING_WORTH * seeming
        + REGISTER_WORTH * frames.length() * register(note.medianCents())
        + BOW_CHANGE_WORTH * motion.bowChanges()[frames.from()];
  }

  /** From -1 to 1: how well a pitch suits the way that the instrument is held. */
  private double register(double cents) {
    double high = Math.max(-1, Math.min(1, (cents - EVEN_CENTS) / REGISTER_CENTS));
    return high * (1 - 2 * motion.upright());
  }

  /** With notes that were found among others: some may be missing, and some another player's. */
  BitSet playsWith(BitSet notes) {
    double[] heard = new double[playing.length];
    notes.stream()
        .filter(frame -> frame < heard.length)
        .forEach(
            frame -> Arrays.fill(heard, frame, Math.min(heard.length, frame + RING_FRAMES), 1));
    double[] near = Series.smooth(heard, RING_FRAMES);
    Span shown = motion.shown();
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
