package undula.present.plot;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Scenes;
import undula.io.results.RecordingRow;
import undula.io.results.ResultJson;
import undula.music.Analysis;
import undula.present.text.SummaryText;

class SoloistFiguresTest {
  @Test
  void theSummaryGivesTheSoloistFirstAndThenTheOthers() {
    assertThat(SummaryText.of(Scenes.accompanied("any")).lines())
        .containsExactly(
            "  Length   5.0 s",
            "  Soloist  part 1, heard with other sound",
            "  Caution  only 4 notes could be judged, too few to speak for a performance",
            "  Vibrato  2 of 4 judged notes, 50 % (95 % interval 15 to 85 %)",
            "           50 % of the judged notes' time, 2.0 of 4.0 s",
            "  Rate     5.50 Hz (95 % interval 4.26 to 7.10)",
            "  Extent   ±25.0 cents (95 % interval 11.1 to 56.5)",
            "  Tuning   A = 439.9 Hz, if it is within a quarter tone of --a4 440",
            "  Others   part 2, where only notes with vibrato are listed: 1.5 s in 1 note",
            "           8.00 Hz (5.29 to 12.10), ±80.0 cents (19.1 to 335.0)");
  }

  @Test
  void aRecordWithoutASoloistHasOnlyTheFiguresOfOthers() {
    Analysis orchestra = Scenes.withoutSoloist();
    assertThat(SummaryText.of(orchestra).lines())
        .containsExactly(
            "  Length   5.0 s",
            "  Soloist  no soloist was heard; --mode mix finds a section's vibrato",
            "  Others   part 2, where only notes with vibrato are listed: 1.5 s in 1 note",
            "           8.00 Hz (5.29 to 12.10), ±80.0 cents (19.1 to 335.0)");
    assertThat(SummaryText.overPlot(orchestra).get(0))
        .startsWith("No soloist")
        .contains("--mode mix");
    assertThat(SpectrogramPanel.key(orchestra, Sheet.screen()).get(0).getLabel())
        .isEqualTo("Part 2: vibrato of others");
    assertThat(
            Stream.of("rate_hz", "note_share", "slides_per_minute", "solo_s", "others_vibrato_s"))
        .map(name -> RecordingRow.of(orchestra).get(RecordingRow.NAMES.indexOf(name)))
        .containsExactly("", "", "", "0.00", "1.50");
  }

  @Test
  void aTuttiIsInTheSummaryAndTheJson() throws IOException {
    Analysis concerto =
        Scenes.plain("any", Scenes.part(1, Scenes.straight(0, 1, 440)))
            .withSoloist(Scenes.blank(), true);
    assertThat(SummaryText.of(concerto)).contains("solo for 1 s, and tutti for 4 s");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ResultJson.write(concerto, Map.of("recording", "a.wav"), "", out);
    assertThat(out.toString(StandardCharsets.UTF_8))
        .containsIgnoringWhitespaces(
            """
            "solo_stretches": [{"start_s": 0.000, "end_s": 1.000}],
            "tutti_stretches": [{"start_s": 1.000, "end_s": 5.000}]
            """);
  }

  @Test
  void aDrySoloistReadsAsAnySolo() {
    Analysis solo = Scenes.plain("any", Scenes.SOLOIST);
    assertThat(SummaryText.of(solo.withSoloist(Scenes.blank(), false)))
        .isEqualTo(SummaryText.of(solo));
  }

  @Test
  void aMixWithoutASoloistPoolsItsParts() {
    Analysis mix =
        Scenes.plain("any", Scenes.SOLOIST, Scenes.OTHER).asMix().withSpectrogram(Scenes.blank());
    assertThat(SummaryText.of(mix))
        .contains("Mode     mix", "3.5 s in 3 notes", "6.00 Hz")
        .doesNotContain("Soloist", "Others");
    assertThat(RecordingRow.of(mix)).containsSequence("6.000", "30.00", "0", "");
  }

  @ParameterizedTest
  @CsvSource({
    "cello, 4 to 7.5 Hz and ±8 to 30 cents for bowed strings",
    "bass, 4 to 5 Hz and ±8 to 30 cents for the double bass",
    "oboe, 5 to 8 Hz and ±4 to 10 cents for winds",
    "bass-voice, 5 to 7 Hz and ±50 to 100 cents for classical singers"
  })
  void theInstrumentChoosesTheTypicalRanges(String instrument, String ranges) {
    assertThat(SummaryText.of(Scenes.accompanied(instrument))).contains("Typical  " + ranges);
  }

  @Test
  void theRowOfARecordingIsTheSoloistsAndItsNewColumnsComeLast() {
    List<String> figures = RecordingRow.of(Scenes.accompanied("any"));
    assertThat(String.join(",", RecordingRow.arranged(List.of("name"), figures, List.of("remark"))))
        .startsWith("name,5.000,1,2,4,2,4.00,2.00,5.500,25.00,remark,1,1.50,4,0,0,4.00,");
  }

  @Test
  void theSummaryInJsonIsThatOfTheSoloistsPart() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ResultJson.write(Scenes.accompanied("any"), Map.of("recording", "a.wav"), "", out);
    JsonObject json =
        JsonParser.parseString(out.toString(StandardCharsets.UTF_8)).getAsJsonObject();
    assertThat(json.get("soloist").getAsBoolean()).isTrue();
    assertThat(json.get("summary"))
        .isEqualTo(json.getAsJsonArray("parts").get(0).getAsJsonObject().get("summary"));
  }
}
