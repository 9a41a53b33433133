package undula.synthesis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Trio;
import undula.io.tables.PhraseFile;
import undula.score.Score;
import undula.score.ScoreFile;

class RulesTest {
  @TempDir Path folder;

  private static RuleEnvelope note(double seconds, double levelDb, double charge) {
    return new RuleEnvelope(Style.USUAL::get, new Setting(seconds, levelDb, 0, charge), 0);
  }

  @Test
  void aLongNoteHasThePapersEnvelopes() {
    RuleEnvelope note = note(3, 0, 0);
    assertThat(DoubleStream.of(0.59, 0.6, 0.95, 2.7, 3).map(note::extentCents).toArray())
        .containsExactly(new double[] {0, 40 / 3.0, 20, 20, 40 / 3.0}, within(1e-9));
    assertThat(DoubleStream.of(1, 3 - 3 / 6.45, 3).map(note::rateHz).toArray())
        .containsExactly(new double[] {6, 6, 6.9}, within(1e-9));
    assertThat(note.levelDb(0.6)).isGreaterThan(note.levelDb(0.4)).isGreaterThan(note.levelDb(0.8));
  }

  @Test
  void aShortNoteHasNoVibratoAndLevelAndChargeWidenOthers() {
    assertThat(note(0.34, 0, 0).extentCents(0.2)).isZero();
    assertThat(note(3, 6, 0).extentCents(2)).isCloseTo(25.4, within(0.1));
    assertThat(note(3, 0, 6).extentCents(2)).isCloseTo(25.4, within(0.1));
    assertThat(note(3, 0, 6).rateHz(2)).isCloseTo(6.45, within(0.01));
  }

  private double[] charges(String xml) throws IOException {
    Score score = ScoreFile.read(Files.writeString(folder.resolve("s.xml"), xml));
    return score.notes().stream()
        .filter(note -> note.part() == 0)
        .limit(2)
        .mapToDouble(new Charge(score)::of)
        .toArray();
  }

  @Test
  void chargeIsAgainstAChordSymbolOrElseATriadOrElseTheKey() throws IOException {
    String largo = Files.readString(Path.of("test-audio/largo.musicxml"));
    assertThat(charges(largo)).containsExactly(4, 1);
    assertThat(
            charges(
                largo.replaceFirst(
                    "<note>", "<harmony><root><root-step>B</root-step></root></harmony><note>")))
        .containsExactly(1, 3.5);
    // The second chord is D minor, with F at the top.
    assertThat(charges(Trio.musicXml())[1]).isEqualTo(4.5);
  }

  @Test
  void givenPhrasesNestAndAnUnknownBarIsNamed() throws IOException {
    Score score = ScoreFile.read(Path.of("test-audio/largo.musicxml"));
    Path table = Files.writeString(folder.resolve("p.csv"), "Last bar;First bar\r\n8;1\r\n4;1\r\n");
    assertThat(Phrases.given(score, PhraseFile.read(table)).arch(0)).isCloseTo(-1, within(1e-9));
    assertThatThrownBy(() -> Phrases.given(score, List.of(new PhraseFile.Bars(1, 9))))
        .hasMessage("the score has no bar 9");
  }

  @Test
  void aStyleIsReadAsPeopleTypeIt() throws IOException {
    Path file = folder.resolve("style.json");
    Files.writeString(
        file, "\uFEFF{ // slow\r\n “Rate”: 5,5, final_rate: \"0\", }", StandardCharsets.UTF_16LE);
    assertThat(Style.read(file))
        .hasToString(Style.USUAL.with("rate", 5.5).with("final-rate", 0).toString());
    Map.of(
            "{\"rat\": 5}",
            "no parameter 'rat'",
            "{\"rate\": 50}",
            "2 to 12 Hz",
            "{\"format_version\": 2}",
            "later Undula",
            "[1]",
            "not a JSON object")
        .forEach(
            (text, cause) ->
                assertThatThrownBy(() -> Style.read(Files.writeString(file, text)))
                    .hasMessageContainingAll("style.json", cause));
  }
}
