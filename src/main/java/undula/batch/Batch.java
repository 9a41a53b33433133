package undula.batch;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import undula.dsp.Workers;
import undula.media.Drafts;

/** Runs a job on many inputs at once, and reports them in the order given. */
public final class Batch {
  private Batch() {}

  /**
   * Runs the job.
   *
   * @param progress hears the share of the whole run that is done, on any thread
   */
  public static void run(
      Job job, List<Path> inputs, Path out, DoubleConsumer progress, Consumer<Outcome> outcomes) {
    Map<Path, Path> stems = Stems.of(inputs);
    stems.values().stream()
        .map(stem -> Objects.requireNonNull(out.toAbsolutePath().resolve(stem).getParent()))
        .distinct()
        .flatMap(folder -> Stream.of(folder, folder.resolve(".undula")))
        .forEach(Drafts::sweep);
    ExecutorService readers = Executors.newFixedThreadPool(Workers.COUNT, Workers::daemon);
    DoubleAdder done = new DoubleAdder();
    DoubleConsumer advance =
        files -> {
          done.add(files);
          progress.accept(done.sum() / stems.size());
        };
    Deque<Future<Outcome>> pending = new ArrayDeque<>();
    stems.forEach(
        (input, stem) ->
            pending.add(readers.submit(() -> one(job, input, out.resolve(stem), advance))));
    readers.shutdown();
    while (!pending.isEmpty()) {
      outcomes.accept(Workers.await(pending.remove()));
    }
  }

  private static Outcome one(Job job, Path input, Path stem, DoubleConsumer advance) {
    double[] reported = {0};
    DoubleConsumer share =
        now -> {
          if (now > reported[0]) {
            advance.accept(now - reported[0]);
            reported[0] = now;
          }
        };
    Outcome outcome = job.run(input, stem, share);
    share.accept(1);
    return outcome;
  }
}
