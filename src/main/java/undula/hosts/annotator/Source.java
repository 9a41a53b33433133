package undula.hosts.annotator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.io.audio.AudioReader;
import undula.io.files.InputLimits;
import undula.signal.Sound;

/** The sound that transforms run on: one file, or one channel from each of several. */
public record Source(List<Path> files, boolean multiplexed) {
  private static final int BLOCK = 4096;

  /** Hears of the format, and then takes the sound. */
  interface Listener {
    AudioReader.Sink open(int rateHz, int channels);
  }

  /** The file that results are named after. */
  public Path name() {
    return files.get(0);
  }

  /** Returns the warnings. */
  List<String> read(Listener listener) throws IOException {
    if (!multiplexed) {
      try (AudioReader reader = AudioReader.open(name())) {
        return reader.read(listener.open(reader.rateHz(), reader.channels()));
      }
    }
    InputLimits.checkFormat(Sound.RATE_HZ, files.size());
    List<AudioReader.Mono> sounds = new ArrayList<>();
    for (Path file : files) {
      sounds.add(AudioReader.mono(file, InputLimits.LONGEST_S));
    }
    int rateHz = sounds.get(0).rateHz();
    List<float[]> channels = sounds.stream().map(sound -> sound.at(rateHz)).toList();
    AudioReader.Sink sink = listener.open(rateHz, channels.size());
    int length = channels.stream().mapToInt(channel -> channel.length).max().orElse(0);
    for (int from = 0; from < length; from += BLOCK) {
      int at = from;
      sink.accept(
          channels.stream()
              .map(
                  channel ->
                      Arrays.copyOfRange(
                          channel,
                          Math.min(at, channel.length),
                          Math.min(at, channel.length) + BLOCK))
              .toArray(float[][]::new),
          Math.min(BLOCK, length - from));
    }
    return IntStream.range(0, files.size())
        .boxed()
        .flatMap(
            i -> sounds.get(i).warnings().stream().map(text -> "in " + files.get(i) + ", " + text))
        .toList();
  }
}
