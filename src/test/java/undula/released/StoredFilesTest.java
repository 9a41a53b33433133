package undula.released;

import static org.assertj.core.api.Assertions.assertThat;
import static undula.released.Fixtures.undula;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.Trio;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Note;
import undula.music.Part;

/**
 * Opens the files that the releases wrote, through the command and the API alone. An expected value
 * is either stored in the file or true of the generated input, so the analysis is free to change.
 */
class StoredFilesTest {
  private static final Path FIRST = Fixtures.RELEASES.resolve("0.1.0");

  private static final Path SECOND = Fixtures.RELEASES.resolve("0.2.0");
  @TempDir Path folder;

  @BeforeEach
  void keepLinksInTheFolder() {
    System.setProperty("undula.data", folder.toString());
  }

  @AfterEach
  void forgetTheFolder() {
    System.clearProperty("undula.data");
  }

  @Test
  void aResultIsCompared() throws IOException {
    Path copy = Files.copy(FIRST.resolve("result.json"), folder.resolve("copy.json"));
    assertThat(undula("compare", copy, "--by", "part", "--out", folder.resolve("one")))
        .contains("Violin: 6.40 Hz, ±22.0 cents", "Viola: no vibrato", "Cello: 5.20 Hz, ±14.0");
    undula("compare", FIRST.resolve("result.json"), copy, "--out", folder);
    List<String> rows = Files.readAllLines(folder.resolve("comparison-notes.csv"));
    assertThat(rows).hasSize(1 + 36);
    assertThat(rows.get(1)).startsWith("1,1,1.000,E5,1,6.404,22.00,6.404,22.00");
  }

  @Test
  void aStyleIsRenderedAsItsValuesWouldBe() throws IOException {
    String options =
        "--rate=6.399 --extent=23.721 --phrase-timing=1 --phrase-level=0.003 --level-extent=0.022"
            + " --charge-extent=0.014 --charge-rate=0.002 --final-rate=0.001 --delay=0.04";
    assertThat(rendered("styled.csv", "--style", FIRST.resolve("style.json").toString()))
        .isEqualTo(rendered("given.csv", options.split(" ")))
        .isNotEqualTo(rendered("plain.csv"));
  }

  private String rendered(String name, String... options) throws IOException {
    Path table = folder.resolve(name);
    List<Object> words = new ArrayList<>(List.of("render", Fixtures.score(folder)));
    words.addAll(List.of("--out", table));
    words.addAll(List.of(options));
    undula(words.toArray());
    return Files.readString(table);
  }

  @Test
  void aLinkBringsItsScoreToTheSound() throws IOException {
    restoreLink(FIRST, "score-link.json");
    Path score = Fixtures.score(folder);
    assertThat(undula("link", "--list")).contains("trio.wav", "score  " + score + "\n");
    assertThat(new Analyser().withLinks().analyse(Trio.sound(), Tone.RATE_HZ).parts())
        .extracting(Part::name)
        .isEqualTo(Trio.NAMES);
  }

  @Test
  void aLinkedFilmGivesItsStoredMotionToThePlugin() throws IOException {
    restoreLink(FIRST, "film-link.json");
    restoreLink(FIRST, "film-link.json.motion");
    Path sound = Tone.write(folder.resolve("film.wav"), Fixtures.filmSound());
    assertThat(motion("hand", sound)).hasSize(796).startsWith("0.000000000,1.24");
    assertThat(motion("motion-rate", sound)).contains("0.500000000,5.992");
    assertThat(motion("motion-regions", sound))
        .hasSize(3)
        .startsWith("0.010000000,0.990000000,5.998,\"6.0 Hz ±20 c\"");
    assertThat(motion("playing", sound))
        .hasSize(3)
        .endsWith("4.000000000,3.980000000,1,\"Player 1 plays\"");
  }

  private void restoreLink(Path release, String name) throws IOException {
    Path links = Files.createDirectories(folder.resolve("undula/links"));
    String here = folder.toString().replace('\\', '/');
    Files.writeString(
        links.resolve(name),
        Files.readString(release.resolve(name)).replace(Fixtures.LINKED_FOLDER, here));
  }

  private static List<String> motion(String output, Path sound) {
    String id = "vamp:undula:motion:" + output;
    return undula("annotate", "-d", id, "-w", "csv", "--csv-stdout", "--csv-omit-filename", sound)
        .lines()
        .toList();
  }

  @Test
  void aPitchModelDecidesWhichPitchesAreFound() throws IOException {
    float[] sound = Trio.part(0, 0, Trio.bars(1, 2));
    Analyser analyser = new Analyser().withVoices(1);
    Analyser stored = analyser.withPitchModel(FIRST.resolve("pitch-model.json"));
    assertThat(notes(stored.analyse(sound, Tone.RATE_HZ)))
        .extracting(Note::name)
        .containsExactly("E5", "F5", "D5", "C5");

    Path rejecting = edited("pitch-model.json", StoredFilesTest::rejectEveryPitch);
    assertThat(notes(analyser.withPitchModel(rejecting).analyse(sound, Tone.RATE_HZ))).isEmpty();
  }

  /** No peak is likely as a harmonic, however near to one it lies. */
  private static void rejectEveryPitch(JsonObject model) {
    JsonArray deviations = model.getAsJsonObject("likelihood").getAsJsonArray("deviations");
    for (int i = 0; i < deviations.size(); i++) {
      deviations.set(i, new JsonPrimitive(-1000));
    }
  }

  @Test
  void aMotionModelDecidesWhichNotesHaveVibrato() throws IOException {
    Path film = Fixtures.film(folder);
    Analyser analyser = new Analyser().with("motion", "svm");
    assertThat(notes(analyser.withMotionModel(FIRST.resolve("motion-model.json")).analyse(film)))
        .filteredOn(Note::hasVibrato)
        .extracting(Note::name)
        .containsExactly("A4", "C5", "B4");

    Path rejecting =
        edited(
            "motion-model.json", model -> model.getAsJsonObject("li").addProperty("bias", -1000));
    assertThat(notes(analyser.withMotionModel(rejecting).analyse(film)))
        .isNotEmpty()
        .noneMatch(Note::hasVibrato);
  }

  @Test
  void theSecondReleasesFilesOpenToo() throws IOException {
    assertThat(undula("compare", SECOND.resolve("result.json"), "--by", "part", "--out", folder))
        .contains("Violin: 6.4", "Viola: no vibrato", "Cello: 5.2");
    assertThat(rendered("styled.csv", "--style", SECOND.resolve("style.json").toString()))
        .isNotEqualTo(rendered("plain.csv"));
    for (String link : List.of("score-link.json", "film-link.json", "film-link.json.motion")) {
      restoreLink(SECOND, link);
    }
    Fixtures.score(folder);
    assertThat(new Analyser().withLinks().analyse(Trio.sound(), Tone.RATE_HZ).parts())
        .extracting(Part::name)
        .isEqualTo(Trio.NAMES);
    assertThat(motion("hand", Tone.write(folder.resolve("film.wav"), Fixtures.filmSound())))
        .hasSizeGreaterThan(700);
    Analyser trained =
        new Analyser()
            .withVoices(1)
            .withPitchModel(SECOND.resolve("pitch-model.json"))
            .withMotionModel(SECOND.resolve("motion-model.json"));
    assertThat(notes(trained.analyse(Trio.part(0, 0, Trio.bars(1, 2)), Tone.RATE_HZ)))
        .extracting(Note::name)
        .containsExactly("E5", "F5", "D5", "C5");
  }

  /** An edited copy shows that the file is used, and not the shipped model. */
  private Path edited(String name, Consumer<JsonObject> edit) throws IOException {
    JsonObject model =
        JsonParser.parseString(Files.readString(FIRST.resolve(name))).getAsJsonObject();
    edit.accept(model);
    return Files.writeString(folder.resolve(name), model.toString());
  }

  private static List<Note> notes(Analysis analysis) {
    return analysis.parts().stream().flatMap(part -> part.notes().stream()).toList();
  }
}
