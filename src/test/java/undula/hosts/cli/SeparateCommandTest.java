package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Tone;
import undula.analysis.MixTest;
import undula.io.audio.AudioReader;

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

  @Test
  void theSoloistAndTheAccompanimentSumToTheInput() throws IOException {
    float[] solo = Tone.vibrato(466, 3, 6, 30).shaped(t -> -8).samples();
    float[] mix = Tone.together(solo, MixTest.piano(3));
    Path input = Tone.write(folder.resolve("duo.wav"), mix, mix);
    Commands run =
        Commands.run(
            "separate", input, "--out", folder, "--layers", "soloist", "--instrument", "violin");
    assertThat(run.status()).isZero();
    float[] soloist = read(folder.resolve("duo.soloist.wav"), 1);
    float[] accompaniment = read(folder.resolve("duo.accompaniment.wav"), 1);
    assertThat(Tone.together(soloist, accompaniment))
        .containsExactly(read(input, 1), within(1e-6f));
    assertThat(sdrDb(solo, soloist)).isGreaterThan(sdrDb(solo, mix) + 10);
    assertThat(folder.resolve("duo.vibrato.wav")).doesNotExist();
  }

  @Test
  void theSoloistsStraightNotesAreTheSoloistsToo() throws IOException {
    float[] solo = Tone.inTurn(Tone.straight(440, 1), Tone.vibrato(523, 1, 6, 30));
    Path input = Tone.write(folder.resolve("solo.wav"), solo);
    Commands.run("separate", input, "--out", folder, "--layers", "soloist");
    assertThat(sdrDb(solo, read(folder.resolve("solo.soloist.wav"), 0))).isGreaterThan(15);
  }

  @Test
  void theLackOfASoloistIsWarnedOf() throws IOException {
    Path input = Tone.write(folder.resolve("rest.wav"), new float[Tone.RATE_HZ]);
    Commands run = Commands.run("separate", input, "--out", folder, "--layers", "soloist");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("no soloist was found");
  }

  @ParameterizedTest
  @CsvSource({
    "soloist, --score, song.mid, --layers cannot apply with a score",
    "soloist, --voices, 2, --layers cannot apply with a score or voices",
    "vibrato, --activity, who.csv, give a file for each part",
    "soloist, --templates, driedger-30, find no pitch",
    "soloist, --threshold, 0.5, without the published templates",
    "vibrato, --instrument, cello, without --layers soloist",
    "vibrato, --min-confidence, 0.5, --min-confidence",
    "soloist, --min-note-length, 1, --min-note-length",
    "drums, --channel, 1, must be vibrato or soloist"
  })
  void anOptionThatCannotApplyIsWrongUsage(
      String layers, String option, String value, String hint) {
    Commands run =
        Commands.run("separate", folder.resolve("a.wav"), "--layers", layers, option, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(hint);
  }
}
