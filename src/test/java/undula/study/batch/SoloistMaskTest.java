package undula.study.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undula.Tone;
import undula.music.Curve;
import undula.signal.Splitter;

class SoloistMaskTest {
  private static final double SECONDS = 2;

  /** The share of a sound's power that the mask for a tone keeps. */
  private static double keptShare(Tone followed, float[] sound) {
    double[] hz =
        IntStream.range(0, Curve.frame(SECONDS))
            .mapToDouble(
                i ->
                    followed.hz()
                        * Math.pow(2, followed.cents().applyAsDouble(Curve.timeS(i)) / 1200))
            .toArray();
    double[] powers = new double[2];
    Splitter splitter =
        new Splitter(
            Tone.RATE_HZ,
            1,
            2,
            new SoloistMask(new Curve(hz)),
            (output, channels, from, to) -> powers[output] += power(channels[0], from, to));
    splitter.push(new float[][] {sound}, sound.length);
    splitter.finish();
    return powers[0] / (powers[0] + powers[1]);
  }

  private static double power(float[] samples, int from, int to) {
    return IntStream.range(from, to).mapToDouble(i -> samples[i] * samples[i]).sum();
  }

  @Test
  void keepsAnOperaticVibrato() {
    Tone soprano = Tone.vibrato(660, SECONDS, 6, 150);
    assertThat(keptShare(soprano, soprano.samples())).isGreaterThan(0.98);
  }

  @Test
  void leavesANoteWhoseHarmonicsLieElsewhere() {
    float[] tritone = Tone.straight(622, SECONDS).samples();
    assertThat(keptShare(Tone.vibrato(440, SECONDS, 6, 20), tritone)).isLessThan(0.05);
  }
}
