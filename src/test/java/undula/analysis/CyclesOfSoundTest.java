package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Tone;
import undula.io.results.ResultJson;
import undula.io.results.ResultReader;
import undula.music.Analysis;
import undula.music.Cycle;
import undula.music.Note;
import undula.music.Pitch;
import undula.statistics.Against;
import undula.statistics.Quantity;
import undula.statistics.Statistics;
import undula.statistics.Topic;

/** Cycles, and the statistics that rest on them, from generated sound. */
class CyclesOfSoundTest {
  @TempDir Path folder;

  private static Analysis analysed(Tone... tones) {
    return new Analyser().analyse(Tone.inTurn(tones), Tone.RATE_HZ);
  }

  private static List<Cycle> cycles(Analysis analysis) {
    return Tone.regions(analysis).stream().flatMap(region -> region.cycles().stream()).toList();
  }

  private static double middleS(Cycle cycle) {
    return cycle.time().startS() + cycle.time().durationS() / 2;
  }

  private static double value(Analysis analysis, Quantity quantity, Against against, double place) {
    return Statistics.of(analysis).get(0).points(new Topic.Relation(quantity, against)).stream()
        .filter(point -> Math.abs(point.place() - place) < 1e-6)
        .findAny()
        .orElseThrow()
        .estimate()
        .value();
  }

  @Test
  void eachCycleHasItsOwnRateExtentPitchAndLevel() {
    Tone tone =
        Tone.straight(440, 3)
            .bent(t -> 10 * t + (20 + 10 * t) * Math.sin(2 * Math.PI * (5 * t + 0.3 * t * t)))
            .shaped(t -> -4 * t);
    List<Cycle> cycles = cycles(analysed(tone));
    Cycle first = cycles.get(0);
    assertThat(cycles)
        .hasSizeBetween(15, 17)
        .allSatisfy(
            cycle -> {
              double t = middleS(cycle);
              assertThat(cycle.rateHz()).isCloseTo(5 + 0.6 * t, within(0.08));
              assertThat(cycle.extentCents()).isCloseTo(20 + 10 * t, within(1.0));
              assertThat(Pitch.cents(cycle.pitchHz())).isCloseTo(10 * t, within(1.5));
              assertThat(cycle.levelDb() - first.levelDb())
                  .isCloseTo(-4 * (t - middleS(first)), within(0.3));
              // Neither the swell nor the drift passes for a lopsided shape.
              assertThat(cycle.shape().asymmetry()).isCloseTo(0, within(0.02));
              assertThat(cycle.shape().at(0)).isCloseTo(1, within(0.03));
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.45, 0.55})
  void asymmetryIsHowMuchLongerThePitchRises(double risingShare) {
    // The peak comes this much later than a sinusoid's, and the trough as much sooner.
    double lateRad = Math.PI * (risingShare - 0.5);
    double second = Math.sin(lateRad) / (2 * Math.cos(2 * lateRad));
    DoubleUnaryOperator lopsided =
        t -> 30 * (Math.cos(11 * Math.PI * t) + second * Math.sin(22 * Math.PI * t));
    assertThat(cycles(analysed(Tone.straight(440, 2).bent(lopsided))))
        .isNotEmpty()
        .allSatisfy(
            cycle ->
                assertThat(cycle.shape().asymmetry()).isCloseTo(2 * risingShare - 1, within(0.01)));
  }

  /** The rate rises by this share over the last half second. The vibrato dies away in any case. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.15})
  void aFinalRiseIsFoundOnlyWhereItIsPlayed(double rise) {
    Tone[] tones = new Tone[8];
    for (int i = 0; i < tones.length; i++) {
      double lengthS = 1.6 + 0.023 * i;
      tones[i] =
          Tone.straight(Pitch.hz(300 * (i % 4)), lengthS)
              .bent(
                  t ->
                      30
                          * Math.min(1, 0.3 + 3 * (lengthS - t))
                          * Math.sin(
                              2
                                  * Math.PI
                                  * 6
                                  * (t + rise * Math.pow(Math.max(0, t - lengthS + 0.5), 2))));
    }
    Analysis analysis = analysed(tones);
    double before = value(analysis, Quantity.RATE_CHANGE_PERCENT, Against.FROM_END_S, -0.9);
    assertThat(value(analysis, Quantity.RATE_CHANGE_PERCENT, Against.FROM_END_S, -0.2) - before)
        .isCloseTo(60 * rise, within(1.5));
    assertThat(value(analysis, Quantity.PITCH_IN_EXTENTS, Against.PHASE_DEG, 60))
        .isCloseTo(0.5, within(0.03));
  }

  @Test
  void theyAreInTheFilesTimeAndAreStoredWhole() throws IOException {
    Path sound =
        Tone.write(
            folder.resolve("a.wav"),
            Tone.inTurn(Tone.straight(330, 2), Tone.vibrato(440, 2, 6, 30)));
    Analysis analysis =
        new Analyser().with("start", 1.5).with("transfer-speed", 1.2).analyse(sound);
    assertThat(cycles(analysis))
        .hasSizeGreaterThan(8)
        .allSatisfy(
            cycle -> {
              assertThat(cycle.time().startS()).isGreaterThan(2);
              assertThat(cycle.time().durationS()).isCloseTo(1 / 6.0, within(0.004));
              assertThat(cycle.rateHz()).isCloseTo(5, within(0.1));
            });
    Path json = folder.resolve("a.json");
    try (OutputStream out = Files.newOutputStream(json)) {
      ResultJson.write(analysis, Map.of(), "", out);
    }
    assertThat(cycles(ResultReader.readWithoutCurves(json).analysis())).isEqualTo(cycles(analysis));
  }

  @Test
  void intonationIsAgainstTheOwnTuning() {
    double[] cents = {0, 200, 400, 500, 700, 900, 1120, 780};
    Analysis analysis =
        analysed(
            DoubleStream.of(cents)
                .mapToObj(each -> Tone.vibrato(Pitch.hz(each + 18), 0.8, 6, 15))
                .toArray(Tone[]::new));
    List<Note> notes = analysis.parts().get(0).notes();
    assertThat(notes.subList(0, 6))
        .allSatisfy(
            note ->
                assertThat(note.intonationCents(analysis.tuningHz()).orElseThrow())
                    .isCloseTo(0, within(2.0)));
    assertThat(notes.get(6).intonationCents(analysis.tuningHz()).orElseThrow())
        .isCloseTo(20, within(2.0));
    assertThat(notes.get(0).intonationCents(OptionalDouble.empty())).isEmpty();
  }
}
