package undula.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeakPickerTest {
  /** With a louder tone that a careless thinning by 2 or 4 would fold down to 500 Hz. */
  private static Sound tone(double hz) {
    double[] x = new double[Sound.RATE_HZ];
    double radiansPerHz = 2 * Math.PI / Sound.RATE_HZ;
    Arrays.setAll(
        x, i -> 0.1 * Math.sin(radiansPerHz * hz * i) + 0.5 * Math.sin(radiansPerHz * 7500 * i));
    return new Sound(Series.toFloats(x), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void thinningKeepsAPeakAndAddsNone(int thinning) {
    PeakPicker picker = new PeakPicker(0.09, 2048, 55, 700, thinning);
    for (double toneHz : new double[] {110.3, 683.7}) {
      List<double[]> peaks = new ArrayList<>();
      picker.pick(
          tone(toneHz), 20, (hz, levelDb, standsDb) -> peaks.add(new double[] {hz, levelDb}));
      peaks.removeIf(peak -> peak[1] < -80);
      assertThat(peaks).hasSize(1);
      assertThat(peaks.get(0)[0]).isCloseTo(toneHz, within(0.1));
      assertThat(peaks.get(0)[1]).isCloseTo(10 * Math.log10(0.1 * 0.1 / 2), within(0.1));
    }
  }
}
