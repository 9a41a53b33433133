package undula.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoverageTest {
  private final Simulation simulation = new Simulation();

  /** So few trials leave each share about 1.5 points of chance, and their mean far less. */
  @ParameterizedTest
  @CsvSource({"1,60", "5,30"})
  void theIntervalsOfTheStatisticsHold(int recordings, int notes) {
    Map<String, Simulation.Tally> tallies = simulation.statistics(recordings, notes, 300);
    assertThat(tallies)
        .hasSize(30)
        .allSatisfy((name, tally) -> assertThat(tally.share()).as(name).isGreaterThan(0.9));
    assertThat(tallies.values().stream().reduce(Simulation.Tally::plus).orElseThrow().share())
        .isBetween(0.94, 0.97);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 50})
  void thoseOfATrendAndOfAPairedDifferenceHold(int count) {
    assertThat(simulation.trend(count, 3000).share()).isBetween(0.94, 0.985);
    assertThat(simulation.difference(count, 3000).share()).isBetween(0.94, 0.97);
  }
}
