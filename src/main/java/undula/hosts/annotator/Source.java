package undula.hosts.annotator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undula.io.audio.AudioReader;
import undula.io.files.InputLimits;
import undula.signal.Sound;

/** The sound that transforms run on: one file, or one channel from each of several. */
public record Source(List<Path> files, boolean multiplexed) {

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
    List<float[]> channels = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    int rateHz = 0;
    for (Path file : files) {
      AudioReader.Mono sound = AudioReader.mono(file, InputLimits.LONGEST_S);
      rateHz = channels.isEmpty() ? sound.rateHz() : rateHz;
      channels.add(sound.at(rateHz));
      sound.warnings().forEach(text -> warnings.add("in " + file + ", " + text));
    }
    int length = channels.stream().mapToInt(channel -> channel.length).max().orElse(0);
    channels.replaceAll(channel -> Arrays.copyOf(channel, length));
    listener.open(rateHz, channels.size()).accept(channels.toArray(float[][]::new), length);
    return warnings;
  }
}
