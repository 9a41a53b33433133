package undula.published.dinesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import undula.signal.Span;
import undula.signal.Svm;

class PlayRestTest {
  @Test
  void onlyTheFastCellsCount() {
    float[][] velocities = new float[2][100];
    Arrays.fill(velocities[0], 0.1f);
    Arrays.fill(velocities[1], 10, 14, 3);
    double[] features = new PlayRestFeatures(Stream.<float[][]>of(velocities), 0.1).of(velocities);
    // The mean across, its variance and deviation, and the mean down, all compressed.
    assertThat(Arrays.copyOf(features, 4))
        .containsExactly(new double[] {Math.log(1.3), 0, 0, Math.log(10)}, within(1e-6));
  }

  @Test
  void theScoresFollowTheClassifierWhereThePlayerIsShown() {
    Svm nearOne =
        new Svm(new float[] {0}, new float[] {1}, 9, -1, new float[] {2}, new float[][] {{1}});
    double[] feature = new double[400];
    Arrays.fill(feature, 0, 150, 1);
    double[] scores =
        new PlayRestClassifier(nearOne).scores(new double[][] {feature}, new Span(0, 300));
    assertThat(new double[] {scores[50], scores[250], scores[350]})
        .containsExactly(new double[] {1, -1, 0}, within(0.01));
  }
}
