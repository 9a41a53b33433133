package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Hall;
import undula.Tone;
import undula.Trio;
import undula.io.results.Tables;
import undula.music.Analysis;
import undula.music.CorrectionCounts;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteEdit;
import undula.music.Part;
import undula.music.Trace;
import undula.music.Verdict;
import undula.music.VerdictOverride;
import undula.pipeline.slides.SlidesTest;
import undula.present.text.SummaryText;
import undula.signal.Series;

class CorrectionsTest {
  /** A4 with vibrato, a slide to a straight C5, and after a rest E5 with vibrato. */
  private static final float[] PHRASE =
      Tone.inTurn(
          Tone.straight(440, 3)
              .bent(t -> t < 1.3 ? 25 * Math.sin(10 * Math.PI * t) : 0)
              .bent(SlidesTest.glide(1.5, 0.1, 300)),
          Tone.straight(440, 0.5).shaped(t -> -300),
          Tone.vibrato(659, 1.5, 6.5, 20));

  /** A soloist, a softer player below, and a piano, in a hall. */
  private static final float[] DUET =
      Hall.around(
          Tone.together(
              Tone.vibrato(587, 4, 6.5, 35).samples(),
              Tone.vibrato(277, 4, 5, 20).shaped(t -> -5).samples(),
              MixTest.piano(4)));

  @TempDir Path folder;

  private static GivenNote note(double startS, double endS, double hz) {
    return GivenNote.of(new Interval(startS, endS)).withPitchHz(hz);
  }

  private static Analysis with(float[] sound, GivenNote... notes) {
    return new Analyser().withGivenNotes(List.of(notes)).analyse(sound, Tone.RATE_HZ);
  }

  private static List<GivenNote> own(Analysis analysis) {
    List<GivenNote> notes = new ArrayList<>();
    for (Part part : analysis.parts()) {
      part.notes()
          .forEach(
              note ->
                  notes.add(
                      GivenNote.of(note.time())
                          .withPart(part.number())
                          .withPitchHz(note.figures().orNaN(Figure.PITCH_HZ))));
    }
    return notes;
  }

  private static void check(Note note, double hz, double rateHz, double extentCents) {
    assertThat(note.figures().orNaN(Figure.PITCH_HZ)).isCloseTo(hz, withinPercentage(0.3));
    assertThat(note.figures().orNaN(Figure.RATE_HZ)).isCloseTo(rateHz, within(0.1));
    assertThat(note.figures().orNaN(Figure.EXTENT_CENTS))
        .isCloseTo(extentCents, withinPercentage(15));
  }

  private void checkRoundTrip(Analyser analyser, float[] sound) throws IOException {
    Analysis first = analyser.analyse(sound, Tone.RATE_HZ);
    Path table = folder.resolve("notes.csv");
    try (OutputStream out = Files.newOutputStream(table)) {
      Tables.notes(first, out);
    }
    Analysis again = analyser.withNotes(table).analyse(sound, Tone.RATE_HZ);
    assertThat(first.parts()).hasSizeGreaterThan(1);
    assertThat(again.parts())
        .extracting(Part::notes, Part::regions, Part::slides)
        .isEqualTo(
            first.parts().stream()
                .map(part -> tuple(part.notes(), part.regions(), part.slides()))
                .toList());
    assertThat(again.summary(again.parts()).corrections().isEmpty()).isTrue();
    assertThat(again.warnings()).isEqualTo(first.warnings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "mix"})
  void aMixesOwnNotesGiveTheSameNotes(String mode) throws IOException {
    checkRoundTrip(
        new Analyser().with("mode", mode).with("transfer-speed", 1.06).with("start", 0.3), DUET);
  }

  @Test
  void anEnsemblesOwnNotesGiveTheSameNotesAndAChangedOneKeepsItsBar() throws IOException {
    Analyser scored =
        new Analyser().withScore(Files.writeString(folder.resolve("trio.xml"), Trio.musicXml()));
    checkRoundTrip(scored, Trio.sound());
    Analysis first = scored.analyse(Trio.sound(), Tone.RATE_HZ);
    Note found = first.parts().get(0).notes().get(0);
    List<GivenNote> notes = own(first);
    notes.set(
        0, notes.get(0).withTime(new Interval(found.time().startS() + 0.1, found.time().endS())));
    Analysis again = scored.withGivenNotes(notes).analyse(Trio.sound(), Tone.RATE_HZ);
    assertThat(again.parts().get(0).notes().get(0).place()).isEqualTo(found.place());
    assertThat(again.summary().corrections()).isEqualTo(new CorrectionCounts(0, 1, 0, 0));
  }

  @Test
  void aDeletedNoteTakesItsVibratoItsCurvesAndItsSlideAlong() {
    Analysis first = new Analyser().analyse(PHRASE, Tone.RATE_HZ);
    assertThat(first.parts().get(0).slides()).hasSize(1);
    List<GivenNote> notes = own(first);
    notes.remove(0);
    Part part = with(PHRASE, notes.toArray(GivenNote[]::new)).parts().get(0);
    assertThat(part.notes()).isEqualTo(first.parts().get(0).notes().subList(1, notes.size() + 1));
    assertThat(part.deletedNotes()).extracting(Note::name).containsExactly("A4");
    assertThat(part.regions()).hasSize(1);
    assertThat(part.slides()).isEmpty();
    assertThat(part.curve(Trace.F0_HZ).at(70)).isNaN();
  }

  @Test
  void movedNotesKeepTheSlideBetweenThemAndAMergedNoteIsOneRow() {
    Analysis moved = with(PHRASE, note(0.1, 1.45, 440), note(1.55, 3, 523), note(3.5, 5, 659));
    assertThat(moved.parts().get(0).slides()).hasSize(1);
    check(moved.parts().get(0).notes().get(0), 440, 5, 25);
    float[] broken =
        Tone.vibrato(440, 3, 6, 25).shaped(t -> Math.abs(t - 1.5) < 0.06 ? -300 : 0).samples();
    Analysis merged = with(broken, note(0, 3, 440));
    assertThat(merged.parts().get(0).notes())
        .singleElement()
        .satisfies(note -> check(note, 440, 6, 25));
    assertThat(merged.summary().corrections()).isEqualTo(new CorrectionCounts(0, 1, 0, 0));
  }

  @Test
  void aNotesPitchSaysWhichLineIsMeasuredUnderAccompaniment() {
    assertThat(new Analyser().analyse(DUET, Tone.RATE_HZ).parts().get(0).notes())
        .extracting(Note::name)
        .contains("D5")
        .doesNotContain("C#4");
    Part part = with(DUET, note(0.2, 3.8, 280)).parts().get(0);
    assertThat(part.notes()).hasSize(1);
    check(part.notes().get(0), 277, 5, 20);
    assertThat(part.notes().get(0).edit()).contains(NoteEdit.CHANGED);
    assertThat(Series.median(part.curve(Trace.F0_HZ).slice(50, 300))).isCloseTo(277, within(1.0));
  }

  @Test
  void aStraightLineThatWasNotFoundIsMeasuredAcrossChunks() {
    Tone rest = Tone.straight(440, 28).shaped(t -> -300);
    float[] sound =
        Tone.together(
            Tone.inTurn(rest, Tone.vibrato(587, 4, 6.5, 35)),
            Tone.inTurn(rest, Tone.straight(370, 4).shaped(t -> -6)));
    Part part = with(sound, note(28.1, 31.9, 587), note(28.1, 31.9, 370)).parts().get(0);
    assertThat(part.notes()).extracting(Note::name).containsExactly("D5", "F#4");
    assertThat(part.notes()).extracting(Note::verdict).containsExactly(Verdict.YES, Verdict.NO);
    assertThat(part.curve(part.notes().get(1), Trace.F0_HZ).at(3000)).isCloseTo(370, within(1.0));
  }

  @Test
  void aGuideChoosesTheLineUnderAccompaniment() {
    Analysis analysis =
        new Analyser().withGuide(new Curve(Series.constant(400, 294))).analyse(DUET, Tone.RATE_HZ);
    assertThat(analysis.isMix()).isTrue();
    assertThat(analysis.parts().get(0).notes())
        .filteredOn(Note::hasVibrato)
        .singleElement()
        .satisfies(note -> check(note, 277, 5, 20));
  }

  @Test
  void aNoteWhereNothingSoundsHasNoFiguresAndIsNamed() {
    Analysis analysis = with(PHRASE, note(1.8, 2.8, 370), note(3.1, 3.4, 440));
    assertThat(analysis.parts().get(0).notes())
        .allMatch(note -> note.verdict() == Verdict.CANNOT_TELL && note.name().isEmpty());
    assertThat(analysis.warnings())
        .containsExactly("nothing was heard at the pitch of the given notes at 1.80, 3.10 s");
  }

  @Test
  void overridesForceVerdictsAndInventNoFigures() {
    Analysis analysis =
        with(
            PHRASE,
            note(0, 1.45, 440).withOverride(VerdictOverride.NO),
            note(1.7, 3, 523).withOverride(VerdictOverride.YES),
            note(3.5, 5, 659).withOverride(VerdictOverride.SKIP));
    Part part = analysis.parts().get(0);
    assertThat(part.notes())
        .extracting(Note::verdict)
        .containsExactly(Verdict.NO, Verdict.YES, Verdict.CANNOT_TELL);
    assertThat(part.notes())
        .allMatch(note -> note.figures().get(Figure.RATE_HZ).isEmpty() && !note.name().isEmpty());
    assertThat(part.regions()).isEmpty();
    assertThat(part.curve(Trace.RATE_HZ).at(70)).isNaN();
    assertThat(SummaryText.of(analysis))
        .contains("1 of 2 judged notes", "1 skipped note", "Edits")
        .doesNotContain("Rate", "cannot be judged");
  }

  @Test
  void aForcedYesMeasuresASwingThatWasTakenForATrill() {
    float[] sound =
        Tone.straight(440, 2).bent(t -> 70 * Math.tanh(2.5 * Math.sin(11 * Math.PI * t))).samples();
    List<GivenNote> notes = own(new Analyser().analyse(sound, Tone.RATE_HZ));
    assertThat(with(sound, notes.get(0)).parts().get(0).notes().get(0).ornament()).isPresent();
    Note forced =
        with(sound, notes.get(0).withOverride(VerdictOverride.YES)).parts().get(0).notes().get(0);
    assertThat(forced.ornament()).isEqualTo(Optional.empty());
    assertThat(forced.edit()).isEmpty();
    check(forced, 440, 5.5, 75);
  }
}
