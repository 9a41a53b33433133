package undula.hosts.extractor;

import java.util.List;
import java.util.function.Consumer;
import undula.music.Parameter;
import undula.music.Settings;

/** One plugin. */
public interface Extractor {
  String id();

  String name();

  String description();

  List<Parameter> parameters();

  List<Output> outputs();

  /**
   * Starts on a recording. Features are handed on during the run's own calls, on their thread.
   *
   * @throws IllegalArgumentException if the settings or the format cannot be used
   */
  Run start(Settings settings, int rateHz, int channels, Consumer<Feature> features);

  /** The work on one recording. */
  interface Run extends AutoCloseable {
    /** Takes {@code count} samples of each channel, from index {@code from} on. */
    void push(float[][] channels, int from, int count);

    void finish();

    @Override
    void close();
  }
}
