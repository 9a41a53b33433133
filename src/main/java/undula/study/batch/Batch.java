package undula.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import undula.io.files.Drafts;
import undula.io.files.FileNames;
import undula.io.files.Written;

/** Runs a job on many inputs at once, and reports them in the order given. */
public final class Batch {
  private Batch() {}

  /**
   * Runs the job.
   *
   * @param progress hears the share of the whole run that is done, on any thread
   */
  public static void run(
      Job job, Map<Path, Path> stems, Path out, DoubleConsumer progress, Consumer<Outcome> outcomes)
      throws IOException {
    Path root = out.toAbsolutePath();
    Stream.concat(
            Stream.of(root), stems.values().stream().map(root::resolve).map(FileNames::folder))
        .flatMap(folder -> Stream.of(folder, folder.resolve(Written.FOLDER)))
        .forEach(Drafts::sweep);
    DoubleAdder done = new DoubleAdder();
    IOFunction<Map.Entry<Path, Path>, Outcome> work =
        stem -> {
          double[] reported = {0};
          DoubleConsumer share =
              now -> {
                if (now > reported[0]) {
                  done.add(now - reported[0]);
                  reported[0] = now;
                  progress.accept(done.sum() / stems.size());
                }
              };
          Outcome outcome = job.run(stem.getKey(), out.resolve(stem.getValue()), share);
          share.accept(1);
          return outcome;
        };
    try (var results = new InOrder<>(stems.entrySet(), stems.size(), work)) {
      for (int i = 0; i < stems.size(); i++) {
        outcomes.accept(results.next());
      }
    }
  }
}
