package undula.io.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Scenes;
import undula.music.Analysis;

/** Verdicts and doubt in the tables, the JSON and the labels. */
class VerdictFilesTest {
  private static final Analysis ANALYSIS = Scenes.plain("any", Scenes.EVERY_VERDICT);
  private static final String[] NOTE_LABELS = {
    "A4 5.0 Hz ±20 c",
    "B4",
    "C5 7.0 Hz ±40 c (doubtful)",
    "D5 (doubtful)",
    "E5 (trill)",
    "A4 (cannot tell)"
  };

  private interface Writing {
    void to(Analysis analysis, OutputStream out) throws IOException;
  }

  private static String text(Analysis analysis, Writing writing) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writing.to(analysis, out);
    return out.toString(StandardCharsets.UTF_8);
  }

  private static List<CSVRecord> rows(Analysis analysis, Writing table) throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(text(analysis, table)))
        .getRecords();
  }

  private static JsonObject json(Analysis analysis) throws IOException {
    return JsonParser.parseString(
            text(analysis, (it, out) -> ResultJson.write(it, Map.of(), "", out)))
        .getAsJsonObject();
  }

  private static String inRow(Analysis analysis, String column) {
    return RecordingRow.of(analysis).get(RecordingRow.NAMES.indexOf(column));
  }

  @Test
  void theTablesSayWhichRowsCount() throws IOException {
    assertThat(rows(ANALYSIS, Tables::notes))
        .extracting(
            row -> row.get("vibrato") + "," + row.get("ornament") + "," + row.get("counted"))
        .containsExactly("yes,,yes", "no,,yes", "yes,,no", "no,,no", ",trill,no", ",,no");
    assertThat(rows(ANALYSIS, Tables::regions))
        .extracting(row -> row.get("counted"))
        .containsExactly("yes", "no");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.65, 0.8, 0.92, 1})
  void everySummaryFollowsFromTheTablesWithAnyFilter(double least) throws IOException {
    Analysis analysis = Scenes.with("min-confidence", least, Scenes.EVERY_VERDICT);
    long judged =
        rows(analysis, Tables::notes).stream()
            .filter(row -> row.get("counted").equals("yes"))
            .count();
    double vibratoS =
        rows(analysis, Tables::regions).stream()
            .filter(row -> row.get("counted").equals("yes"))
            .mapToDouble(
                row ->
                    Double.parseDouble(row.get("end_s")) - Double.parseDouble(row.get("start_s")))
            .sum();
    JsonObject json = json(analysis);
    JsonObject part = json.getAsJsonArray("parts").get(0).getAsJsonObject();
    JsonObject summary = json.getAsJsonObject("summary");
    assertThat(part.get("summary")).isEqualTo(summary);
    assertThat(summary.get("notes_judged").getAsLong()).isEqualTo(judged);
    assertThat(summary.get("vibrato_s").getAsDouble()).isEqualTo(vibratoS);
    assertThat(part.getAsJsonArray("notes").asList())
        .filteredOn(note -> note.getAsJsonObject().get("counted").getAsString().equals("yes"))
        .hasSize((int) judged);
    assertThat(inRow(analysis, "notes_judged")).isEqualTo("" + judged);
  }

  @Test
  void theJsonAndTheRowOfARecordingHaveIntervalsAndTheTuning() throws IOException {
    JsonObject json = json(ANALYSIS);
    assertThat(json.get("tuning_hz").getAsDouble()).isEqualTo(440);
    assertThat(json.get("summary").toString())
        .contains(
            "\"notes_doubtful\":2,\"notes_not_judged\":2,\"judged_s\":2.00",
            "\"note_share\":0.500,\"note_share_low\":0.046,\"note_share_high\":0.954",
            "\"time_share\":0.500",
            "\"median_low\":" + inRow(ANALYSIS, "rate_low_hz"),
            "\"median_high\":" + inRow(ANALYSIS, "extent_high_cents"));
    assertThat(inRow(ANALYSIS, "rate_low_hz")).startsWith("3.30");
    assertThat(inRow(ANALYSIS, "extent_high_cents")).startsWith("83.");
    assertThat(inRow(ANALYSIS, "tuning_hz")).isEqualTo("440.0");
  }

  @Test
  void aMixAndTheOthersHaveNoShare() throws IOException {
    assertThat(inRow(ANALYSIS.asMix().withSpectrogram(Scenes.blank()), "note_share")).isEmpty();
    assertThat(inRow(ANALYSIS.asMix().withSpectrogram(Scenes.blank()), "time_share")).isEmpty();
    JsonObject others =
        json(Scenes.accompanied("any")).getAsJsonArray("parts").get(1).getAsJsonObject();
    assertThat(others.get("summary").toString())
        .contains("\"every_note\":false", "\"note_share\":null", "\"time_share\":null");
  }

  @Test
  void labelsTellTheVerdictsApart() throws IOException {
    assertThat(
            text(ANALYSIS, AudacityLabels::notes).lines().map(line -> line.replaceAll(".*\t", "")))
        .containsExactly(NOTE_LABELS);
    assertThat(text(ANALYSIS, AudacityLabels::regions).lines())
        .containsExactly("0.000\t1.000\t5.0 Hz ±20 c", "2.000\t3.000\t7.0 Hz ±40 c (doubtful)");
    assertThat(text(ANALYSIS, TextGrid::write)).containsSubsequence(NOTE_LABELS);
    assertThat(text(Scenes.with("min-confidence", 0.5, Scenes.EVERY_VERDICT), TextGrid::write))
        .doesNotContain("doubtful");
  }

  @Test
  void aSessionMarksNotesAndPassages() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Session.write(ANALYSIS, Path.of("take.wav"), 44_100, packed);
    try (BZip2CompressorInputStream in =
        new BZip2CompressorInputStream(new ByteArrayInputStream(packed.toByteArray()))) {
      assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .contains("\"A4\"", "\"C5 (doubtful)\"", "\"E5 (trill)\"", "\"7.0 Hz ±40 c (doubtful)\"");
    }
  }
}
