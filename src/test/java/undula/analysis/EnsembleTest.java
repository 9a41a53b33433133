package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Tone;
import undula.Trio;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Summary;
import undula.music.Trace;
import undula.music.Verdict;
import undula.signal.Series;

class EnsembleTest {
  @Test
  void aSingersWideVibratoIsMeasuredWithTheScoreAndWithout(@TempDir Path place) throws IOException {
    float[] sound =
        Tone.inTurn(
            Arrays.stream(Trio.KEYS[0])
                .mapToObj(key -> Tone.vibrato(Pitch.hz(100 * (key - 69)), 1.5, 5.5, 90))
                .toArray(Tone[]::new));
    String notes =
        Arrays.stream(Trio.KEYS[0])
            .mapToObj(key -> "<measure>" + Trio.note(key, 3, "") + "</measure>")
            .collect(Collectors.joining());
    Path song =
        Files.writeString(
            place.resolve("song.xml"),
            "<score-partwise><part id='a'>" + notes + "</part></score-partwise>");
    for (Analyser analyser :
        List.of(new Analyser().withScore(song), new Analyser().withVoices(1))) {
      Summary summary = analyser.analyse(sound, Tone.RATE_HZ).summary();
      assertThat(summary.notesWithVibrato()).isBetween(11, 12);
      assertThat(summary.vibratoS()).isGreaterThan(15);
      assertThat(summary.percentile(Figure.EXTENT_CENTS, 50).orElseThrow())
          .isCloseTo(90, within(2.0));
    }
  }

  @TempDir Path folder;

  private Analyser scored() throws IOException {
    return new Analyser().withScore(Files.writeString(folder.resolve("trio.xml"), Trio.musicXml()));
  }

  private static void assertVibrato(Part part, int player) {
    if (Trio.RATES_HZ[player] == 0) {
      assertThat(part.regions()).isEmpty();
      return;
    }
    assertThat(part.regions())
        .hasSameSizeAs(part.notes())
        .allSatisfy(
            region -> {
              assertThat(region.rateHz()).isCloseTo(Trio.RATES_HZ[player], within(0.15));
              assertThat(region.extentCents()).isCloseTo(Trio.EXTENTS_CENTS[player], within(2.5));
            });
  }

  private static List<String> names(int player) {
    return Arrays.stream(Trio.KEYS[player])
        .mapToObj(key -> Pitch.name(Pitch.hz(100 * (key - 69)), 440))
        .toList();
  }

  @Test
  void eachPlayerGetsTheirOwnVibratoAndNoOneElses() throws IOException {
    Analysis analysis = scored().analyse(Trio.sound(), Tone.RATE_HZ);
    assertThat(analysis.warnings()).isEmpty();
    assertThat(analysis.parts()).extracting(Part::name).isEqualTo(Trio.NAMES);
    for (int player = 0; player < 3; player++) {
      assertVibrato(analysis.parts().get(player), player);
      assertThat(analysis.parts().get(player).notes())
          .extracting(Note::name)
          .isEqualTo(names(player));
    }
    assertThat(analysis.parts().get(2).notes().get(3).place()).isEqualTo(new Place("2", 3, "A2"));
  }

  @ParameterizedTest
  @CsvSource({"1 2 3 1 2 3 4 5 6, 440", "3 4 5, 446", "1 2 3 4 5 6, 415"})
  void repeatsExcerptsAndTuningsAlign(String bars, double a4Hz) throws IOException {
    int[] notes = Trio.bars(Arrays.stream(bars.split(" ")).mapToInt(Integer::parseInt).toArray());
    // The players are 0, 3 and 6 cents sharp.
    Analysis analysis = scored().analyse(Trio.sound(Pitch.cents(a4Hz) - 3, notes), Tone.RATE_HZ);
    for (Part part : analysis.parts()) {
      assertThat(part.notes()).hasSize(notes.length);
      for (int i = 0; i < notes.length; i++) {
        assertThat(part.notes().get(i).place().bar()).isEqualTo("" + (notes[i] / 2 + 1));
        assertThat(part.notes().get(i).time().startS()).isCloseTo(i * Trio.NOTE_S, within(0.07));
      }
    }
    assertThat(String.join("", analysis.warnings()).contains("--a4 415")).isEqualTo(a4Hz == 415);
  }

  @Test
  void aScoreOfOtherMusicIsRefused() throws IOException {
    Analyser analyser = scored();
    for (float[] sound :
        List.of(
            MixTest.piano(12),
            Trio.sound(0, 7, 2, 11, 4, 9, 0, 10, 3, 8, 1, 6, 4),
            new float[30_000],
            new float[0])) {
      assertThatThrownBy(() -> analyser.analyse(sound, Tone.RATE_HZ))
          .hasMessageContaining("the score does not fit");
    }
  }

  @Test
  void whatTheScoreLacksIsNamedAndGetsNoNotes() throws IOException {
    float[] music = Trio.sound();
    float[] other = Tone.straight(Pitch.hz(-100), 5).samples();
    float[] both = FloatBuffer.allocate(music.length + other.length).put(music).put(other).array();
    Analysis analysis = scored().analyse(both, Tone.RATE_HZ);
    assertThat(analysis.warnings()).singleElement().asString().contains("from 11 to 16 s");
    assertThat(analysis.parts().get(0).notes()).hasSize(12);
  }

  @Test
  void aWrongNoteIsMeasuredAsPlayedAndAWideVibratoWhole() throws IOException {
    Tone[] line =
        Arrays.stream(Trio.KEYS[0])
            .mapToObj(key -> Tone.vibrato(Pitch.hz(100 * (key - 69)), Trio.NOTE_S, 5.5, 100))
            .toArray(Tone[]::new);
    line[5] = Tone.vibrato(Pitch.hz(100 * (Trio.KEYS[0][5] - 67)), Trio.NOTE_S, 6, 20);
    int[] all = Trio.bars(1, 2, 3, 4, 5, 6);
    float[] sound = Tone.together(Tone.inTurn(line), Trio.part(1, 0, all), Trio.part(2, 0, all));
    List<Note> notes = scored().analyse(sound, Tone.RATE_HZ).parts().get(0).notes();
    assertThat(notes.get(5).name()).isEqualTo("B5");
    assertThat(notes.get(5).place().note()).isEqualTo("A5");
    assertThat(notes.get(2).figures().orNaN(Figure.EXTENT_CENTS)).isCloseTo(100, within(6.0));
  }

  @Test
  void inAUnisonNeitherPlayerCanBeJudged() throws IOException {
    String xml = Trio.musicXml();
    String violin = xml.substring(xml.indexOf("<part id=\"P0\">"), xml.indexOf("<part id=\"P1\">"));
    Path score =
        Files.writeString(
            folder.resolve("four.xml"),
            xml.replace("</score-partwise>", violin.replace("P0", "P3") + "</score-partwise>"));
    Analysis analysis = new Analyser().withScore(score).analyse(Trio.sound(), Tone.RATE_HZ);
    for (int part : new int[] {0, 3}) {
      assertThat(analysis.parts().get(part).notes())
          .hasSize(12)
          .allMatch(note -> note.verdict() == Verdict.CANNOT_TELL);
    }
  }

  @ParameterizedTest
  @CsvSource({"trill-mark,TRILL", "tremolo,TREMOLO"})
  void aWrittenOrnamentIsNamed(String mark, Ornament ornament) throws IOException {
    String written = "<notations><ornaments><" + mark + "/></ornaments></notations></note>";
    Path score =
        Files.writeString(
            folder.resolve("marked.xml"), Trio.musicXml().replaceFirst("</note>", written));
    List<Note> violin =
        new Analyser().withScore(score).analyse(Trio.sound(), Tone.RATE_HZ).parts().get(0).notes();
    assertThat(violin.get(0).ornament()).contains(ornament);
    assertThat(violin.subList(0, 2))
        .extracting(Note::verdict)
        .containsExactly(Verdict.CANNOT_TELL, Verdict.YES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"autocorrelation", "fourier"})
  void thePublishedDetectorsReadTheRate(String detector) throws IOException {
    Part violin =
        scored().with("detector", detector).analyse(Trio.sound(), Tone.RATE_HZ).parts().get(0);
    assertThat(violin.regions())
        .hasSize(12)
        .allSatisfy(region -> assertThat(region.rateHz()).isCloseTo(6.4, within(0.2)));
  }

  private static double rightShare(Part part, int player) {
    double[] hz = part.curve(Trace.F0_HZ).slice(0, Curve.frame(12 * Trio.NOTE_S));
    return IntStream.range(0, hz.length)
            .filter(
                i ->
                    Math.abs(
                            Pitch.cents(hz[i]) - 100 * (Trio.KEYS[player][i * 12 / hz.length] - 69))
                        < 50)
            .count()
        / (double) hz.length;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 0, 4})
  void voicesComeFromHighToLow(int count) {
    int[] all = Trio.bars(1, 2, 3, 4, 5, 6);
    Analysis analysis =
        new Analyser()
            .withVoices(count)
            .analyse(Tone.together(Trio.part(0, 0, all), Trio.part(2, 0, all)), Tone.RATE_HZ);
    assertThat(analysis.parts()).hasSize(2);
    assertThat(rightShare(analysis.parts().get(0), 0)).isGreaterThan(0.8);
    assertThat(rightShare(analysis.parts().get(1), 2)).isGreaterThan(0.8);
    assertThat(
            new Summary(analysis.parts().subList(1, 2))
                .percentile(Figure.RATE_HZ, 50)
                .orElseThrow())
        .isCloseTo(5.2, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"network", "duan"})
  void aSoloStaysOnePartHoweverManyVoicesAreNamed(String method) {
    float[] solo = Trio.part(0, 0, Trio.bars(1, 2, 3));
    Analyser analyser = new Analyser().with("multipitch", method);
    Analysis analysis = analyser.withVoices(3).analyse(solo, Tone.RATE_HZ);
    assertThat(analysis.parts()).hasSize(1);
    assertThat(analysis.parts().get(0).notes())
        .isNotEmpty()
        .isEqualTo(analyser.withVoices(1).analyse(solo, Tone.RATE_HZ).parts().get(0).notes());
    assertThat(analysis.warnings()).singleElement().asString().startsWith("only 1 of the 3 voices");
  }

  @Test
  void thePublishedLikelihoodFindsBothPitches() {
    int[] all = Trio.bars(1, 2, 3, 4, 5, 6);
    Analysis analysis =
        new Analyser()
            .with("multipitch", "duan")
            .withVoices(2)
            .analyse(Tone.together(Trio.part(0, 0, all), Trio.part(2, 0, all)), Tone.RATE_HZ);
    // It streams by timbre alone, and these tones have the same.
    for (int player : new int[] {0, 2}) {
      assertThat(analysis.parts().stream().mapToDouble(part -> rightShare(part, player)).sum())
          .isGreaterThan(0.75);
    }
  }

  @Test
  void playAndRestGiveEachPlayerTheirVoice() {
    float[] sound =
        Tone.together(
            Trio.part(0, 0, Trio.bars(1, 2, 3)), Trio.part(2, 0, Trio.bars(1, 2, 3, 4, 5, 6)));
    List<List<Interval>> playing =
        List.of(List.of(new Interval(0, 10.8)), List.of(new Interval(0, 5.4)));
    List<Part> parts = new Analyser().withActivity(playing).analyse(sound, Tone.RATE_HZ).parts();
    assertThat(rightShare(parts.get(0), 2)).isGreaterThan(0.9);
    assertThat(parts.get(1).notes()).extracting(Note::name).isEqualTo(names(0).subList(0, 6));
  }

  @Test
  void aTrillIsOneNoteOfOneVoice() {
    Tone trill = Tone.straight(294, 3).bent(t -> t % 0.16 < 0.08 ? 0 : 200);
    float[] sound = Tone.together(trill.samples(), Tone.vibrato(932, 1, 6, 20).samples());
    List<Part> parts = new Analyser().withVoices(2).analyse(sound, Tone.RATE_HZ).parts();
    assertThat(parts.get(0).notes()).extracting(Note::name).containsOnly("A#5");
    assertThat(parts.get(1).regions()).isEmpty();
    assertThat(parts.get(1).notes())
        .anyMatch(note -> note.ornament().isPresent() && note.time().durationS() > 2);
  }

  @Test
  void aPianoGetsNoVibratoFromTheSingerAndIsNotCounted() throws IOException {
    Path score =
        Files.writeString(folder.resolve("song.xml"), Trio.musicXml().replace("Cello", "Piano"));
    Analysis analysis = new Analyser().withScore(score).analyse(Trio.sound(), Tone.RATE_HZ);
    Part piano = analysis.parts().get(2);
    assertThat(piano.hasFixedPitch()).isTrue();
    assertThat(piano.regions()).isEmpty();
    assertThat(piano.notes()).extracting(Note::name).isEqualTo(names(2));
    assertThat(analysis.summary().notes()).isEqualTo(24);
  }

  @Test
  void silenceAndNoiseHaveNoNotes() {
    float[] noise = Series.toFloats(new Random(1).doubles(3 * Tone.RATE_HZ, -0.1, 0.1).toArray());
    for (float[] sound : List.of(noise, new float[20_000], new float[0])) {
      assertThat(new Analyser().withVoices(4).analyse(sound, Tone.RATE_HZ).summary().notes())
          .isZero();
    }
  }
}
