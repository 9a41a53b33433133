package undula;

import java.util.Arrays;
import java.util.List;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Settings;
import undula.pipeline.judge.HandSwing;
import undula.pipeline.model.MeasuredNote;
import undula.published.li.HandMotion;
import undula.signal.Span;
import undula.video.HandSource;
import undula.video.MotionModel;
import undula.video.PlayerMotion;

/** Hands and judged notes that swing as told, without a film or a sound. */
public final class Hands {
  public static final int FRAMES = 600;
  public static final Span ALL = new Span(0, FRAMES);
  public static final Settings SETTINGS = Settings.defaultsOf(List.of());

  private Hands() {}

  /** A sinusoid within some frames, and 0 outside them. */
  public static double[] swing(double rateHz, double amplitude, Span frames) {
    double[] values = new double[FRAMES];
    for (int i = frames.from(); i < frames.to(); i++) {
      values[i] = amplitude * Math.sin(2 * Math.PI * rateHz * Curve.timeS(i));
    }
    return values;
  }

  /** A player of 1000 pixels, so that a pixel of their hand's motion is judged as a cent. */
  public static PlayerMotion player(double[] handPx, double upright) {
    double[] still = new double[FRAMES];
    return new PlayerMotion(
        ALL,
        new Box(0, 0, 1, 1),
        1000,
        upright,
        List.of(),
        new HandMotion(handPx, still, handPx),
        still,
        new double[0][],
        new double[0][]);
  }

  public static HandSwing hand(double[] handPx, double framesPerS) {
    return new HandSource(SETTINGS, MotionModel.shipped(), framesPerS)
        .swing(player(handPx, 0), List.of());
  }

  /** A note that has not been judged. Its pitch is so many cents from A4, plus a swing. */
  public static MeasuredNote note(Span frames, double cents, double[] swing) {
    MeasuredNote note = MeasuredNote.unpitched(frames);
    note.set(
        MeasuredNote.Row.CENTS, Arrays.stream(frames.of(swing)).map(off -> cents + off).toArray());
    return note;
  }
}
