package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Scenes;
import undula.io.results.ResultJson;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteEdit;
import undula.music.Part;
import undula.music.Place;
import undula.music.Slide;
import undula.music.VerdictOverride;
import undula.present.plot.PrintedPage;

/** {@code compare} with an order, slides, corrections and figures for print. */
class CompareStudyTest {
  @TempDir Path folder;

  /** Half a minute of notes, with slides of these lengths. */
  private static Part played(double rateHz, double... slidesS) {
    List<Slide> slides =
        DoubleStream.of(slidesS)
            .mapToObj(
                s ->
                    new Slide(
                        new Interval(10, 10 + s),
                        Slide.Kind.FALL,
                        440,
                        400,
                        -900,
                        0,
                        s > 1 ? 0.6 : 0.9))
            .toList();
    return Scenes.part(1, Scenes.note(0, 10, 440, rateHz, 20), Scenes.straight(10, 30, 440))
        .withSlides(slides);
  }

  private Path store(String name, Part part) throws IOException {
    Path file = Files.createDirectories(folder.resolve("results")).resolve(name + ".json");
    try (OutputStream out = Files.newOutputStream(file)) {
      ResultJson.write(Scenes.plain("any", part), Map.of("recording", name + ".wav"), name, out);
    }
    return file;
  }

  private Commands run(Object... options) {
    return Commands.run(
        Stream.concat(
                Stream.of("compare", folder.resolve("results"), "--force", "--out", folder),
                Stream.of(options))
            .toArray());
  }

  private Commands compare(Object... options) {
    Commands run = run(options);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private List<String> rows(String table, String... columns) throws IOException {
    return Csv.rows(folder.resolve(table)).stream()
        .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining("|")))
        .toList();
  }

  private List<String> groups(String... columns) throws IOException {
    return rows("comparison.csv", columns);
  }

  private Path lessons() throws IOException {
    for (int i = 0; i < 5; i++) {
      store("t" + i, played(5 + i, 0.1));
    }
    return Files.writeString(
        folder.resolve("lessons.csv"),
        """
        file;pupil;date;week;year
        t0;Anna;3.11.2024;10;1990
        t1;Anna;1.10.2024;2;1903
        t2;Zoë;15.9.2024;1;1905
        t3;Zoë;2024-10-01;2;1905
        t4;Zoë;;3;1903
        """);
  }

  private PrintedPage page() throws IOException {
    return new PrintedPage(Files.readAllBytes(folder.resolve("comparison.pdf")));
  }

  @Test
  void eachPupilGetsARowForEachDate() throws IOException {
    Commands run =
        compare(
            "--table",
            lessons(),
            "--by",
            "pupil",
            "--order",
            "date",
            "--write",
            "csv,pdf",
            "--figure-width",
            "8,5cm");
    assertThat(run.err()).contains("t4.json: warning: the table gives it no date");
    assertThat(groups("group", "order_first", "order_last"))
        .containsExactly("Zoë|2024-09-15|2024-10-01", "Anna|2024-10-01|2024-11-03");
    assertThat(rows("comparison-steps.csv", "group", "order_first", "rate_hz"))
        .containsExactly(
            "Zoë|2024-09-15|7.000",
            "Zoë|2024-10-01|8.000",
            "Anna|2024-10-01|6.000",
            "Anna|2024-11-03|5.000");
    assertThat(run.out())
        .containsSubsequence("Zoë (date 2024-09-15 to 2024-10-01)", "2024-09-15 7.00 Hz", "Anna");
    assertThat(page().text).contains("Zoë", "Oct 2024", "Slides a minute");
    assertThat(page().widthMm).isCloseTo(85, within(0.01));
    page().checkLegible();
    assertThat(folder.resolve("comparison.png")).doesNotExist();
  }

  @Test
  void groupsAreOrderedByTheirOwnValuesOrByAnotherColumn() throws IOException {
    Path table = lessons();
    compare("--table", table, "--order", "date", "--write", "csv");
    assertThat(groups("order_first", "recordings"))
        .containsExactly("2024-09-15|1", "2024-10-01|2", "2024-11-03|1");
    compare("--table", table, "--by", "recording", "--order", "week", "--write", "csv");
    assertThat(groups("group")).containsExactly("t2", "t1", "t3", "t4", "t0");
    compare("--table", table, "--by", "week", "--write", "csv");
    assertThat(groups("group", "order_first")).containsExactly("1|", "2|", "3|", "10|");
  }

  @Test
  void yearsGetAnAxisThatShowsTheirGaps() throws IOException {
    compare("--table", lessons(), "--by", "year", "--write", "csv,pdf");
    assertThat(groups("group")).containsExactly("1903", "1905", "1990");
    assertThat(page().text).containsSubsequence("1940", "1950", "1960", "year");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 20, 200})
  void anyNumberOfGroupsFitsAColumn(int count) throws IOException {
    StringBuilder table = new StringBuilder("file,performer,date\n");
    for (int i = 0; i < count; i++) {
      store("t" + i, played(5 + i / 100.0, 0.1));
      table.append(
          "t"
              + i
              + ",A performer with a very long name "
              + i
              + ","
              + LocalDate.of(1903, 1, 1).plusDays((long) i * i)
              + "\n");
    }
    Path file = Files.writeString(folder.resolve("who.csv"), table);
    for (String order : List.of("--by=performer", "--order=date")) {
      assertThat(
              compare(
                      "--table",
                      file,
                      order,
                      "--write",
                      "pdf",
                      "--figure-width",
                      "85mm",
                      "--figure-style",
                      "grey")
                  .err())
          .isEmpty();
      assertThat(page().heightMm).isLessThan(225.1);
      page().checkLegible();
    }
  }

  @Test
  void slidesThatWereNotMeasuredAreUnknownAndNotNone() throws IOException {
    store("a", played(5, 0.1, 0.2, 0.3, 2));
    store("b", played(5));
    store("c", Scenes.SOLOIST);
    compare("--by", "recording", "--write", "csv");
    assertThat(
            groups(
                "slides",
                "slides_doubtful",
                "slides_per_minute",
                "slides_low_per_minute",
                "slides_high_per_minute",
                "slide_duration_s"))
        .containsExactly("3|1|6.000|1.237|17.535|0.200", "0|0|0.000|0.000|7.378|", "|||||");
    assertThat(compare("--write", "csv").out())
        .contains("3.0 a minute", "not measured in 1 result");
    assertThat(
            groups(
                "slide_recordings",
                "slides_per_minute",
                "slides_interval_over",
                "slide_duration_interval_over"))
        .containsExactly("2|3.000|recordings|notes");
  }

  private static Note marked(Note note, UnaryOperator<Figures> mark) {
    return new Note(note.time(), note.name(), mark.apply(note.figures()), new Place("1", 1, "A4"));
  }

  @Test
  void correctionsAreHonouredAndCounted() throws IOException {
    List<Note> found =
        IntStream.range(0, 5)
            .mapToObj(i -> marked(Scenes.note(i, i + 1, 440, 5 + i, 20), same -> same))
            .toList();
    store("found", new Part(1, "", found, List.of(), Map.of()));
    List<Note> corrected =
        List.of(
            marked(found.get(1), each -> each.withEdit(NoteEdit.CHANGED)),
            marked(found.get(2), each -> each.withOverride(VerdictOverride.NO)),
            marked(found.get(3), each -> each.withOverride(VerdictOverride.SKIP)),
            marked(Scenes.straight(4, 5, 440), each -> each.withOverride(VerdictOverride.YES)),
            new Note(new Interval(5, 6), "", Figures.NONE.withEdit(NoteEdit.ADDED), Place.NONE));
    store(
        "mended",
        new Part(1, "", corrected, List.of(), Map.of()).withDeletedNotes(found.subList(0, 1)));
    assertThat(compare("--by", "recording").out())
        .contains(
            "1 note added, 1 changed, 1 deleted, 3 overridden",
            "1 note that cannot be judged, and 1 skipped note");
    assertThat(
            groups(
                "rate_hz",
                "share",
                "notes_added",
                "notes_changed",
                "notes_deleted",
                "notes_overridden",
                "notes_skipped"))
        .containsExactly("7.000|1.000|0|0|0|0|0", "6.000|0.667|1|1|1|3|1");
    assertThat(rows("comparison-notes.csv", "time_played", "vibrato mended", "rate_hz mended"))
        .containsExactly("1||", "2|yes|6.000", "3|no|", "4|skipped|", "5|yes|");
  }

  @Test
  void aRecordingsPassageAndSpeedAreNoUnlikeSettings() throws IOException {
    store("a", played(5));
    Path other = store("b", played(5));
    JsonObject result = JsonParser.parseString(Files.readString(other)).getAsJsonObject();
    Stream.of("start", "end", "transfer-speed")
        .forEach(id -> result.getAsJsonObject("parameters").addProperty(id, 1.04));
    Files.writeString(other, result.toString());
    assertThat(compare("--write", "csv").err()).isEmpty();
  }

  @Test
  void aFigureOfAnotherComparisonIsNamed() throws IOException {
    store("a", played(5));
    compare();
    assertThat(compare("--write", "svg").err()).isEmpty();
    store("b", played(6));
    assertThat(compare().err()).contains("comparison.svg: warning: it is left from another");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--order date | there is no table",
        "--write sv | --write takes csv, json, png, html, svg, pdf, statistics, not",
        "--write csv --figure-style grey | --figure-style needs a figure",
        "--figure-style sepia | takes colour or grey",
        "--figure-width 85 | such as 85mm",
        "--figure-width 1in | 60mm to 300mm"
      })
  void anOptionThatCannotApplyIsRefused(String options, String cause) {
    Commands run = run((Object[]) options.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
