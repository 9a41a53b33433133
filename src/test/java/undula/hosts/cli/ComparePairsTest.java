package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.Tune;
import undula.io.results.NotesMidi;
import undula.io.results.ResultJson;
import undula.music.Pitch;
import undula.score.ScoreFile;
import undula.score.ScoreNote;

/**
 * {@code compare} with a reference, statistics and trends, and the files of {@code analyse} that go
 * with them.
 */
class ComparePairsTest {
  private static final Tune TUNE = Tune.of(3, 40);

  @TempDir Path folder;

  private Path store(String name, Tune tune) throws IOException {
    Path file = Files.createDirectories(folder.resolve("results")).resolve(name + ".json");
    try (OutputStream out = Files.newOutputStream(file)) {
      ResultJson.write(tune.analysis(), Map.of("recording", name + ".wav"), name, out);
    }
    return file;
  }

  private Commands compare(Object... options) {
    return Commands.run(
        Stream.concat(
                Stream.of("compare", folder.resolve("results"), "--force", "--out", folder),
                Stream.of(options))
            .toArray());
  }

  private List<Map<String, String>> rows(String table) throws IOException {
    return Csv.rows(folder.resolve(table));
  }

  private Path midi(Tune tune) throws IOException {
    Path file = folder.resolve("score.mid");
    try (OutputStream out = Files.newOutputStream(file)) {
      NotesMidi.write(tune.analysis(), out);
    }
    return file;
  }

  @Test
  void anotherPieceIsRefusedByNameAndTheRestIsPaired() throws IOException {
    Path reference = store("a", TUNE);
    store("=b", TUNE.stretches(0, 36).fasterVibrato(0.5).free(1.2, 1));
    store("waltz", Tune.of(4, 40));
    Commands run = compare("--reference", reference, "--write", "csv,json,pdf");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("waltz.json: it is not paired with", "another piece");
    assertThat(run.out()).contains("=b against a: 36 of its 36 notes paired", "0.50 Hz faster");
    assertThat(Files.readString(folder.resolve("comparison-pairs.csv")))
        .startsWith("recording,start_s,end_s,reference_start_s,reference_end_s,");
    List<Map<String, String>> rows = rows("comparison-pairs.csv");
    assertThat(rows)
        .hasSize(40)
        .allSatisfy(row -> assertThat(row).containsEntry("recording", "'=b"));
    assertThat(rows.subList(0, 36))
        .allSatisfy(
            row ->
                assertThat(row)
                    .containsEntry("reference_vibrato", row.get("vibrato"))
                    .containsEntry("slide", "no"));
    assertThat(rows.get(39))
        .containsEntry("start_s", "")
        .containsEntry("slide", "")
        .containsEntry("reference_slide", "no");
    assertThat(rows("comparison-differences.csv").get(0))
        .containsEntry("figure", "rate_hz")
        .containsEntry("difference", "0.500");
    JsonObject json =
        JsonParser.parseString(Files.readString(folder.resolve("comparison.json")))
            .getAsJsonObject();
    assertThat(
            json.getAsJsonArray("differences")
                .get(0)
                .getAsJsonObject()
                .get("recording")
                .getAsString())
        .isEqualTo("=b");
    assertThat(folder.resolve("comparison-pairs.pdf")).isNotEmptyFile();
    assertThat(compare("--write", "csv").err())
        .contains("comparison-pairs.csv: warning: it is left from another comparison");
  }

  @Test
  void aScoreGivesStoredResultsBarsAndBeats() throws IOException {
    Tune even = TUNE.with(step -> new Tune.Step(step.index(), step.cents(), 1, 6));
    Path reference = store("a", even.free(0.8, 1));
    store("b", even.free(0.6, 2).higher(200));
    assertThat(compare("--reference", reference, "--score", midi(even), "--write", "csv").status())
        .isZero();
    // The score has a note a second from 0.5 s on, in bars of four seconds.
    assertThat(rows("comparison-pairs.csv").get(9))
        .containsEntry("bar", "3")
        .containsEntry("beat", "2.500");
    assertThat(compare("--reference", reference, "--score", midi(Tune.of(4, 40))).err())
        .contains("score.mid: it does not fit the notes of");
  }

  @Test
  void whatCannotBePairedIsSaid() throws IOException {
    Path reference = store("a", TUNE);
    assertThat(compare("--reference", reference).err())
        .contains("a.json: there is no other performance");
    assertThat(compare("--reference", folder.resolve("gone.json")).err()).contains("gone.json");
    assertThat(compare("--write", "html").status()).isEqualTo(2);
    Path empty = store("empty", new Tune(List.of()));
    assertThat(compare("--reference", empty).err())
        .contains("empty.json: it has no notes, and so cannot be the reference");
    assertThat(compare("--reference", reference).err())
        .contains("empty.json: it is not paired with", "it has no notes");
    Files.writeString(reference, Files.readString(reference).substring(0, 500));
    assertThat(compare("--reference", reference).err())
        .contains("damaged", "it is the reference and failed");
  }

  @Test
  void aRecordingStandsForItsStoredResultAndItsNotesAreAScore() throws IOException {
    Tune tune = TUNE.stretches(0, 16);
    for (String name : List.of("a", "b")) {
      Tone[] tones =
          tune.higher(40).steps().stream()
              .map(
                  step ->
                      Tone.vibrato(
                          Pitch.hz(step.cents()), step.lengthS(), name.equals("a") ? 5.3 : 6.3, 20))
              .toArray(Tone[]::new);
      Commands.run(
          "analyse",
          Tone.write(folder.resolve(name + ".wav"), Tone.inTurn(tones)),
          "--write",
          "json,midi",
          "--out",
          folder.resolve("results"));
    }
    Commands run = compare("--reference", folder.resolve("a.wav"));
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsPattern("b against a: 16 of its 16 notes paired(?s).*(0.99|1.00|1.01) Hz faster");
    assertThat(Files.size(folder.resolve("comparison-pairs.html"))).isGreaterThan(300_000);
    Path score = folder.resolve("results/a.mid");
    assertThat(ScoreFile.read(score).notes())
        .extracting(ScoreNote::cents)
        .isEqualTo(tune.steps().stream().map(Tune.Step::cents).toList());
    run =
        Commands.run(
            "compare",
            folder.resolve("b.wav"),
            "--reference",
            folder.resolve("a.wav"),
            "--score",
            score,
            "--write",
            "csv",
            "--force",
            "--out",
            folder);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(rows("comparison-pairs.csv"))
        .hasSize(16)
        .allSatisfy(
            row ->
                assertThat(
                        List.of(row.get("bar"), row.get("start_s"), row.get("reference_start_s")))
                    .doesNotContain(""));
    Files.delete(folder.resolve("b.wav"));
    assertThat(compare("--reference", folder.resolve("a.wav")).err())
        .contains("the page of pairs cannot play b");
  }

  @Test
  void aTrendHasItsSlopeAndAGroupsIntervalIsOverItsRecordings() throws IOException {
    StringBuilder table = new StringBuilder("file,school,year,date\n");
    for (int i = 0; i < 6; i++) {
      store("t" + i, TUNE.fasterVibrato(0.3 * i + (i == 2 || i == 3 ? 0.1 : 0)));
      table.append(
          "t%d,%s,%d,2024-03-%02d\n"
              .formatted(i, i % 2 == 0 ? "<b>East" : "West", 1910 + 15 * i, 1 + 3 * i));
    }
    Path records = Files.writeString(folder.resolve("records.csv"), table);
    assertThat(compare("--table", records, "--by", "year").out())
        .containsPattern(
            "All groups together\\s+Trend\\s+Rate \\(Hz\\): \\+0.2 per decade \\(95 % interval 0.1\\d to 0.2\\d, over 6 points");
    assertThat(
            compare(
                    "--table",
                    records,
                    "--by",
                    "school",
                    "--order",
                    "date",
                    "--write",
                    "csv,statistics,svg")
                .status())
        .isZero();
    assertThat(rows("comparison-trends.csv").get(0))
        .containsEntry("group", "<b>East")
        .containsEntry("per", "week")
        .containsEntry("slope", "0.7")
        .containsEntry("points", "3");
    assertThat(rows("comparison-statistics.csv"))
        .filteredOn(
            row -> row.get("figure").equals("rate_hz") && row.get("statistic").equals("median"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(row)
                    .containsEntry("interval_over", "recordings")
                    .containsEntry("recordings", "3"));
    assertThat(
            compare(
                    "--table",
                    records,
                    "--by",
                    "year",
                    "--reference",
                    folder.resolve("results/t0.json"),
                    "--write",
                    "csv")
                .out())
        .contains("1925 against 1910:");
    assertThat(rows("comparison-pairs.csv").get(0)).containsEntry("recording", "t1");
    assertThat(Files.readString(folder.resolve("comparison-statistics.html")))
        .contains("<h2>Trend</h2>", "&lt;b&gt;East")
        .doesNotContain("<b>East");
    assertThat(folder.resolve("comparison-statistics-length.svg"))
        .content()
        .contains("Length of the note");
  }

  @Test
  void silenceHasEmptyStatisticsAndNoMidiFile() throws IOException {
    Path silence = Tone.write(folder.resolve("a.wav"), new float[Tone.RATE_HZ]);
    Commands run =
        Commands.run("analyse", silence, "--write", "statistics,midi,pdf", "--out", folder);
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("no note has a pitch, so there is no MIDI file");
    assertThat(folder.resolve("a.mid")).doesNotExist();
    assertThat(rows("a.statistics.csv")).isEmpty();
    assertThat(folder.resolve("a.statistics-along-note.pdf")).isNotEmptyFile();
  }
}
