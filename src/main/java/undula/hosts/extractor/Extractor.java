package undula.hosts.extractor;

import java.util.List;
import java.util.function.Consumer;
import undula.music.Parameter;
import undula.music.Settings;

/** One plugin. */
public record Extractor(
    String id,
    String name,
    String description,
    List<Parameter> parameters,
    List<Output> outputs,
    Starter starter) {
  /** See {@link Extractor#start}. */
  public interface Starter {
    Run start(Settings settings, int rateHz, int channels, Consumer<Feature> features);
  }

  /** Takes {@code count} samples of each channel, from index {@code from} on. */
  public interface Sink {
    void push(float[][] channels, int from, int count);
  }

  /** The work on one recording. */
  public record Run(Sink sink, Runnable onFinish, Runnable onClose) implements AutoCloseable {
    public void push(float[][] channels, int from, int count) {
      sink.push(channels, from, count);
    }

    public void finish() {
      onFinish.run();
    }

    @Override
    public void close() {
      onClose.run();
    }
  }

  /**
   * Starts on a recording. Features are handed on during the run's own calls, on their thread.
   *
   * @throws IllegalArgumentException if the settings or the format cannot be used
   */
  public Run start(Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    return starter.start(settings, rateHz, channels, features);
  }
}
