package undula.pipeline.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.music.Curve;
import undula.pipeline.Notes;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Series;
import undula.signal.Span;

class CyclesTest {
  @ParameterizedTest
  @CsvSource({"3.3, 120, 0", "5.5, 20, 0", "5.5, 20, 150", "10.5, 4, 0"})
  void rateAndExtentAreThoseOfTheSwingWhateverItsCentreDoes(
      double rateHz, double extentCents, double driftCentsPerS) {
    double[] cents =
        Notes.of(
                0,
                new Span(0, 200),
                t -> Notes.vibrato(driftCentsPerS * t, rateHz, extentCents).applyAsDouble(t),
                0)
            .row(MeasuredNote.Row.CENTS);
    // The detector's period is only rough.
    Cycles cycles =
        new Cycles(cents, Series.constant(cents.length, 1.02 * Curve.FRAMES_PER_S / rateHz));
    assertThat(cycles.fittedRateHz()).isCloseTo(rateHz, within(0.01));
    assertThat(cycles.extentCents()).isCloseTo(extentCents, withinPercentage(3));
    assertThat(cycles.middleShare()).isCloseTo(1 / 3.0, within(0.04));
  }
}
