package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Scenes;
import undula.analysis.Analyser;
import undula.io.files.Decimals;
import undula.io.results.ResultJson;
import undula.music.Analysis;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Filming;
import undula.music.Note;
import undula.music.Part;
import undula.music.Place;
import undula.music.Summary;

/** {@code compare} on stored results with exact figures. */
class CompareCommandTest {
  private static final Path FIRST_RELEASE =
      Path.of("src/test/resources/released/0.1.0/result.json");

  /** Two sure notes with vibrato, a short one, a doubtful one, a straight one, one not judged. */
  private static final Part PLAYED =
      Scenes.part(
          1,
          scored(Scenes.note(0, 1, 440, 5, 20), 0.95),
          scored(Scenes.note(1, 2, 440, 6, 30), 0.8),
          scored(Scenes.note(2, 2.4, 440, 7, 40), 0.9),
          scored(Scenes.note(2.4, 3, 440, 10, 90), 0.79),
          scored(Scenes.straight(3, 4, 440), 0.9),
          unjudged(scored(Scenes.straight(4, 4.1, 440), 0)));

  @TempDir Path folder;

  private static Note scored(Note note, double confidence) {
    return new Note(
        note.time(),
        note.name(),
        note.figures()
            .with(Figure.CONFIDENCE, confidence)
            .with(Figure.RATE_MARGIN_HZ, note.hasVibrato() ? 0.5 : Double.NaN)
            .with(Figure.EXTENT_MARGIN_CENTS, note.hasVibrato() ? 6 : Double.NaN),
        new Place("1", 1 + note.time().startS(), "A4"));
  }

  private static Note unjudged(Note note) {
    return new Note(
        note.time(),
        note.name(),
        note.figures().with(Figure.VIBRATO_SHARE, Double.NaN),
        note.place());
  }

  private static Analysis played(Analyser analyser) {
    return new Analysis(Scenes.DURATION_S, analyser.settings(), List.of(PLAYED), List.of());
  }

  private static Analysis played() {
    return played(new Analyser());
  }

  private Path store(String name, Analysis analysis) throws IOException {
    return store(name, analysis, Map.of("recording", Path.of(name).getFileName() + ".wav"));
  }

  private Path store(String name, Analysis analysis, Map<String, String> inputs)
      throws IOException {
    Path file = folder.resolve("results/" + name + ".json");
    Files.createDirectories(file.resolveSibling("."));
    try (OutputStream out = Files.newOutputStream(file)) {
      ResultJson.write(analysis, inputs, file.toString(), out);
    }
    return file;
  }

  private Commands compare(Object... options) {
    List<Object> words =
        new ArrayList<>(List.of("compare", folder.resolve("results"), "--force", "--out", folder));
    words.addAll(List.of(options));
    Commands run = Commands.run(words.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private List<Map<String, String>> groups() throws IOException {
    return Csv.rows(folder.resolve("comparison.csv"));
  }

  private List<String> cells(int group, String... columns) throws IOException {
    Map<String, String> row = groups().get(group);
    return List.of(columns).stream().map(column -> row.getOrDefault(column, "?")).toList();
  }

  @Test
  void aPartOfFixedPitchIsLeftOutAndThatIsSaid() throws IOException {
    store("a", played());
    compare();
    List<Map<String, String>> alone = groups();
    Part piano = Scenes.part(2, scored(Scenes.straight(0, 1, 220), 1)).withFixedPitch();
    store("a", Scenes.plain("any", PLAYED, piano));
    assertThat(compare().err()).contains("parts of fixed pitch");
    assertThat(groups()).isEqualTo(alone);
    store("a", Scenes.plain("any", piano));
    Commands refused = Commands.run("compare", folder.resolve("results"), "--out", folder);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("parts of fixed pitch", "no notes to compare");
  }

  private static List<String> written(Estimate estimate) {
    return List.of(estimate.value(), estimate.low(), estimate.high()).stream()
        .map(value -> Decimals.format(value, 3))
        .toList();
  }

  @Test
  void oneRecordingGetsTheFiguresAndIntervalsOfItsSummary() throws IOException {
    store("a", played());
    Commands run = compare();
    Summary summary = played().summary();
    assertThat(cells(0, "rate_hz", "rate_low_hz", "rate_high_hz"))
        .isEqualTo(written(summary.medianRateHz().orElseThrow()));
    assertThat(cells(0, "extent_cents", "extent_low_cents", "extent_high_cents"))
        .isEqualTo(written(summary.medianExtentCents().orElseThrow()));
    assertThat(cells(0, "share", "share_low", "share_high"))
        .isEqualTo(written(summary.share().orElseThrow()));
    assertThat(cells(0, "rate_hz", "rate_p25_hz", "rate_p75_hz", "rate_interval_over", "share"))
        .containsExactly("6.000", "5.500", "6.500", "notes", "0.750");
    assertThat(cells(0, "notes", "notes_judged", "notes_doubtful", "notes_not_judged"))
        .containsExactly("6", "4", "1", "1");
    assertThat(run.out())
        .contains(
            "Vibrato  3 of 4 judged notes",
            "Left out 1 doubtful note",
            "1 note that cannot be judged",
            "confidence under 0.8",
            "not how the performer varies");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void theFilterIsThatOfTheComparisonWhateverTheResultsWereMadeWith() throws IOException {
    store("a", played(new Analyser().with("min-confidence", 0.99)));
    store("b", played(new Analyser().with("min-note-length", 3)));
    assertThat(compare("--min-confidence", 0).err()).isEmpty();
    assertThat(cells(0, "rate_hz", "share", "share_interval_over", "min_confidence"))
        .containsExactly("6.500", "0.800", "recordings", "0");
    assertThat(compare("--min-note-length", 0.5).out()).contains("shorter than 0.5 s", "4 of 12");
    assertThat(cells(0, "rate_hz", "share", "min_note_length_s"))
        .containsExactly("5.500", "0.667", "0.5");
  }

  @Test
  void theTableByNoteMarksDoubtAndGivesNoDoubtfulFigure() throws IOException {
    store("a", played());
    store("b", played());
    compare();
    List<Map<String, String>> notes = Csv.rows(folder.resolve("comparison-notes.csv"));
    assertThat(notes)
        .extracting(note -> note.get("vibrato b") + " " + note.get("rate_hz b"))
        .containsExactly("yes 5.000", "yes 6.000", "yes 7.000", "doubtful ", "no ", " ");
    assertThat(notes.get(0)).containsEntry("extent_margin_cents a", "6.00");
  }

  @Test
  void whatListsOnlyNotesWithVibratoHasNoShare() throws IOException {
    store("film", Scenes.plain("any", Scenes.OTHER).asEnsemble().with(new Filming(0, true)));
    store("mix", Scenes.plain("any", Scenes.OTHER).asMix());
    store("soloist", Scenes.accompanied("any"));
    assertThat(compare("--by", "recording").out()).contains("listing only notes with vibrato");
    assertThat(groups()).extracting(row -> row.get("share")).containsExactly("", "", "0.500");
    compare("--by", "part");
    assertThat(groups()).extracting(row -> row.get("share")).containsExactly("0.500", "");
    compare();
    assertThat(cells(0, "share", "share_recordings", "share_notes", "all_recordings"))
        .containsExactly("0.500", "1", "4", "3");
  }

  @Test
  void aResultWithNothingToCountKeepsItsRowAndIsNamed() throws IOException {
    store("empty", Scenes.plain("any", new Part(1, "", List.of(), List.of(), Map.of())));
    store("unsure", played());
    Commands run = compare("--by", "recording", "--min-confidence", 1);
    assertThat(run.out()).contains("empty: no notes", "unsure: no judged notes");
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("no notes in", "empty.json"),
            line -> assertThat(line).contains("doubtful or not judged in", "unsure.json"));
    assertThat(cells(1, "recordings", "rate_hz", "share", "notes_doubtful"))
        .containsExactly("0", "", "", "5");
  }

  @Test
  void unlikeSettingsAreNamedOnceForEachOption() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      store(name, played());
    }
    store("d", played(new Analyser().with("min-extent", 25)));
    store("e", played(), Map.of("recording", "e.wav", "voices", "2"));
    Path older = store("f", played());
    Files.writeString(older, Files.readString(older).replace("\"min-extent\": 3,", ""));
    assertThat(compare().err().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("--min-extent is 3 in 5 results, such as", "a.json", "; 25 in")
                    .endsWith("d.json"),
            line -> assertThat(line).contains("--voices is not given in 5", "; 2 in"));
  }

  @Test
  void unlikeReleasesAndOptionsThatCannotApplyAreNamed() throws IOException {
    store("a", played());
    Path later = store("b", played());
    Files.writeString(
        later, Files.readString(later).replaceFirst("(\"undula_version\": )\".*\"", "$1\"9.0\""));
    assertThat(compare().err()).contains("different releases", "release 9.0 in " + later);
    Commands moot = Commands.run("compare", later, "--mode", "solo", "--out", folder);
    assertThat(moot.status()).isEqualTo(2);
    assertThat(moot.err()).contains("--mode cannot apply to stored results");
  }

  @Test
  void theFirstReleaseIsFilteredByLengthAloneAndGivesNoShare() throws IOException {
    store("new", played());
    Files.copy(FIRST_RELEASE, folder.resolve("results/old.json"));
    assertThat(compare("--by", "recording", "--min-confidence", 1).err())
        .contains("release 0.1.0 in", "--min-confidence is not applied")
        .doesNotContain("--instrument");
    assertThat(cells(1, "notes_with_vibrato", "rate_hz", "share", "min_confidence"))
        .containsExactly("24", "5.799", "", "");
    compare("--by", "recording", "--min-note-length", 5);
    assertThat(cells(1, "notes_with_vibrato", "notes_doubtful")).containsExactly("0", "36");
  }

  @Test
  void aNameIsOneGroupHoweverItIsTypedAndAnEmptyColumnIsNamed() throws IOException {
    store("a", played());
    store("l'ete", played());
    Path labels =
        Files.writeString(
            folder.resolve("who.csv"),
            "file,who,year,school\na.wav,Mary O'Neil,1950,\nl’ete.wav,mary  O’Neil,1951,\n");
    assertThat(compare("--table", labels, "--by", "who").out())
        .contains("Mary O'Neil: 6.00 Hz", "interval 6.00 to 6.00, over");
    Commands empty =
        Commands.run("compare", folder.resolve("results"), "--table", labels, "--by", "school");
    assertThat(empty.err()).contains("who.csv: its column 'school' is empty");
  }

  @Test
  void manyNamesakesAreToldApartByTheirFoldersAndAllArePlotted() throws IOException {
    StringBuilder table = new StringBuilder("file,who\n");
    for (int i = 0; i < 70; i++) {
      store(i + "/live/take", played());
      table.append(i > 0 ? i + "/live/take.wav,P" + i + "\n" : "");
    }
    Path labels = Files.writeString(folder.resolve("who.csv"), table);
    assertThat(compare("--table", labels, "--by", "who").err())
        .containsOnlyOnce("the table gives it no who");
    assertThat(groups()).hasSize(69).allMatch(row -> "1".equals(row.get("recordings")));
    BufferedImage plot = ImageIO.read(folder.resolve("comparison.png").toFile());
    // The groups are alike, so their dots of four pixels stand in one row of the first panel.
    assertThat(
            IntStream.range(60, 400)
                .mapToLong(
                    y ->
                        IntStream.range(0, plot.getWidth())
                            .filter(x -> plot.getRGB(x, y) == 0xFF000000)
                            .count())
                .max()
                .orElseThrow())
        .isBetween(2L * 69, 5L * 69);
  }
}
