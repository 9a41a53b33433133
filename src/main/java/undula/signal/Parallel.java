package undula.signal;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Shares one thread's work with idle cores, also from within one of the {@link Workers}. In Java 17
 * a parallel stream spins while it waits, if several threads run one at once.
 */
public final class Parallel {
  private Parallel() {}

  /** Runs the work for each index below a count. */
  public static void forEach(int count, IntConsumer work) {
    run(
        IntStream.range(0, count)
            .mapToObj(i -> new FutureTask<>(() -> work.accept(i), i))
            .toList());
  }

  /** Joins the items' results, in the order of the items. */
  public static <T, R> List<R> flatMap(List<T> items, Function<T, List<R>> work) {
    return run(items.stream().map(item -> new FutureTask<>(() -> work.apply(item))).toList())
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static <R> List<R> run(List<FutureTask<R>> tasks) {
    // A task that has been started elsewhere returns at once.
    Runnable all = () -> tasks.forEach(FutureTask::run);
    for (int helper = 1; helper < Math.min(Workers.COUNT, tasks.size()); helper++) {
      ForkJoinPool.commonPool().execute(all);
    }
    all.run();
    return tasks.stream().map(Workers::await).toList();
  }
}
