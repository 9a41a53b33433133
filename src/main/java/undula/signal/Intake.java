package undula.signal;

import java.util.function.Consumer;
import java.util.function.Function;

/** Takes blocks of any size and number of channels, and works on them as chunks of mono sound. */
public final class Intake<R> implements AutoCloseable {
  private final int rateHz;
  private final Chunks<R> chunks;
  private final ChannelMixer mixer;

  /**
   * Prepares for a recording.
   *
   * @param channel the one to take, counted from 1, or 0 for all
   * @throws IllegalArgumentException if the recording has no such channel
   */
  public Intake(
      int rateHz, int channels, int channel, Function<Chunk, R> work, Consumer<R> results) {
    checkChannel(channels, channel);
    this.rateHz = rateHz;
    chunks = new Chunks<>(rateHz, work, results);
    mixer = new ChannelMixer(rateHz, channels, channel, chunks::push);
  }

  /** Refuses a channel that a recording lacks. */
  public static void checkChannel(int channels, int channel) {
    if (channel > channels) {
      throw new UnusableInput("it has no channel " + channel + ", only " + channels);
    }
  }

  public void push(float[][] channels, int from, int count) {
    mixer.push(channels, from, count);
  }

  /** The length of what has been taken in; exact after {@link #finish}. */
  public double durationS() {
    return (double) chunks.samples() / rateHz;
  }

  public boolean sawDamage() {
    return mixer.sawDamage();
  }

  /** Works on what is left, and waits for every result. */
  public void finish() {
    mixer.flush();
    chunks.finish();
  }

  @Override
  public void close() {
    chunks.close();
  }
}
