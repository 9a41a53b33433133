package undula.published.dinesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import undula.music.Interval;
import undula.pipeline.model.Players;
import undula.signal.Span;

class ConstrainedClusteringTest {
  private static final List<Span> FRAMES =
      List.of(
          new Span(0, 50),
          new Span(0, 50),
          new Span(60, 90),
          new Span(70, 99),
          new Span(100, 150),
          new Span(100, 150));

  private static int[] settled(Players players) {
    List<double[]> timbres =
        DoubleStream.of(0, 1, 1, 0, 0, 1).mapToObj(value -> new double[] {value}).toList();
    return new ConstrainedClustering(FRAMES, timbres, new int[] {0, 1, 0, 1, 0, 1}, players)
        .settled();
  }

  @Test
  void crossingVoicesAreSortedByTimbreAndOverlapsStayApart() {
    assertThat(settled(Players.of(2))).containsExactly(0, 1, 1, 0, 0, 1);
  }

  @Test
  void noSwapGivesANoteToAPlayerWhoRests() {
    List<Interval> second = List.of(new Interval(0, 0.5), new Interval(0.85, 1.5));
    int[] voices = settled(Players.watched(List.of(List.of(new Interval(0, 1.5)), second)));
    assertThat(Arrays.copyOfRange(voices, 2, 4)).containsExactly(0, 1);
  }
}
