package undula.vibrato;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.network.Perceptron;
import undula.network.Weights;

class CalibrationTest {
  private static final int CASES = 8;

  private static double[] row(float[] table, int row) {
    int width = table.length / CASES;
    return IntStream.range(0, width).mapToDouble(i -> table[row * width + i]).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "calibration,calibration-case,passage",
    "calibration,calibration-case,straight",
    "calibration,calibration-case,templates",
    "ensemble-calibration,ensemble-case,passage",
    "ensemble-calibration,ensemble-case,straight"
  })
  void eachModelGivesWhatPyTorchGave(String weights, String stored, String name) {
    Perceptron model = new Perceptron(new Weights(Calibration.class, weights + ".weights"), name);
    Weights cases = new Weights(CalibrationTest.class, "/" + stored + ".weights");
    for (int i = 0; i < CASES; i++) {
      assertThat(model.outputs(row(cases.values(name + ".inputs"), i)))
          .containsExactly(row(cases.values(name + ".outputs"), i), within(1e-4));
    }
  }
}
