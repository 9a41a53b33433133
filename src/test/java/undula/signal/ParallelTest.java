package undula.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void eachIndexRunsOnceEvenWhenNested() {
    AtomicIntegerArray runs = new AtomicIntegerArray(2500);

    Parallel.forEach(50, i -> Parallel.forEach(50, k -> runs.incrementAndGet(50 * i + k)));

    assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1);
  }

  @Test
  void resultsKeepTheirOrder() {
    List<Integer> evens = IntStream.range(0, 500).mapToObj(i -> 2 * i).toList();

    assertThat(Parallel.flatMap(evens, i -> List.of(i, i + 1)))
        .isEqualTo(IntStream.range(0, 1000).boxed().toList());
  }

  @Test
  void aFaultReachesTheCaller() {
    assertThatThrownBy(() -> Parallel.flatMap(List.of(2, 1, 0, 3), i -> List.of(6 / i)))
        .isInstanceOf(ArithmeticException.class);
  }
}
