package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Tone;
import undula.io.audio.AudioReader;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Pitch;
import undula.music.Trace;
import undula.signal.Butterworth;
import undula.signal.Series;
import undula.signal.Span;

class RetoucherTest {
  private static final int RATE_HZ = Tone.RATE_HZ;
  private static final Retoucher STRAIGHT = new Retoucher().withExtentScale(0);
  private static final Tone REST = Tone.straight(440, 0.5).shaped(t -> -300);

  @TempDir Path folder;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Result(float[][] before, float[][] after, Analysis analysis, Retouching done) {
    Note note(int index) {
      return analysis.parts().get(0).notes().get(index);
    }

    double figure(int note, Figure figure) {
      return note(note).figures().orNaN(figure);
    }
  }

  private static float[][] read(Path file) throws IOException {
    try (AudioReader reader = AudioReader.open(file)) {
      float[][] all = new float[reader.channels()][0];
      reader.read(
          (block, count) ->
              Arrays.setAll(all, c -> ArrayUtils.addAll(all[c], Arrays.copyOf(block[c], count))));
      return all;
    }
  }

  private static Result retouched(
      Path folder, Retoucher retoucher, String name, float[]... channels) throws IOException {
    Path take = Tone.write(folder.resolve("take.wav"), channels);
    Path out = folder.resolve(name);
    Retouching done = retoucher.withForce().retouch(take, new Analyser().analyse(take), out);
    return new Result(read(take), read(out), new Analyser().analyse(out), done);
  }

  private Result retouched(Retoucher retoucher, Tone... tones) throws IOException {
    return retouched(folder, retoucher, "out.wav", Tone.inTurn(tones));
  }

  /** The amplitude of a steady sinusoid from 1 to 2 s. */
  private static double amplitude(float[] samples, double hz) {
    double re = 0;
    double im = 0;
    for (int i = RATE_HZ; i < 2 * RATE_HZ; i++) {
      double weight = 2 * (1 - Math.cos(2 * Math.PI * i / RATE_HZ)) / RATE_HZ;
      re += weight * samples[i] * Math.cos(2 * Math.PI * hz * i / RATE_HZ);
      im += weight * samples[i] * Math.sin(2 * Math.PI * hz * i / RATE_HZ);
    }
    return Math.hypot(re, im);
  }

  private static double swingCents(Result result, int note) {
    Span frames = Span.during(result.note(note).time()).widened(-25);
    double[] hz =
        result.analysis.parts().get(0).curve(Trace.F0_HZ).slice(frames.from(), frames.length());
    return Math.sqrt(2) * Series.spread(Arrays.stream(hz).map(Pitch::cents).toArray());
  }

  @Property(tries = 12, seed = "29")
  void analysingARetouchedToneGivesWhatWasAskedFor(
      @ForAll @IntRange(min = 100, max = 1300) int hz,
      @ForAll @IntRange(min = 45, max = 75) int oldDeciHz,
      @ForAll @IntRange(min = 10, max = 70) int oldCents,
      @ForAll @IntRange(min = 40, max = 85) int deciHz,
      @ForAll @IntRange(min = 8, max = 80) int cents)
      throws IOException {
    Path own = Files.createTempDirectory("retouch");
    try {
      Retoucher retoucher = new Retoucher().withRateHz(deciHz / 10.0).withExtentCents(cents);
      Result result =
          retouched(
              own,
              retoucher,
              "out.wav",
              Tone.inTurn(REST, Tone.vibrato(hz, 2, oldDeciHz / 10.0, oldCents), REST));
      assertThat(result.analysis.parts().get(0).notes()).hasSize(1);
      assertThat(result.figure(0, Figure.RATE_HZ)).isCloseTo(deciHz / 10.0, within(0.05));
      assertThat(result.figure(0, Figure.EXTENT_CENTS)).isCloseTo(cents, within(0.04 * cents));
      assertThat(Pitch.cents(result.figure(0, Figure.PITCH_HZ)))
          .isCloseTo(Pitch.cents(hz), within(2.0));
    } finally {
      PathUtils.deleteDirectory(own);
    }
  }

  @Test
  void theOnsetTheGrowthAndASlideAreKept() throws IOException {
    Tone tone =
        Tone.straight(440, 3)
            .bent(
                t ->
                    -200 * Math.max(0, 1 - t / 0.2)
                        + 20 * Math.max(0, t - 0.8) * Math.sin(2 * Math.PI * 6 * t));
    Analysis before = new Analyser().analyse(tone.samples(), RATE_HZ);
    Result result = retouched(new Retoucher().withRateHz(4.5).withExtentScale(0.8), tone);
    assertThat(Tone.regions(result.analysis).get(0).cycles())
        .hasSizeGreaterThan(5)
        .allSatisfy(
            cycle ->
                assertThat(cycle.extentCents())
                    .isCloseTo(16 * (cycle.time().startS() + 0.11 - 0.8), within(2.0)));
    assertThat(result.analysis.parts().get(0).slides()).hasSize(1);
    assertThat(result.analysis.parts().get(0).slides().get(0).intervalCents())
        .isCloseTo(before.parts().get(0).slides().get(0).intervalCents(), within(8.0));
  }

  @Test
  void aStraightenedNoteDoesNotThrobNorRingOn() throws IOException {
    Tone tone = Tone.vibrato(440, 3, 6, 30).shaped(t -> 2 * Math.sin(2 * Math.PI * 6 * t + 1));
    float[] sound = tone.samples();
    for (int delay : new int[] {997, 1663, 2711}) {
      for (int i = sound.length - 1; i >= delay; i--) {
        sound[i] += 0.3f * sound[i - delay];
      }
    }
    Result result = retouched(folder, STRAIGHT, "out.wav", sound);
    assertThat(swingCents(result, 0)).isLessThan(1.5);
    assertThat(Series.spread(result.analysis.parts().get(0).curve(Trace.LEVEL_DB).slice(50, 200)))
        .isLessThan(0.2);
    // The old vibrato would show as sidebands.
    assertThat(amplitude(result.after[0], 886) + amplitude(result.after[0], 874))
        .isLessThan(0.1 * amplitude(result.after[0], 880));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.wav", "out.FLAC"})
  void theAccompanimentTheChannelsAndAllOutsideTheNoteStay(String name) throws IOException {
    float[] left = Tone.inTurn(REST, Tone.vibrato(440, 2, 6, 30), REST);
    float[] right = new float[left.length];
    for (int i = 0; i < left.length; i++) {
      float held =
          (float)
              (0.03
                  * (Math.sin(2 * Math.PI * 330 * i / RATE_HZ)
                      + Math.sin(2 * Math.PI * 494 * i / RATE_HZ)));
      right[i] = 0.4f * left[i] + held;
      left[i] += 0.5f * held;
    }
    Result result = retouched(folder, STRAIGHT, name, left, right);
    assertThat(result.after).hasDimensions(2, left.length);
    for (int c = 0; c < 2; c++) {
      assertThat(Arrays.mismatch(result.after[c], result.before[c]))
          .isBetween((int) (0.47 * RATE_HZ), (int) (0.6 * RATE_HZ));
      assertThat(result.after[c])
          .endsWith(Arrays.copyOfRange(result.before[c], (int) (2.53 * RATE_HZ), left.length));
      for (double hz : new double[] {330, 494}) {
        assertThat(amplitude(result.after[c], hz) / amplitude(result.before[c], hz))
            .isCloseTo(1, within(0.01));
      }
    }
    assertThat(amplitude(result.after[1], 880) / amplitude(result.after[0], 880))
        .isCloseTo(0.4, within(0.005));
    assertThat(swingCents(result, 0)).isLessThan(1);
  }

  @Test
  void theEdgesOfANoteDoNotClick() throws IOException {
    Result result =
        retouched(
            new Retoucher().withRateHz(4).withExtentScale(2),
            Tone.vibrato(200, 1.03, 6, 30),
            Tone.vibrato(300, 1.1, 5.4, 40));
    // The tones have nothing above 2.5 kHz, where a click would have most.
    Butterworth high = Butterworth.highPass(0.3);
    ToDoubleFunction<float[]> peak =
        samples ->
            Arrays.stream(
                    high.bothWays(
                        high.bothWays(
                            IntStream.range(0, samples.length)
                                .mapToDouble(i -> samples[i])
                                .toArray())))
                .map(Math::abs)
                .max()
                .orElseThrow();
    assertThat(result.done.changed()).hasSize(2);
    assertThat(peak.applyAsDouble(result.after[0]))
        .isLessThan(peak.applyAsDouble(result.before[0]) + 2e-4);
  }

  @Test
  void theRulesGiveStraightNotesOrAllNotesAVibrato() throws IOException {
    Tone[] tones = {Tone.straight(440, 2), Tone.vibrato(523, 2, 7, 40)};
    Retoucher styled =
        new Retoucher()
            .withStyle(
                Files.writeString(
                    folder.resolve("a.json"),
                    "{\"rate\": 5, \"extent\": 25, \"final-rate\": 0, \"charge-rate\": 0}"));
    Result added = retouched(styled.with(Retoucher.Vibrato.ADD), tones);
    assertThat(added.figure(0, Figure.RATE_HZ)).isCloseTo(5, within(0.1));
    assertThat(added.figure(0, Figure.DELAY_S)).isCloseTo(0.6, within(0.12));
    assertThat(added.figure(1, Figure.RATE_HZ)).isCloseTo(7, within(0.05));
    Result replaced = retouched(styled.withExtentCents(30), tones);
    assertThat(replaced.figure(1, Figure.RATE_HZ)).isCloseTo(5, within(0.1));
    assertThat(replaced.figure(1, Figure.EXTENT_CENTS)).isCloseTo(30, within(2.0));
    assertThat(retouched(new Retoucher().withExtentCents(30), tones).note(0).hasVibrato())
        .isFalse();
  }

  @Test
  void nothingClips() throws IOException {
    float[] loud =
        Tone.vibrato(440, 2, 6, 20).shaped(t -> 2 * Math.sin(2 * Math.PI * 6 * t)).samples();
    double peak =
        IntStream.range(0, loud.length).mapToDouble(i -> Math.abs(loud[i])).max().orElseThrow();
    for (int i = 0; i < loud.length; i++) {
      loud[i] = (float) (0.99 * loud[i] / peak);
    }
    Result result = retouched(folder, new Retoucher().withExtentScale(2), "out.wav", loud);
    assertThat(
            IntStream.range(0, loud.length)
                .mapToDouble(i -> Math.abs(result.after[0][i]))
                .max()
                .orElseThrow())
        .isBetween(0.99, 1.0);
    assertThat(result.done.warnings()).singleElement().asString().contains("would have clipped");
    assertThat(result.figure(0, Figure.EXTENT_CENTS)).isCloseTo(40, within(1.5));
  }

  @Test
  void aScaleOfOneChangesNoSample() throws IOException {
    Result result = retouched(new Retoucher().withExtentScale(1), Tone.vibrato(440, 1, 6, 20));
    assertThat(result.after).isEqualTo(result.before);
    assertThatThrownBy(() -> new Retoucher().withRateHz(40))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
