package undula.hosts.annotator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContoursTest {
  private final Contours contours = new Contours();

  @Test
  void aPointContinuesTheNearestLineOfTheFrameBefore() {
    assertThat(
            List.of(
                contours.indexOf(0, 440),
                contours.indexOf(0, 220),
                contours.indexOf(0.01, 221),
                contours.indexOf(0.01, 441),
                contours.indexOf(0.03, 441),
                contours.indexOf(0.02, 222)))
        .containsExactly(0, 1, 1, 0, 2, 1);
  }

  @Test
  void eachOfAnHoursBrokenLinesHasItsOwnNumber() {
    // Two frames, and then one missing.
    assertThat(
            IntStream.range(0, 360_000)
                .filter(frame -> frame % 3 < 2)
                .filter(frame -> contours.indexOf(frame / 100.0, 440) != frame / 3))
        .isEmpty();
  }
}
