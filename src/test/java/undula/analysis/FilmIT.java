package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.ExampleTest;
import undula.Puppets;
import undula.Tone;
import undula.Trio;
import undula.hosts.cli.Commands;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Part;
import undula.music.Sight;
import undula.music.Summary;
import undula.music.Trace;

class FilmIT {
  private static final float[] SILENT = {};

  @TempDir Path folder;

  private Path solo(double framesPerS) throws IOException {
    return new Puppets(5, framesPerS, List.of(Puppets.swing(5.5, 1, 3.5)))
        .write(folder.resolve("solo.mp4"), SILENT);
  }

  private static void assertOnePassage(Analysis analysis) {
    assertThat(Tone.regions(analysis))
        .singleElement()
        .satisfies(
            region -> {
              assertThat(region.time().startS()).isCloseTo(1, within(0.2));
              assertThat(region.time().endS()).isCloseTo(3.5, within(0.2));
              assertThat(region.rateHz()).isCloseTo(5.5, within(0.1));
              assertThat(region.figures().orNaN(Figure.RATE_MARGIN_HZ)).isBetween(0.005, 0.3);
              assertThat(region.figures().orNaN(Figure.CONFIDENCE)).isBetween(0.8, 0.91);
              assertThat(region.figures().get(Figure.EXTENT_MARGIN_CENTS)).isEmpty();
              assertThat(region.extentCents()).isNaN();
              assertThat(region.pitchHz()).isNaN();
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {24, 120})
  void aSilentHandGivesARateAndNoExtent(double framesPerS) throws IOException {
    Analysis analysis = new Analyser().analyse(solo(framesPerS));
    assertOnePassage(analysis);
    Box hand = analysis.parts().get(0).sight().orElseThrow().handAt(2.5);
    assertThat(hand.x() + hand.width() / 2).isCloseTo(Puppets.HAND_X, within(15.0));
    assertThat(hand.y() + hand.height() / 2).isCloseTo(Puppets.HAND_Y, within(15.0));
    assertThat(analysis.parts().get(0).curve(Trace.EXTENT_CENTS).slice(0, 500))
        .containsOnly(Double.NaN);
  }

  @Test
  void thePublishedTrackerAndDetectorSeeItToo() throws IOException {
    assertThat(Tone.regions(new Analyser().with("motion", "pca").analyse(solo(30))))
        .hasSizeBetween(2, 4)
        .allSatisfy(region -> assertThat(region.rateHz()).isCloseTo(5.5, within(0.5)));
  }

  @Test
  void aShakingCameraIsNoVibrato() throws IOException {
    Path film =
        new Puppets(5, 30, List.of(Puppets.swing(5.5, 1, 3.5)))
            .write(folder.resolve("shaky.mp4"), SILENT, Puppets.swing(7, 0, 5));
    assertOnePassage(new Analyser().analyse(film));
  }

  @Test
  void tooFewFramesGiveAWarningAndNoFalseRate() throws IOException {
    Analysis analysis = new Analyser().analyse(solo(10));
    assertThat(analysis.warnings()).singleElement().asString().contains("only 10 frames a second");
    assertThat(Tone.regions(analysis)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"6,10", "3,30"})
  void whatThePictureCannotShowStaysAsItWasHeard(double filmS, double framesPerS)
      throws IOException {
    float[] sound = Tone.inTurn(Tone.vibrato(440, 3, 5.5, 20), Tone.vibrato(523, 3, 5.5, 20));
    Path film =
        new Puppets(filmS, framesPerS, List.of(Puppets.swing(5.5, 0, 3)))
            .write(folder.resolve("film.mp4"), sound);
    List<Note> notes =
        new Analyser().with("evidence", "picture").analyse(film).parts().get(0).notes();
    assertThat(notes.get(notes.size() - 1).figures().orNaN(Figure.EXTENT_CENTS))
        .isCloseTo(20, within(1.0));
  }

  @Test
  void aGivenBoxIsKeptTo() throws IOException {
    Path film = solo(30);
    assertThat(
            Tone.regions(new Analyser().withHands(List.of(new Box(125, 35, 30, 30))).analyse(film)))
        .isEmpty();
    assertThatThrownBy(() -> new Analyser().withHands(List.of(new Box(400, 0, 9, 9))).analyse(film))
        .hasMessageContaining("outside its 320 by 240 pixels");
  }

  /** The low part sits on the left, and the middle one is out of the picture. */
  private Path duo(float[] sound) throws IOException {
    IntFunction<DoubleUnaryOperator> hand =
        part -> t -> 2.5 * Math.sin(2 * Math.PI * Trio.RATES_HZ[part] * (t % Trio.NOTE_S));
    return new Puppets(12 * Trio.NOTE_S, 25, List.of(hand.apply(2), hand.apply(0)))
        .write(folder.resolve("duo.mp4"), sound);
  }

  @Test
  void noPlayerIsInventedToMakeUpTheNumber() throws IOException {
    Analysis analysis = new Analyser().with("players", 3).analyse(solo(30));
    assertThat(analysis.parts()).hasSize(1);
    assertOnePassage(analysis);
    assertThat(analysis.warnings())
        .singleElement()
        .asString()
        .startsWith("only 1 of the 3 players");
  }

  @Test
  void aBoxForEachHandSettlesTheNumberOfPlayers() throws IOException {
    List<Box> hands = List.of(new Box(60, 120, 60, 90), new Box(200, 100, 50, 50));
    assertThat(new Analyser().with("players", 2).withHands(hands).analyse(solo(30)).parts())
        .hasSize(2);
  }

  @Test
  void partsFollowThePlayersFromLeftToRight() throws IOException {
    int[] all = Trio.bars(1, 2, 3, 4, 5, 6);
    Path film = duo(Tone.together(Trio.part(0, 0, all), Trio.part(2, 0, all)));
    for (String evidence : List.of("both", "picture")) {
      Analysis analysis = new Analyser().with("evidence", evidence).analyse(film);
      List<Part> parts = analysis.parts();
      assertThat(parts).hasSize(2);
      for (int player = 0; player < 2; player++) {
        Summary summary = new Summary(parts.subList(player, player + 1));
        assertThat(summary.percentile(Figure.RATE_HZ, 50).orElseThrow())
            .isCloseTo(Trio.RATES_HZ[2 - 2 * player], within(0.2));
        assertThat(summary.percentile(Figure.EXTENT_CENTS, 50).orElseThrow())
            .isCloseTo(Trio.EXTENTS_CENTS[2 - 2 * player], within(2.5));
        assertThat(summary.percentile(Figure.EXTENT_MARGIN_CENTS, 50).isPresent())
            .isEqualTo(evidence.equals("both"));
      }
      assertThat(analysis.warnings().stream().anyMatch(text -> text.contains("it has no margin")))
          .isEqualTo(evidence.equals("picture"));
    }
  }

  @Test
  void aSeparateFilmIsSynchronisedAndItsPlayersFindTheirPartsInTheScore() throws IOException {
    float[] sound = Trio.sound();
    Path film = duo(sound);
    Path recording =
        Tone.write(
            folder.resolve("mic.wav"),
            Arrays.copyOfRange(sound, (int) (2 * Trio.NOTE_S * Tone.RATE_HZ), sound.length));
    Analysis analysis =
        new Analyser()
            .withScore(Files.writeString(folder.resolve("trio.xml"), Trio.musicXml()))
            .withVideo(film)
            .analyse(recording);
    assertThat(analysis.filming().orElseThrow().offsetS())
        .isCloseTo(-2 * Trio.NOTE_S, within(0.02));
    assertThat(analysis.parts())
        .extracting(part -> part.sight().map(Sight::player).orElse(0))
        .containsExactly(2, 0, 1);
    assertThatThrownBy(() -> new Analyser().withVideo(film).analyse(ExampleTest.EXAMPLE))
        .hasMessageContaining("duo.mp4: its sound is not found in");
  }

  @Test
  void aLinkedScoreKeepsItsPartsInAFilmOfSeveralPlayers() throws IOException {
    Path film = duo(Trio.sound());
    System.setProperty("undula.data", folder.toString());
    try {
      Commands.run(
          "link",
          Tone.write(folder.resolve("mic.wav"), Trio.sound()),
          "--score",
          Files.writeString(folder.resolve("trio.xml"), Trio.musicXml()));
      assertThat(new Analyser().withLinks().analyse(film).parts())
          .extracting(Part::name)
          .isEqualTo(Trio.NAMES);
    } finally {
      System.clearProperty("undula.data");
    }
  }

  @Test
  void aStillPictureLeavesTheSoundToItself() throws IOException {
    Path film =
        new Puppets(0.01, 1, List.of(t -> 0))
            .write(folder.resolve("cover.mp4"), Tone.vibrato(440, 2, 6, 20).samples());
    Analysis analysis = new Analyser().analyse(film);
    assertThat(analysis.filming()).isEmpty();
    assertThat(Tone.regions(analysis))
        .singleElement()
        .satisfies(region -> assertThat(region.extentCents()).isCloseTo(20, within(1.0)));
  }
}
