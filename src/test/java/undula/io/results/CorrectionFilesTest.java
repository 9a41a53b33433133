package undula.io.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Scenes;
import undula.io.files.TextFile;
import undula.io.tables.NoteFile;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Slide;
import undula.music.VerdictOverride;

/** The session and the labels: what they show, and that their notes are read back. */
class CorrectionFilesTest {
  private static final List<String> PART_NAMES =
      List.of("", "Violin no. 2", "Yes: no", "A4 \"skip\" <&>", "Viola, 5.8 Hz", "Flûte (trill)");
  private static final Part SLIDING =
      Scenes.SOLOIST.withSlides(
          List.of(
              new Slide(new Interval(0.95, 1.07), Slide.Kind.PORTAMENTO, 440, 493.88, 2e3, 3, 0.9),
              new Slide(new Interval(3.9, 4), Slide.Kind.FALL, 587.33, 523.25, -2e3, 3, 0.6)));

  @TempDir Path folder;

  private interface Writing {
    void to(Analysis analysis, OutputStream out) throws IOException;
  }

  private static Writing session(int rateHz) {
    return (analysis, out) -> Session.write(analysis, Path.of("take.wav"), rateHz, out);
  }

  private static Path written(Path file, Analysis analysis, Writing writing) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      writing.to(analysis, out);
    }
    return file;
  }

  private String text(Analysis analysis, Writing writing) throws IOException {
    return TextFile.read(written(folder.resolve("written"), analysis, writing));
  }

  private NoteFile read(String text) throws IOException {
    return NoteFile.read(Files.writeString(folder.resolve("edited"), text));
  }

  private static Note ruled(Note note, VerdictOverride word) {
    return new Note(note.time(), note.name(), note.figures().withOverride(word), note.place());
  }

  /** One or two lines, an octave apart, with every kind of verdict. */
  private static Part anyPart(int number, Random random) {
    List<Note> notes = new ArrayList<>();
    for (int line = random.nextInt(2); line >= 0; line--) {
      for (int from = random.nextInt(50), i = 0; i < 5; i++) {
        int to = from + random.nextInt(3, 90);
        double hz = Math.round(100 * Pitch.hz(random.nextInt(900) - 1200 * line)) / 100.0;
        double startS = Curve.timeS(from);
        double endS = Curve.timeS(to);
        Note note =
            switch (i == 0 ? 0 : random.nextInt(4)) {
              case 0 -> Scenes.sure(Scenes.note(startS, endS, hz, 6, 20), random.nextDouble());
              case 1 -> Scenes.straight(startS, endS, hz);
              case 2 -> Scenes.unjudged(startS, endS, hz);
              default -> Scenes.ornament(Scenes.unjudged(startS, endS, hz), Ornament.TRILL);
            };
        int word = random.nextInt(8);
        notes.add(word < 3 ? ruled(note, List.of(VerdictOverride.values()).get(word)) : note);
        from = to + random.nextInt(2) * random.nextInt(9);
      }
    }
    notes.sort((one, other) -> Double.compare(one.time().startS(), other.time().startS()));
    String name = PART_NAMES.get(random.nextInt(PART_NAMES.size()));
    return new Part(number, name, notes, List.of(), Map.of());
  }

  @Property(tries = 60, seed = "15")
  void everyFileGivesBackItsNotes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Part[] parts = new Part[random.nextInt(1, 4)];
    List<GivenNote> exact = new ArrayList<>();
    for (int i = 0; i < parts.length; i++) {
      parts[i] = anyPart(i + 1, random);
      for (Note note : parts[i].notes()) {
        exact.add(
            new GivenNote(
                note.time(),
                OptionalInt.of(i + 1),
                note.figures().get(Figure.PITCH_HZ),
                note.override()));
      }
    }
    Analysis analysis = Scenes.plain("any", parts);
    int rateHz = List.of(8000, 11_025, 22_050, 44_100, 96_000).get(random.nextInt(5));
    Path file = Files.createTempFile("notes", "");
    try {
      for (Writing writing : List.of(Tables::notes, session(rateHz))) {
        NoteFile back = NoteFile.read(written(file, analysis, writing));
        assertThat(back.notes()).containsExactlyInAnyOrderElementsOf(exact);
        assertThat(back.warnings()).isEmpty();
      }
      for (Writing writing : List.<Writing>of(AudacityLabels::notes, TextGrid::write)) {
        assertThat(NoteFile.read(written(file, analysis, writing)).notes())
            .map(CorrectionFilesTest::named)
            .containsExactlyInAnyOrderElementsOf(
                exact.stream().map(CorrectionFilesTest::named).toList());
      }
    } finally {
      Files.delete(file);
    }
  }

  private static List<Object> named(GivenNote note) {
    return List.of(
        note.time(),
        note.part().orElse(1),
        Pitch.name(note.pitchHz().orElseThrow(), 440),
        note.override());
  }

  @Test
  void labelsSayWhatAPersonHasRuled() throws IOException {
    Part part =
        Scenes.part(
            1,
            ruled(Scenes.note(0, 1, 440, 5, 20), VerdictOverride.YES),
            ruled(Scenes.straight(1, 2, 440), VerdictOverride.YES),
            ruled(Scenes.straight(2, 3, 440), VerdictOverride.NO),
            ruled(Scenes.straight(3, 4, 440), VerdictOverride.SKIP));
    assertThat(text(Scenes.plain("any", part), AudacityLabels::notes).lines())
        .map(line -> line.replaceAll(".*\t", ""))
        .containsExactly(
            "A4 5.0 Hz ±20 c (forced yes)", "A4 (forced yes)", "A4 (forced no)", "A4 (skipped)");
    String session = text(Scenes.plain("any", part), session(8000));
    assertThat(read(session.replace(" (forced no)", "").replace("(forced yes)", "no")).notes())
        .map(note -> note.override().map(VerdictOverride::text).orElse(""))
        .containsExactly("no", "no", "", "skip");
  }

  @Test
  void slidesAreInTheLabelsTheLastTierAndTheSession() throws IOException {
    Analysis analysis = Scenes.plain("any", SLIDING, Scenes.OTHER);
    assertThat(text(analysis, AudacityLabels::slides).lines())
        .containsExactly(
            "0.950\t1.070\t1: portamento +200 c 120 ms",
            "3.900\t4.000\t1: fall -200 c 100 ms (doubtful)");
    assertThat(text(analysis, TextGrid::write))
        .containsSubsequence("2: vibrato", "1: slides", "portamento +200 c 120 ms")
        .doesNotContain("2: slides");
    assertThat(text(analysis, session(8000)))
        .containsPattern("frame=\"7600\" .* duration=\"960\" label=\"1: portamento");
  }

  @Test
  void noRegionIsInTheStyleThatPutsItsLabelToTheLeft() throws IOException {
    assertThat(text(Scenes.plain("any", SLIDING), session(8000)).lines())
        .filteredOn(line -> line.contains("type=\"regions\"") && line.contains("plotStyle"))
        .hasSize(2)
        .allMatch(line -> line.contains("plotStyle=\"1\""));
  }

  @Test
  void anEditToALayerThatIsOnlyShownIsNoticed() throws IOException {
    String session = text(Scenes.plain("any", SLIDING), session(8000));
    assertThat(read(session).warnings()).isEmpty();
    assertThat(read(session.replace("label=\"6.0 Hz ±30 c\"", "label=\"no\"")).warnings())
        .singleElement()
        .asString()
        .contains("'Vibrato' is not read");
  }

  @Test
  void aSessionHasTheFilesOwnPitch() throws IOException {
    String session = text(Scenes.with("transfer-speed", 1.5, Scenes.SOLOIST), session(8000));
    assertThat(session).contains("value=\"660.00").doesNotContain("value=\"440.00");
    assertThat(read(session).notes().get(0).pitchHz()).hasValue(660);
    assertThat(read(session).pitchesAsPlayed()).isTrue();
  }

  @Test
  void aNoteWithoutAPitchGetsNoneFromWhereItIsDrawn() throws IOException {
    Note seen = new Note(new Interval(1, 2), "", Figures.NONE, Place.NONE);
    Part part = new Part(1, "", List.of(seen), List.of(), Map.of());
    assertThat(read(text(Scenes.plain("any", part), session(8000))).notes())
        .containsExactly(GivenNote.of(seen.time()).withPart(1));
  }

  @Test
  void anExcerptKeepsItsPlaceInTheSound() throws IOException {
    Analysis excerpt =
        Scenes.plain("any", Scenes.part(1, Scenes.straight(61, 62, 440))).withStart(60);
    assertThat(text(excerpt, session(8000))).contains("<view centre=\"500000\"");
    assertThat(text(excerpt, TextGrid::write)).contains("\nxmin = 0.000\nxmax = 65.000\n");
  }
}
