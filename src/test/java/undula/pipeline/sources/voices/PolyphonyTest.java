package undula.pipeline.sources.voices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import undula.signal.Span;

class PolyphonyTest {
  /** A note of some length every so many frames. */
  private static List<Span> line(int from, int to, int step, int length) {
    return IntStream.iterate(from, start -> start < to, start -> start + step)
        .mapToObj(start -> new Span(start, start + length))
        .toList();
  }

  private static int players(List<List<Span>> lines) {
    return Polyphony.players(lines.stream().flatMap(List::stream).toList(), 4);
  }

  @Test
  void notesThatRingIntoTheNextAreOnePlayers() {
    assertThat(players(List.of(line(0, 2000, 40, 58)))).isEqualTo(1);
  }

  @Test
  void quickNotesBesideAHeldOneAreASecondPlayers() {
    assertThat(players(List.of(line(0, 2000, 2000, 2000), line(0, 400, 16, 6)))).isEqualTo(2);
  }

  @Test
  void aChainOfSuspensionsTakesTwo() {
    assertThat(players(List.of(line(0, 2000, 200, 200), line(100, 2000, 200, 200)))).isEqualTo(2);
  }

  @Test
  void aPlayerWhoJoinsForTenSecondsOfTenMinutesIsThere() {
    assertThat(players(List.of(line(0, 60_000, 50, 50), line(50_000, 51_000, 50, 50))))
        .isEqualTo(2);
  }

  @Test
  void thereAreNoMoreThanWereNamed() {
    assertThat(players(Stream.generate(() -> line(0, 1000, 50, 50)).limit(6).toList()))
        .isEqualTo(4);
  }
}
