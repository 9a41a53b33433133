package undula.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static float[] noise(Random random, int count) {
    return Series.toFloats(random.doubles(count, -1, 1).toArray());
  }

  @Test
  void theTunedKernelsAreInUse() {
    assertThat(Kernels.best().getClass().getSimpleName()).isEqualTo("VectorKernels");
  }

  @Property(tries = 100, seed = "1")
  void weightedSumsAgreeToTheBitAndWithTheFormula(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int terms,
      @ForAll @IntRange(min = 1, max = 150) int count) {
    Random random = new Random(seed);
    float[] weights = noise(random, terms);
    int[] shifts = random.ints(terms, 0, 50).toArray();
    float[] x = noise(random, count + 53);
    float[] plain = new float[count + 2];
    float[] tuned = new float[count + 2];
    new PlainKernels().weightedSum(weights, 0, shifts, terms, x, 3, plain, 1, count);
    Kernels.best().weightedSum(weights, 0, shifts, terms, x, 3, tuned, 1, count);
    assertThat(tuned).isEqualTo(plain);
    double last =
        IntStream.range(0, terms).mapToDouble(i -> weights[i] * x[2 + shifts[i] + count]).sum();
    assertThat((double) tuned[count]).isCloseTo(last, within(1e-4));
  }

  @Property(tries = 200, seed = "5")
  void theTablesLogarithmIsNearlyExact(
      @ForAll @IntRange(min = -30_000, max = 30_000) int thousandths) {
    float x = (float) Math.exp(thousandths / 1000.0);
    assertThat((double) FastLog.ln(x)).isCloseTo(Math.log(x), within(1e-5));
  }

  @Property(tries = 20, seed = "2")
  void turningAgreesToTheBit(@ForAll long seed) {
    List<float[][]> results = new ArrayList<>();
    for (Kernels kernels : List.of(new PlainKernels(), Kernels.best())) {
      Random random = new Random(seed);
      float[][] a = new float[5][];
      Arrays.setAll(a, i -> noise(random, (i < 4 ? Kernels.TILE_ROWS : 4) * Kernels.TILE_COLUMNS));
      kernels.turnAndSum(a[0], a[1], a[2], a[3], a[4]);
      results.add(a);
    }
    assertThat(results.get(1)).isDeepEqualTo(results.get(0));
  }

  @ParameterizedTest
  @ValueSource(ints = {8000, 16_000, 44_100, 48_000, 44_101, 192_000})
  void resamplingKeepsAToneAndItsTime(int rateHz) {
    double[] tone = new double[rateHz / 2];
    Arrays.setAll(tone, i -> Math.sin(2 * Math.PI * 1234 * i / rateHz));
    float[] out = Resampler.toAnalysisRate(rateHz).resample(Series.toFloats(tone), 0, 1000, 5000);
    for (int i = 0; i < out.length; i++) {
      double expected = Math.sin(2 * Math.PI * 1234 * (1000 + i) / Sound.RATE_HZ);
      assertThat((double) out[i]).isCloseTo(expected, within(1e-3));
    }
  }
}
