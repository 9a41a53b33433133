package undula.pipeline.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import undula.Hands;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.pipeline.measure.Cycles;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.measure.RateAndExtent;
import undula.signal.Series;
import undula.signal.Span;

class HandSwingTest {
  /** A vibrato about 5.5 Hz whose half cycles differ in length by some share. */
  private static double[] uneven(Random random, double share) {
    double[] swing = new double[Hands.FRAMES];
    double rateHz = 5.5;
    double halves = 0;
    for (int i = 0; i < swing.length; i++) {
      swing[i] = 30 * Math.sin(Math.PI * halves);
      int before = (int) halves;
      halves += 2 * rateHz / Curve.FRAMES_PER_S;
      rateHz = (int) halves > before ? 5.5 * (1 + share * random.nextGaussian()) : rateHz;
    }
    return swing;
  }

  private static Figures seen(double[] swing, Span frames, double framesPerS) {
    double[] hand = new double[Hands.FRAMES];
    System.arraycopy(swing, frames.from(), hand, frames.from(), frames.length());
    return RateAndExtent.of(MeasuredPassage.in(Hands.hand(hand, framesPerS).vibrato().get(0)));
  }

  @Test
  void theMarginHoldsTheRateOfANoteWithOtherEdgesNineTimesInTen() {
    Random random = new Random(1);
    int held = 0;
    for (int trial = 0; trial < 40; trial++) {
      double[] swing = uneven(random, 0.08);
      Span note = new Span(100, random.nextInt(170, 300));
      Figures seen = seen(swing, note.widened(20).shifted(random.nextInt(-30, 30)), 30);
      double heardHz =
          new Cycles(note.of(swing), Series.constant(note.length(), 18)).fittedRateHz();
      held +=
          Math.abs(seen.orNaN(Figure.RATE_HZ) - heardHz) <= seen.orNaN(Figure.RATE_MARGIN_HZ)
              ? 1
              : 0;
    }
    assertThat(held).isGreaterThanOrEqualTo(36);
  }

  @Test
  void theMarginWidensWithUnevenCyclesFewerCyclesAndFewerFrames() {
    double[] even = uneven(new Random(1), 0);
    Span frames = new Span(100, 400);
    double marginHz = seen(even, frames, 40).orNaN(Figure.RATE_MARGIN_HZ);
    assertThat(marginHz).isBetween(0.02, 0.05);
    assertThat(
            List.of(
                seen(uneven(new Random(1), 0.08), frames, 40),
                seen(even, new Span(100, 200), 40),
                seen(even, frames, 20)))
        .allSatisfy(
            figures ->
                assertThat(figures.orNaN(Figure.RATE_MARGIN_HZ)).isGreaterThan(1.8 * marginHz));
  }

  @Test
  void aHandAgreesWithAPitchOfItsOwnRateInAnyPhase() {
    Span frames = new Span(100, 400);
    HandSwing hand = Hands.hand(Hands.swing(5, 30, frames), 25);
    assertThat(hand.agreeingFrames(Hands.note(frames, 0, Hands.swing(5, -10, frames))))
        .isGreaterThan(200);
    assertThat(hand.agreeingFrames(Hands.note(frames, 0, Hands.swing(6, 10, frames)))).isZero();
  }
}
