package undula.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfidenceIntervalsTest {
  // A coverage then has a standard error of 0.0035.
  private static final int TRIALS = 4000;
  private static final double MEDIAN = 20;
  private static final double USUAL_SPREAD = 0.45;

  // The examples of Newcombe, "Two-sided confidence intervals for the single proportion" (1998).
  @ParameterizedTest
  @CsvSource({
    "81, 263, 0.2553, 0.3662",
    "15, 148, 0.0624, 0.1605",
    "0, 20, 0, 0.1611",
    "1, 29, 0.0061, 0.1718"
  })
  void aShareHasWilsonsInterval(int count, int total, double low, double high) {
    Estimate share = ConfidenceIntervals.share(count, total);
    assertThat(share.low()).isCloseTo(low, within(1e-4));
    assertThat(share.high()).isCloseTo(high, within(1e-4));
  }

  @Test
  void aShareOfNoneOrAllLiesInItsInterval() {
    for (int total = 1; total <= 200; total++) {
      assertThat(ConfidenceIntervals.share(0, total).low()).as("0 of %s", total).isZero();
      assertThat(ConfidenceIntervals.share(total, total).high()).as("all of %s", total).isOne();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 40, 200})
  void sharesAreCoveredNineteenTimesInTwenty(int notes) {
    Random random = new Random(notes);
    int covered = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      double truth = random.nextDouble();
      int count = (int) random.doubles(notes).filter(draw -> draw < truth).count();
      covered += covers(ConfidenceIntervals.share(count, notes), truth) ? 1 : 0;
    }
    assertThat((double) covered / TRIALS).isBetween(0.935, 0.97);
  }

  @Test
  void theIntervalOfNineValuesLiesBetweenTheSecondAndThirdFromEachEnd() {
    // Those ranks cover 492/512 and 420/512. So I = 0.07778, and 7 I / (2 + 5 I) = 0.2279.
    Estimate median =
        ConfidenceIntervals.median(new double[] {9, 1, 8, 2, 7, 3, 6, 4, 5}, USUAL_SPREAD, 0);
    assertThat(median.value()).isEqualTo(5);
    assertThat(median.low()).isCloseTo(2.2279, within(1e-4));
    assertThat(median.high()).isCloseTo(7.7721, within(1e-4));
  }

  @Test
  void oneValueHasTheUsualSpread() {
    // Student's t for 3 degrees of freedom is 3.1824.
    Estimate median = ConfidenceIntervals.median(new double[] {6}, 0.1, 0);
    assertThat(median.low()).isCloseTo(6 * Math.exp(-0.31824), within(1e-3));
    assertThat(median.high()).isCloseTo(6 * Math.exp(0.31824), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9, 12, 25, 100})
  void fromEightNotesOnTheCoverageHoldsForAnySpread(int notes) {
    assertThat(coverage(notes, USUAL_SPREAD / 4, 0)).isBetween(0.935, 0.965);
    assertThat(coverage(notes, 3 * USUAL_SPREAD, 0)).isBetween(0.935, 0.965);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
  void fewerNotesAreCoveredUpToOneAndAHalfTimesTheUsualSpread(int notes) {
    assertThat(coverage(notes, USUAL_SPREAD, 0)).isGreaterThan(0.95);
    assertThat(coverage(notes, 1.5 * USUAL_SPREAD, 0)).isGreaterThan(0.92);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 100})
  void anErrorThatAllNotesShareIsCoveredToo(int notes) {
    assertThat(coverage(notes, USUAL_SPREAD, 3)).isBetween(0.935, 0.98);
  }

  /** The shared error is normal, and within the bound that is given 95 times in 100. */
  private static double coverage(int notes, double logSpread, double sharedError) {
    Random random = new Random(notes);
    return (double)
            IntStream.range(0, TRIALS)
                .filter(
                    trial -> {
                      double shift = sharedError / 1.96 * random.nextGaussian();
                      double[] values =
                          DoubleStream.generate(random::nextGaussian)
                              .limit(notes)
                              .map(draw -> (MEDIAN + shift) * Math.exp(logSpread * draw))
                              .toArray();
                      return covers(
                          ConfidenceIntervals.median(values, USUAL_SPREAD, sharedError), MEDIAN);
                    })
                .count()
        / TRIALS;
  }

  private static boolean covers(Estimate estimate, double truth) {
    return estimate.low() <= truth && truth <= estimate.high();
  }
}
