package undula.study.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import undula.signal.Workers;

/** Works on several items at once, and hands out the results in the order given. */
public final class InOrder<T, R> implements AutoCloseable {
  private final ExecutorService threads =
      Executors.newFixedThreadPool(Workers.COUNT, Workers::daemon);
  private final Deque<Future<R>> pending = new ArrayDeque<>();
  private final Iterator<T> waiting;
  private final int ahead;
  private final IOFunction<T, R> work;

  /** Work runs only so many items ahead, which bounds the results that are held. */
  public InOrder(Iterable<T> items, int ahead, IOFunction<T, R> work) {
    this.waiting = items.iterator();
    this.ahead = ahead;
    this.work = work;
  }

  /** Waits for the next item's result, or throws what its work threw. */
  public R next() throws IOException {
    while (waiting.hasNext() && pending.size() < ahead) {
      T item = waiting.next();
      pending.add(threads.submit(() -> Uncheck.apply(work, item)));
    }
    try {
      return Workers.await(pending.remove());
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  @Override
  public void close() {
    pending.forEach(future -> future.cancel(false));
    threads.shutdown();
  }
}
