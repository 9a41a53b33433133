package undula.study.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.io.files.BadFile;
import undula.signal.UnusableInput;
import undula.synthesis.violin.Instrument;
import undula.synthesis.violin.Loop;
import undula.synthesis.violin.Sampler;

/** Reads a folder of steady tones. */
public final class SampleFolder {
  private static final double LONGEST_TONE_S = 60;

  private SampleFolder() {}

  /** The sampler for a folder of steady tones. Files that are none are reported and left out. */
  public static Instrument sampler(Path folder, Consumer<String> warnings) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new BadFile(folder, "not a folder");
    }
    List<Loop> loops = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files
              .filter(
                  each ->
                      Files.isRegularFile(each)
                          && !String.valueOf(each.getFileName()).startsWith("."))
              .sorted()
              .toList()) {
        try {
          loops.add(loop(file));
        } catch (BadFile e) {
          warnings.accept(e.getMessage() + "; it was left out");
        }
      }
    }
    if (loops.isEmpty()) {
      throw new BadFile(folder, "it holds no steady tones");
    }
    return new Sampler(loops);
  }

  private static Loop loop(Path file) throws IOException {
    AudioReader.Mono tone = AudioReader.mono(file, LONGEST_TONE_S);
    try {
      return Loop.of(
          tone.at(Instrument.RATE_HZ),
          new Analyser()
              .with("mode", "solo")
              .analyse(tone.samples(), tone.rateHz())
              .parts()
              .get(0));
    } catch (UnusableInput e) {
      throw new BadFile(file, String.valueOf(e.getMessage()));
    }
  }
}
