package undula.study.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.io.files.BadFile;
import undula.music.Analysis;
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
    for (Path file : Inputs.entries(folder)) {
      if (Files.isRegularFile(file)) {
        try {
          loops.add(Attempt.blaming(file, () -> loop(file)));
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
    Analysis analysis = new Analyser().with("mode", "solo").analyse(tone.samples(), tone.rateHz());
    return Loop.of(tone.at(Instrument.RATE_HZ), analysis.parts().get(0));
  }
}
