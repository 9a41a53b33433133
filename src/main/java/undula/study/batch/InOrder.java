package undula.study.batch;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import undula.signal.Workers;

/** Works on several files at once, and hands on the results in the order given. */
public final class InOrder {
  /** Takes one result, and says whether to go on. */
  public interface Taker<T, R> {
    boolean take(T item, R result) throws IOException;
  }

  private InOrder() {}

  /** Work runs only so many items ahead, which bounds the results that are held. */
  public static <T, R> void run(List<T> items, int ahead, Function<T, R> work, Taker<T, R> taker)
      throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(Workers.COUNT, Workers::daemon);
    Deque<Future<R>> pending = new ArrayDeque<>();
    try {
      for (int next = 0, taken = 0; taken < items.size(); taken++) {
        for (; next < items.size() && pending.size() < ahead; next++) {
          T item = items.get(next);
          pending.add(threads.submit(() -> work.apply(item)));
        }
        if (!taker.take(items.get(taken), Workers.await(pending.remove()))) {
          return;
        }
      }
    } finally {
      pending.forEach(future -> future.cancel(false));
      threads.shutdown();
    }
  }
}
