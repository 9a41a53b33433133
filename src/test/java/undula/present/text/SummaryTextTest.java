package undula.present.text;

import static org.assertj.core.api.Assertions.assertThat;
import static undula.Scenes.note;
import static undula.Scenes.part;
import static undula.Scenes.straight;
import static undula.Scenes.sure;
import static undula.Scenes.unjudged;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import undula.Scenes;
import undula.io.results.Cells;
import undula.io.results.Column;
import undula.io.results.RecordingRow;
import undula.music.Analysis;
import undula.music.Filming;
import undula.music.Note;
import undula.music.Part;
import undula.music.Reason;

class SummaryTextTest {
  private static final Part UNJUDGED = part(2, unjudged(0, 1, 440), unjudged(1, 2, 440));

  private static String text(Part... parts) {
    return SummaryText.of(Scenes.plain("any", parts));
  }

  @Test
  void itSaysWhatWasJudgedAndWhatWasLeftOut() {
    assertThat(text(Scenes.EVERY_VERDICT).lines())
        .containsExactly(
            "  Length   5.0 s",
            "  Caution  only 2 of 6 notes could be judged with confidence, so what follows may not hold for the rest",
            "  Vibrato  1 of 2 judged notes, 50 % (95 % interval 5 to 95 %)",
            "           50 % of the judged notes' time, 1.0 of 2.0 s",
            "  Left out 2 doubtful notes, 1 with vibrato (--min-confidence 0.8)",
            "           2 notes that cannot be judged (1 unsteady, 1 ornament)",
            "  Rate     5.00 Hz (95 % interval 3.30 to 7.56)",
            "  Extent   ±20.0 cents (95 % interval 4.7 to 83.8)",
            "  Tuning   A = 440.0 Hz, if it is within a quarter tone of --a4 440");
  }

  @Test
  void aPartOfFixedPitchCountsInNoFigureAndItSaysWhy() {
    Part piano = part(2, straight(0, 1, 223), straight(1, 4, 223)).withFixedPitch();
    Analysis duo = Scenes.plain("any", Scenes.SOLOIST, piano).asEnsemble();
    Analysis alone = Scenes.plain("any", Scenes.SOLOIST).asEnsemble();
    assertThat(SummaryText.of(duo).lines())
        .containsAll(SummaryText.of(alone).lines().toList())
        .contains(
            "  Left out 2 notes of Part 2, whose pitch is fixed",
            "  Part 2   not measured, since the score names an instrument of fixed pitch");
    int notes = RecordingRow.NAMES.indexOf("notes");
    assertThat(RecordingRow.of(duo).subList(notes, RecordingRow.NAMES.size()))
        .isEqualTo(RecordingRow.of(alone).subList(notes, RecordingRow.NAMES.size()));
    assertThat(Column.NOTES)
        .filteredOn(column -> column.name().matches("counted|reason"))
        .extracting(column -> column.cell().of(piano, piano.notes().get(0)))
        .containsExactly("no", "fixed");
  }

  @Test
  void eachNoteThatIsNotCountedHasAReason() {
    Part part = Scenes.EVERY_VERDICT;

    assertThat(part.notes())
        .extracting(note -> Cells.of(part, note).text("reason"))
        .containsExactly("", "", "doubtful", "doubtful", "ornament", "unsteady");
  }

  @Test
  void theDocsListEveryReason() throws IOException {
    String page = Files.readString(Path.of("docs/figures.md"));
    assertThat(Reason.values()).allMatch(reason -> page.contains("| `" + reason.text() + "` |"));
  }

  @Test
  void theShareOfManyNotesLeadsAndIsAlsoGivenWithTheDoubtfulOnes() {
    Note[] notes = new Note[10];
    Arrays.setAll(
        notes, i -> i < 8 ? note(i, i + 1, 440, 6, 20) : sure(straight(i, i + 1, 440), 0.6));
    assertThat(text(part(1, notes)).lines())
        .element(1)
        .isEqualTo(
            "  Vibrato  8 of 8 judged notes, 100 % (95 % interval 49 to 100 %); 80 % with the doubtful notes");
  }

  @Test
  void theLeastLengthIsNamedOnceItIsSet() {
    assertThat(SummaryText.of(Scenes.with("min-note-length", 2, Scenes.SOLOIST)))
        .contains("4 doubtful notes, 2 with vibrato (--min-confidence 0.8, --min-note-length 2)");
  }

  @Test
  void whatCannotBeJudgedIsNotCalledNone() {
    Part doubtfulNo = part(1, sure(straight(0, 1, 440), 0.6));
    assertThat(List.of(text(UNJUDGED), text(doubtfulNo), text(part(1))))
        .allSatisfy(
            text ->
                assertThat(text).contains("Vibrato  cannot tell").doesNotContain("0 of", "none"));
    assertThat(SummaryText.of(Scenes.plain("any", Scenes.SOLOIST, UNJUDGED).asEnsemble()))
        .contains("Part 1   2 of 4 judged notes, 50 % (15 to 85 %)", "Part 2   cannot tell");
  }

  @Test
  void doubtfulVibratoIsNotCalledNone() {
    Part doubtful = part(1, sure(note(0, 1, 440, 6, 20), 0.6), straight(1, 2, 440));
    Part passages = new Part(1, "", List.of(), doubtful.regions(), Map.of());
    assertThat(text(doubtful))
        .contains("all that was found is doubtful, beside 1 judged note without")
        .doesNotContain("0 of", "none", "%");
    assertThat(
            SummaryText.of(Scenes.plain("any", passages).asMix().withSpectrogram(Scenes.blank())))
        .contains("all that was found is doubtful", "1 doubtful passage (--min-confidence")
        .doesNotContain("none");
  }

  @Test
  void noVibratoHasAnIntervalToo() {
    assertThat(text(part(1, straight(0, 1, 440), straight(1, 2, 440))))
        .contains("none in 2 judged notes (95 % interval 0 to 66 %)");
    assertThat(SummaryText.of(Scenes.plain("any", part(1)).asMix().withSpectrogram(Scenes.blank())))
        .contains("Vibrato  none found");
    assertThat(SummaryText.of(Scenes.plain("any", part(1)).with(new Filming(0, true))))
        .contains("Vibrato  none could be seen");
  }

  @Test
  void aTimeLongerThanTheRecordingSaysWhy() {
    Analysis duo =
        Scenes.plain("any", part(1, note(0, 4, 440, 6, 20)), part(2, note(0, 4, 220, 6, 20)));
    assertThat(SummaryText.of(duo.asEnsemble()))
        .contains("8.0 of 8.0 s, adding up what sounds at once");
    assertThat(
            List.of(
                duo.asMix().withSpectrogram(Scenes.blank()),
                duo.asEnsemble().with(new Filming(0, true))))
        .extracting(SummaryText::of)
        .allSatisfy(
            text ->
                assertThat(text)
                    .containsPattern("8.0 s in 2 (notes|passages), adding up what sounds at once")
                    .doesNotContain("judged notes", "100 %"));
  }

  @Test
  void theOthersNameTheOptionIfTheSoloistDidNot() {
    Part others = part(2, sure(note(0, 1, 220, 6, 20), 0.6));
    assertThat(SummaryText.of(Scenes.plain("any", Scenes.SOLOIST, others).withSoloist(null, true)))
        .contains("left out: 1 doubtful note with vibrato (--min-confidence 0.8)");
  }

  @Test
  void eachPlayerOfAnEnsembleHasTheirOwnSlides() {
    assertThat(SummaryText.of(Scenes.slidingDuet()))
        .containsSubsequence(
            "Slides   1 in all; 10.9 a minute of playing",
            "Part 1",
            "slides: none",
            "Part 2",
            "slides: 1 in all; 40.0 a minute of playing; 0.200 s long");
  }

  @Test
  void slidesAreNotGivenByTheMinuteWhereStraightNotesAreNotListed() {
    assertThat(SummaryText.of(Scenes.slidingDuet().asMix()))
        .contains("Slides   1 in all")
        .doesNotContain("a minute");
  }
}
