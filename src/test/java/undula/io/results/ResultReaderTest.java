package undula.io.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Scenes;
import undula.Tone;
import undula.Trio;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Filming;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Place;
import undula.music.Reason;
import undula.music.Sight;
import undula.music.Slide;
import undula.music.Trace;
import undula.music.VerdictOverride;

class ResultReaderTest {
  private static final Path RELEASES = Path.of("src/test/resources/released");
  private static final Analyser SOLO = new Analyser().with("mode", "solo");
  // Nothing here is a round number, so that rounding shows.
  private static final float[] PHRASE =
      Tone.inTurn(
          Tone.vibrato(441.3, 0.913, 5.37, 21.7),
          Tone.straight(495.1, 0.707),
          Tone.vibrato(524.9, 1.031, 6.21, 33.3),
          Tone.straight(588.2, 0.151));

  @TempDir Path folder;

  private static String json(StoredResult result) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ResultJson.write(result, out);
    return out.toString(StandardCharsets.UTF_8);
  }

  private StoredResult read(String json) throws IOException {
    return ResultReader.read(Files.writeString(folder.resolve("result.json"), json));
  }

  private Analysis readBack(Analysis fresh) throws IOException {
    String written = json(StoredResult.of(fresh, Map.of("recording", "a.wav"), "digest"));
    StoredResult stored = read(written);
    assertThat(json(stored)).isEqualTo(written);
    assertThat(stored.caveats()).isEmpty();
    assertThat(stored.analysis().summary().share()).isEqualTo(fresh.summary().share());
    assertThat(stored.analysis().summary().medianRateHz())
        .isEqualTo(fresh.summary().medianRateHz());
    return stored.analysis();
  }

  @Test
  void aSoloComesBackWithItsNotesAndCurves() throws IOException {
    Analysis fresh = SOLO.with("a4", 442).analyse(PHRASE, Tone.RATE_HZ);
    Part part = readBack(fresh).parts().get(0);
    assertThat(part.notes()).hasSizeGreaterThan(2).isEqualTo(fresh.parts().get(0).notes());
    assertThat(part.regions()).hasSize(2).isEqualTo(fresh.parts().get(0).regions());
    assertThat(part.curve(part.notes().get(1), Trace.F0_HZ).at(125)).isCloseTo(495.1, within(0.5));
  }

  @Test
  void anExcerptAtAnotherSpeedKeepsItsPlaceInTheRecording() throws IOException {
    Analysis stored =
        readBack(
            SOLO.with("start", 0.97).with("transfer-speed", 1.037).analyse(PHRASE, Tone.RATE_HZ));
    assertThat(stored.startS()).isCloseTo(0.97, within(0.011));
    assertThat(stored.parts().get(0).curve(Trace.F0_HZ).at(50)).isNaN();
    assertThat(stored.parts().get(0).curve(Trace.F0_HZ).at(125)).isPositive();
  }

  @Test
  void aScoresNotesKeepTheirPartsAndPlaces() throws IOException {
    Path score = Files.writeString(folder.resolve("trio.musicxml"), Trio.musicXml());
    Analysis stored = readBack(new Analyser().withScore(score).analyse(Trio.sound(), Tone.RATE_HZ));
    assertThat(stored.parts()).extracting(Part::name).isEqualTo(Trio.NAMES);
    assertThat(stored.parts().get(2).notes().get(2).place()).isEqualTo(new Place("2", 1, "B2"));
  }

  @Test
  void correctionsAreKept() throws IOException {
    List<GivenNote> given =
        List.of(
            GivenNote.of(new Interval(0.1234, 0.5678)).withOverride(VerdictOverride.SKIP),
            GivenNote.of(new Interval(1.62, 2.65)).withOverride(VerdictOverride.NO));
    Analysis fresh = SOLO.withGivenNotes(given).analyse(PHRASE, Tone.RATE_HZ);
    assertThat(readBack(fresh).summary().corrections())
        .isEqualTo(fresh.summary().corrections())
        .matches(
            counts -> counts.overridden() == 2 && counts.changed() > 0 && counts.deleted() > 0);
  }

  @Test
  void anExcerptOfAFilmKeepsItsPlayersAndHands() throws IOException {
    List<Box> hand =
        IntStream.range(0, 24).mapToObj(i -> new Box(Math.max(4, i), 20, 30, 40)).toList();
    Sight sight = new Sight(2, List.of(new Interval(1, 2.5)), new Box(1, 2, 300, 400), hand);
    Part seen = Scenes.OTHER.with(sight, new Curve(110, new double[] {0.5, -1.25}));
    Analysis stored =
        readBack(
            Scenes.plain("any", seen).withStart(1.1).asEnsemble().with(new Filming(-0.25, true)));
    assertThat(stored.filming()).contains(new Filming(-0.25, true));
    assertThat(stored.parts().get(0).sight()).contains(sight);
    assertThat(stored.parts().get(0).curve(Trace.HAND_PX).at(111)).isEqualTo(-1.25);
  }

  @Test
  void slidesReasonsAndTheTuttiAreKept() throws IOException {
    Slide scoop =
        new Slide(
            new Interval(0.90049, 1.0006), Slide.Kind.SCOOP, 440.004, 466.167, 1234.5, 2.25, 0.796);
    Part piano = Scenes.part(2, Scenes.straight(0, 1, 220)).withFixedPitch();
    Analysis fresh = Scenes.plain("violin", Scenes.EVERY_VERDICT.withSlides(List.of(scoop)), piano);
    Part stored = readBack(fresh).parts().get(0);
    assertThat(stored.slides()).isEqualTo(fresh.parts().get(0).slides());
    assertThat(NoteFilter.DEFAULT.reason(stored.notes().get(5), stored)).contains(Reason.UNSTEADY);

    Part brief = Scenes.part(1, Scenes.note(0, 1, 440, 5, 20));
    assertThat(
            readBack(Scenes.plain("any", brief).withSoloist(Scenes.blank(), true)).tuttiStretches())
        .hasSize(1);
    assertThat(readBack(Scenes.withoutSoloist()).foundNoSoloist()).isTrue();
  }

  @Test
  void eachNoteOfADoubleStopKeepsItsOwnCurve() throws IOException {
    Note low = Scenes.straight(0, 2, 220);
    Note high = Scenes.note(1, 2, 440, 6, 20);
    Part both =
        Scenes.part(1, low, high)
            .withNoteCurves(
                Map.of(low, Map.of(Trace.F0_HZ, Scenes.part(1, low).curve(Trace.F0_HZ))));
    Part stored = readBack(Scenes.plain("any", both)).parts().get(0);
    assertThat(stored.curve(low, Trace.F0_HZ).at(150)).isEqualTo(220);
    assertThat(stored.curve(Trace.F0_HZ).at(150)).isEqualTo(440);
  }

  @Test
  void theSecondReleaseNeedsNoCaveat() throws IOException {
    StoredResult result = ResultReader.read(RELEASES.resolve("0.2.0/result.json"));
    assertThat(result.caveats()).isEmpty();
    assertThat(result.version()).isEqualTo("0.2.0");
    assertThat(result.analysis().settings()).asString().contains("templates=network");
    assertThat(result.analysis().summary().share().orElseThrow().value()).isEqualTo(24.0 / 36);
  }

  @Test
  void theFirstReleaseLosesItsConfidenceAndSharesForGoodAndSaysSo() throws IOException {
    StoredResult result = ResultReader.read(RELEASES.resolve("0.1.0/result.json"));
    assertThat(result.caveats()).singleElement().asString().contains("no probability");
    for (Analysis analysis : List.of(result.analysis(), read(json(result)).analysis())) {
      assertThat(analysis.warnings()).isEqualTo(result.caveats());
      assertThat(analysis.summary().share()).isEmpty();
      assertThat(analysis.summary().vibratoNotes())
          .hasSize(24)
          .allMatch(note -> note.figures().get(Figure.CONFIDENCE).isEmpty());
      assertThat(analysis.parts().get(0).curve(Trace.F0_HZ).at(0)).isCloseTo(662.76, within(1e-3));
    }
  }

  @Test
  void whatThisReleaseCannotKnowIsNamed() throws IOException {
    String json = json(StoredResult.of(Scenes.accompanied("any"), Map.of(), ""));
    assertThat(read(json.replace("\"any\"", "\"theremin\"")).caveats())
        .containsExactly("the setting --instrument theremin is unknown to this release");
    assertThatThrownBy(() -> read(json.replace("\"format_version\": 2", "\"format_version\": 3")))
        .hasMessageEndingWith("result.json: it was written by a later Undula");
    assertThatThrownBy(() -> read(json.substring(0, json.length() / 2)))
        .hasMessageContaining("result.json: damaged");
  }
}
