package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.io.files.Decimals;

class EvaluateCommandTest {
  private static final String HEADER = "start_s,end_s,pitch_hz,vibrato,rate_hz,extent_cents\n";

  @TempDir Path folder;
  private Path labelled;

  /** Two seconds each of A4 at 6 Hz and ±20 cents, of a straight C5, and of E5 at 5 Hz and ±30. */
  @BeforeEach
  void record() throws IOException {
    labelled = Files.createDirectory(folder.resolve("labelled"));
    Tone.write(
        labelled.resolve("take.wav"),
        Tone.inTurn(swung(440, 6, 20), swung(523.25, 6, 0), swung(659.26, 5, 30)));
  }

  private static Tone swung(double hz, double rateHz, double cents) {
    return Tone.straight(hz, 2).bent(t -> cents * Math.sin(2 * Math.PI * rateHz * t));
  }

  private Commands evaluate(String labels) throws IOException {
    Files.writeString(labelled.resolve("take.truth.csv"), labels);
    return Commands.run("evaluate", labelled, "--out", folder, "--mode", "solo", "--force");
  }

  private double figure(String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("labelled.evaluation.csv"));
    return Decimals.parse(
        lines.get(1).split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf(name)]);
  }

  @Test
  void trueLabelsScoreFullMarks() throws IOException {
    Commands run = evaluate(HEADER + "0,2,440,yes,6,20\n2,4,523.25,no,,\n4,6,659.26,yes,5,30\n");

    assertThat(run.err()).isEmpty();
    assertThat(run.out()).containsPattern("note_f +1.000").containsPattern("notes_found +1.000");
    assertThat(figure("rate_error_p90_hz")).isLessThan(0.05);
    assertThat(figure("extent_error_p90_percent")).isLessThan(3);
    assertThat(figure("sure_and_wrong")).isZero();
    assertThat(figure("raw_pitch_accuracy")).isNaN();
  }

  @Test
  void eachDisagreementCostsWhatItsDefinitionSays() throws IOException {
    Files.writeString(
        labelled.resolve("take.truth-pitch.csv"),
        IntStream.range(0, 600)
            .mapToObj(i -> i / 100.0 + ",440\n")
            .collect(Collectors.joining("", "time_s,f0_hz\n", "")));

    evaluate(HEADER + "0,2,440,yes,6.5,25\n2,4,523.25,yes,6,20\n4,6,330,no,,\n");

    assertThat(figure("raw_pitch_accuracy")).isCloseTo(1 / 3.0, within(0.02));
    assertThat(figure("notes_found")).isEqualTo(0.667);
    assertThat(figure("note_f")).isEqualTo(0.667);
    assertThat(figure("ghost_share")).isCloseTo(0.5, within(0.05));
    assertThat(figure("rate_error_median_hz")).isCloseTo(0.5, within(0.03));
    assertThat(figure("extent_error_median_percent")).isCloseTo(20, within(2.0));
    assertThat(figure("sure_and_wrong")).isEqualTo(0.5);
    assertThat(figure("rate_within_margin")).isZero();
  }

  @Test
  void aRowOfUnitsIsReadAndAnotherUnitIsWarnedOf() throws IOException {
    Commands run =
        evaluate("start_s,end_s,vibrato,rate_hz,extent (semitones)\ns,s,,Hz,\n0,2,yes,6.5,0.2\n");

    assertThat(figure("rate_error_p90_hz")).isCloseTo(0.5, within(0.03));
    assertThat(figure("extent_error_p90_percent")).isNaN();
    assertThat(run.err()).contains("'extent (semitones)' is not read; name it extent_cents");
  }

  @Test
  void labelsNeedNoPitchAndMayComeFromASpreadsheet() throws IOException {
    evaluate(
        "\uFEFFStart (ms);End (ms);Vibrato;Rate (Hz)\r\n0;2000;TRUE;6,0\r\n2000;4000;;\r\n4000;6000;Yes;5,0\r\n");

    assertThat(figure("notes_judged")).isEqualTo(2);
    assertThat(figure("note_f")).isEqualTo(1);
    assertThat(figure("rate_error_p90_hz")).isLessThan(0.05);
    assertThat(figure("extent_error_p90_percent")).isNaN();
  }

  @Test
  void aBadVerdictIsRefusedWithItsPlace() throws IOException {
    Commands run = evaluate(HEADER + "0,2,440,perhaps,6,20\n");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("take.truth.csv", "line 2", "'perhaps'");
  }

  @Test
  void aRecordingWithoutLabelsIsNamedAndOneThatFailsWithholdsTheFigures() throws IOException {
    Files.writeString(labelled.resolve("broken.wav"), "no sound");
    String labels = HEADER + "0,2,440,yes,6,20\n";
    assertThat(evaluate(labels).err()).contains("has no broken.truth.csv, and is not scored");

    Files.writeString(labelled.resolve("broken.truth.csv"), labels);
    Commands run = evaluate(labels);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("broken.wav", "no figures are given");
    assertThat(run.out()).doesNotContain("note_f");
  }
}
