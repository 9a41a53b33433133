package undula.io.audio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.Uncheck;
import undula.signal.ChannelMixer;

/**
 * A recording as mono MP3. It is made in memory, so no copy of a user's sound can be left behind.
 */
public final class Mp3Copy {
  // For the header, and the encoder's delay.
  private static final double SPARE_S = 1;

  private Mp3Copy() {}

  /**
   * Encodes an excerpt that has an end, at the file's speed.
   *
   * @param channel counted from 1, or 0 for all of them mixed
   */
  public static byte[] of(Path recording, int track, int channel, Excerpt excerpt, int bitsPerS)
      throws IOException {
    // The channel copies all its bytes at each write beyond its size, so it gets room for all.
    double roomS = excerpt.endS() - excerpt.startS() + SPARE_S;
    SeekableInMemoryByteChannel mp3 =
        new SeekableInMemoryByteChannel((int) (roomS * bitsPerS / Byte.SIZE));
    try (AudioReader reader = AudioReader.open(recording, track);
        Recorder recorder = Recorder.mp3(mp3, reader.rateHz(), bitsPerS)) {
      ChannelMixer mixer =
          new ChannelMixer(
              reader.rateHz(),
              reader.channels(),
              channel,
              (block, count) -> Uncheck.run(() -> recorder.add(new float[][] {block}, count)));
      reader.read(excerpt, (channels, count) -> mixer.push(channels, 0, count));
      mixer.flush();
      recorder.finish();
      return Arrays.copyOf(mp3.array(), (int) mp3.position());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
