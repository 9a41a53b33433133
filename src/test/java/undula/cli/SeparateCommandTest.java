package undula.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.analysis.MixTest;
import undula.media.AudioReader;

class SeparateCommandTest {
  @TempDir Path folder;

  static float[] read(Path file, int channel) throws IOException {
    FloatBuffer all = FloatBuffer.allocate(20 * Tone.RATE_HZ);
    try (AudioReader reader = AudioReader.open(file)) {
      assertThat(reader.read((channels, count) -> all.put(channels[channel], 0, count))).isEmpty();
    }
    return Arrays.copyOf(all.array(), all.position());
  }

  static double sdrDb(float[] signal, float[] estimate) {
    IntStream samples = IntStream.range(0, signal.length);
    double error = samples.mapToDouble(i -> Math.pow(signal[i] - estimate[i], 2)).sum();
    return 10
        * Math.log10(
            IntStream.range(0, signal.length).mapToDouble(i -> signal[i] * signal[i]).sum()
                / error);
  }

  @Test
  void theTwoFilesSumToTheInputAndOneHoldsTheVibrato() throws IOException {
    float[] solo = Tone.vibrato(466, 3, 6, 30).shaped(t -> -8).samples();
    float[] mix = Tone.together(solo, MixTest.piano(3));
    Path input = Tone.write(folder.resolve("duo.wav"), mix, mix);
    assertThat(Commands.run("separate", input, "--out", folder).status()).isZero();
    float[] vibrato = read(folder.resolve("duo.vibrato.wav"), 1);
    float[] rest = read(folder.resolve("duo.rest.wav"), 1);
    assertThat(Tone.together(vibrato, rest)).containsExactly(read(input, 1), within(1e-6f));
    assertThat(sdrDb(solo, vibrato)).isGreaterThan(sdrDb(solo, mix) + 10);
    Commands other = Commands.run("separate", input, "--out", folder, "--max-extent", 10);
    assertThat(other.err()).contains("--force");
    assertThat(read(folder.resolve("duo.vibrato.wav"), 1)).isEqualTo(vibrato);
  }
}
