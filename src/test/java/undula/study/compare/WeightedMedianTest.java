package undula.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.study.compare.WeightedMedian.Weighted;

class WeightedMedianTest {
  private static final int TRIALS = 2000;

  @Test
  void equalWeightsGiveThePlainMedianAndTheSignTestsInterval() {
    GroupEstimate estimate =
        WeightedMedian.of(
            IntStream.rangeClosed(1, 10).mapToObj(i -> new Weighted(i * i, 3)).toList());

    assertThat(estimate).isEqualTo(new GroupEstimate(10, 30.5, 4, 81, 1 - 22.0 / 1024));
  }

  /** Each recording has 1 to 100 notes, and its median is off by chance accordingly. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 7, 30})
  void theIntervalHoldsTheTruthAsOftenAsItSays(int recordings) {
    Random random = new Random(1);
    double held = 0;
    double said = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      GroupEstimate estimate =
          WeightedMedian.of(
              random
                  .ints(recordings, 0, 3)
                  .mapToDouble(power -> 0.02 + 0.3 / Math.pow(10, power))
                  .mapToObj(
                      variance ->
                          new Weighted(Math.sqrt(variance) * random.nextGaussian(), 1 / variance))
                  .toList());
      held += estimate.low() <= 0 && 0 <= estimate.high() ? 1 : 0;
      said += estimate.coverage();
    }

    assertThat(held / TRIALS).isCloseTo(said / TRIALS, within(0.025));
    assertThat(said / TRIALS >= 0.95).isEqualTo(recordings >= 6);
  }
}
