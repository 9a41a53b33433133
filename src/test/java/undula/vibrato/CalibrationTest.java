package undula.vibrato;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.network.Perceptron;
import undula.network.Weights;

class CalibrationTest {
  private static final int CASES = 8;

  private static double[] row(float[] table, int row) {
    int width = table.length / CASES;
    return IntStream.range(0, width).mapToDouble(i -> table[row * width + i]).toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"passage", "straight", "templates"})
  void eachModelGivesWhatPyTorchGave(String name) {
    Perceptron model = new Perceptron(new Weights(Calibration.class, "calibration.weights"), name);
    Weights cases = new Weights(CalibrationTest.class, "/calibration-case.weights");
    for (int i = 0; i < CASES; i++) {
      assertThat(model.outputs(row(cases.values(name + ".inputs"), i)))
          .containsExactly(row(cases.values(name + ".outputs"), i), within(1e-4));
    }
  }
}
