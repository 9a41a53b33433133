package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Scenes;
import undula.Tone;
import undula.io.files.Drafts;
import undula.io.results.ResultJson;
import undula.music.Note;

/** Which results a comparison counts, and for whom. */
class CompareCountsTest {
  @TempDir Path folder;

  /** A result of so many notes, as a release stores it that knows the recording by this digest. */
  private Path store(String name, String sha256, int notes, double rateHz, double extentCents)
      throws IOException {
    Note[] played =
        IntStream.range(0, notes)
            .mapToObj(
                i ->
                    Scenes.note(
                        i * 0.04,
                        i * 0.04 + 0.04,
                        440,
                        rateHz,
                        extentCents * (1 + 0.1 * (i % 3 - 1))))
            .toArray(Note[]::new);
    Path file = folder.resolve("results/" + name + ".json");
    Drafts.write(
        file,
        out ->
            ResultJson.write(
                Scenes.plain("any", Scenes.part(1, played)),
                Map.of("recording", Path.of(name).getFileName() + ".wav"),
                sha256,
                out));
    return file;
  }

  private void storeNumbered() throws IOException {
    for (int i = 1; i <= 3; i++) {
      store("" + i, "" + i, 3, 4 + i, 20);
    }
  }

  private Commands compare(Object... options) {
    return Commands.run(
        Stream.concat(
                Stream.of(
                    "compare",
                    folder.resolve("results"),
                    "--write=csv",
                    "--force",
                    "--out",
                    folder),
                Stream.of(options))
            .toArray());
  }

  private Commands compareBy(String column, String table) throws IOException {
    return compare(
        "--by",
        column,
        "--table",
        Files.writeString(folder.resolve("t.csv"), table.replace('|', '\n')));
  }

  private List<String> groups(String column) throws IOException {
    return Csv.rows(folder.resolve("comparison.csv")).stream()
        .map(row -> row.get("group") + " " + row.get(column))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "no,file,pupil|1,3.wav,Cara|2,1.wav,Anna|3,2.wav,Ben",
        "lesson,sound,pupil|1,3.wav,Cara|2,1.wav,Anna|3,2.wav,Ben",
        "lesson,file,pupil|1,3,Cara|2,1,Anna|3,2,Ben",
        "file,model,pupil|3,1.wav,Cara|1,2.wav,Anna|2,3.wav,Ben",
        "no,take,pupil|1,03,Cara|2,01,Anna|3,02,Ben",
        "pupil,file|1,Cara,3.wav|2,Anna,1.wav|3,Ben,2.wav",
        ",take,pupil|1,3,Cara|2,1,Anna|3,2,Ben"
      })
  void rowNumbersNeverNameTheFiles(String table) throws IOException {
    storeNumbered();

    assertThat(compareBy("pupil", table).err()).isEmpty();
    assertThat(groups("rate_hz")).containsExactly("Anna 5.000", "Ben 6.000", "Cara 7.000");
  }

  @Test
  void twoColumnsThatMayNameThemAreRefused() throws IOException {
    storeNumbered();

    assertThat(compareBy("pupil", "lesson,take,pupil|1,3,Cara|2,1,Anna|3,2,Ben").err())
        .contains("'lesson' or 'take'");
    assertThat(folder.resolve("comparison.csv")).doesNotExist();
  }

  @Test
  void aRowWithACellTooManyIsRefused() throws IOException {
    storeNumbered();

    assertThat(compareBy("who", "file,composer,who|1.wav,Bach, J. S.,Anna|2.wav,Elgar,Ben").err())
        .contains("line 2: it has more cells");
  }

  @Test
  void aRowsFolderIsThatOfTheRecording() throws IOException {
    for (String who : List.of("Anna", "Ben")) {
      Path take =
          Tone.write(
              folder.resolve(who + "/take.wav"),
              Tone.vibrato(440, 2, who.length() + 2, 20).samples());
      Commands.run(
          "analyse",
          take,
          "--mode=solo",
          "--write=json",
          "--out",
          folder.resolve("results/" + who.length()));
      assertThat(compareBy("who", "file,who|Anna/take.wav,Anna|Ben/take.wav,Ben").status())
          .isZero();
    }
    assertThat(groups("rate_hz"))
        .satisfiesExactly(
            anna -> assertThat(anna).matches("Anna (6.0|5.9).*"),
            ben -> assertThat(ben).matches("Ben (5.0|4.9).*"));

    Files.delete(folder.resolve("results/3/take.json"));
    assertThat(compareBy("who", "file,who|Ben/take.wav,Ben").err())
        .contains("no column names any of the recordings");
  }

  @Test
  void aTrackOrChannelThatIsNamedIsTheSameTakeAndNotesWithoutJsonAreNamed() throws IOException {
    analyse("results", "--write=json");
    analyse("results/track", "--write=json", "--track=1");
    analyse("results/csv", "--write=csv");

    assertThat(compare("--by=part").err()).contains("same recording", "take.notes.csv has no JSON");
    assertThat(groups("recordings")).singleElement().asString().endsWith(" 1");
  }

  @Test
  void aRowWithoutAResultIsNamedAndDayNumbersAreDates() throws IOException {
    storeNumbered();

    assertThat(compareBy("date", "file,date|1.wav,11367|2.wav,11368|3.wav,11369|4.wav,11370").err())
        .contains("no result for 4.wav");
    assertThat(groups("recordings"))
        .containsExactly("1931-02-13 1", "1931-02-14 1", "1931-02-15 1");
  }

  @Test
  void oneRowDoesNotTakeTwoFoldersFiles() throws IOException {
    store("1950/take", "a", 3, 5, 20);
    store("1960/take", "b", 3, 7, 20);

    assertThat(compareBy("who", "file,who|take.wav,Anna").err())
        .contains("name files with their folders");
    compareBy("who", "file,who|1950/take.wav,Anna|1960/take.wav,Ben");
    assertThat(groups("rate_hz")).containsExactly("Anna 5.000", "Ben 7.000");
  }

  @ParameterizedTest
  @CsvSource({
    "a, a, copy, 5, 1",
    "a, b, again/take, 5, 2",
    "'', a, again/take, 5, 1",
    "'', '', again/take, 7, 2"
  })
  void aRecordingCountsOnceInAGroup(
      String sha256, String other, String name, double rateHz, int recordings) throws IOException {
    store("take", sha256, 3, 5, 20);
    store(name, other, 3, rateHz, 20);

    assertThat(compare("--by=part").err().contains("is of the same recording"))
        .isEqualTo(recordings == 1);
    assertThat(groups("recordings")).singleElement().asString().endsWith(" " + recordings);
  }

  @Test
  void aStrayNoteWeighsLittleBesideAWholeSolo() throws IOException {
    store("violin", "a", 100, 6, 33);
    store("choir", "b", 1, 6, 80);
    compare();

    assertThat(
            Double.parseDouble(
                Csv.rows(folder.resolve("comparison.csv")).get(0).get("extent_cents")))
        .isBetween(33.0, 36.3);
  }

  private Commands analyse(String out, Object... words) throws IOException {
    Path take = Tone.write(folder.resolve("take.wav"), Tone.vibrato(440, 2, 6, 20).samples());
    return Commands.run(
        Stream.concat(
                Stream.of("analyse", take, "--mode=solo", "--out", folder.resolve(out)),
                Stream.of(words))
            .toArray());
  }

  private Path ruling() throws IOException {
    return Files.writeString(folder.resolve("mine.csv"), "start,end,vibrato\n0,2,no\n");
  }

  @Test
  void aCorrectedResultWinsOverALaterPlainOne() throws IOException {
    analyse("results/corrected", "--write=json", "--notes", ruling());
    analyse("results", "--write=json");
    compare("--by=part");

    assertThat(groups("notes_with_vibrato")).singleElement().asString().endsWith(" 0");
  }

  @Test
  void correctedNotesWinOverAStaleJson() throws IOException {
    analyse("results", "--write=csv,json");
    analyse("results", "--write=csv", "--notes", ruling(), "--force");

    assertThat(compare().err()).contains("take.json is stale");
    assertThat(groups("notes_with_vibrato")).containsExactly("results 0");
  }

  @Test
  void theNotesOfAnotherKindOfAnalysisAreNotPutIntoAStaleJson() throws IOException {
    analyse("results", "--write=csv,json");
    analyse("results", "--write=csv", "--min-extent=60", "--force");

    Commands run = compare();
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("take.json: it is stale");
  }

  @Test
  void notesEditedInPlaceAreNotPassedOverButResavedOnesAre() throws IOException {
    analyse("results", "--write=csv,json");
    Path notes = folder.resolve("results/take.notes.csv");
    String resaved = Files.readString(notes).replace(',', ';').replace('.', ',');
    Files.writeString(notes, resaved);
    assertThat(compare().err()).isEmpty();

    Files.writeString(notes, resaved.replaceFirst(";yes;", ";no;"));
    Commands run = compare();
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("lacks the corrections in " + notes);

    analyse("results", "--notes", notes, "--write=json", "--force");
    assertThat(compare().status()).isZero();
    assertThat(groups("notes_with_vibrato")).containsExactly("results 0");
  }
}
