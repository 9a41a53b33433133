package undula.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** The threads that all analyses of a process share, one for each core. */
public final class Workers {
  public static final int COUNT = Runtime.getRuntime().availableProcessors();

  private static final ExecutorService POOL = Executors.newFixedThreadPool(COUNT, Workers::daemon);

  private Workers() {}

  /** A thread that does not keep a host or a user's program from ending. */
  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "undula");
    thread.setDaemon(true);
    return thread;
  }

  public static <R> Future<R> submit(Callable<R> work) {
    return POOL.submit(work);
  }

  /** Works on all items at once. Not to be called from a worker, which would wait for itself. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return map(items, work, share -> {});
  }

  static <T, R> List<R> map(List<T> items, Function<T, R> work, DoubleConsumer progress) {
    List<Future<R>> futures = items.stream().map(item -> submit(() -> work.apply(item))).toList();
    try {
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(await(future));
        progress.accept((double) results.size() / items.size());
      }
      return results;
    } finally {
      futures.forEach(future -> future.cancel(false));
    }
  }

  /** Waits for a result. What the work threw is thrown here. */
  public static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
