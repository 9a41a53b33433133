package undula.present.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import undula.Scenes;
import undula.music.Analysis;
import undula.music.Note;
import undula.music.Part;
import undula.music.VerdictOverride;

class SummaryHtmlTest {
  private static String words(Analysis analysis) {
    return SummaryHtml.of(analysis).replace('\u00A0', ' ').replaceAll("</?code>", "");
  }

  @Test
  void theSoloistComesFirstWithEveryNote() {
    assertThat(words(Scenes.accompanied("any")))
        .containsSubsequence(
            "<h3>Soloist</h3>",
            "2 of 4 judged notes, 50 % (95 % interval 15 to 85 %)",
            "50 % of the judged notes",
            "<dt>Rate</dt><dd>5.50 Hz (95 % interval 4.26 to 7.10)",
            "<dt>Extent</dt><dd>±25.0 cents",
            "<h3>Part 2</h3>",
            "only notes with vibrato are listed",
            "1.5 s in 1 note",
            "<dt>Rate</dt><dd>8.00 Hz",
            "<dt>Extent</dt><dd>±80.0 cents")
        .doesNotContain("mix");
  }

  @Test
  void itSaysWhatWasLeftOutAndByWhichThreshold() {
    assertThat(words(Scenes.with("min-confidence", 0.65, Scenes.EVERY_VERDICT)))
        .contains(
            "1 of 3 judged notes",
            "1 doubtful note with vibrato (--min-confidence 0.65)",
            "2 notes that cannot be judged (1 unsteady, 1 ornament)",
            "Notes with a confidence under 0.65 are doubtful",
            "A = 440.0 Hz");
  }

  @Test
  void whatIsDoubtfulOrCannotBeJudgedIsNotCalledNoVibrato() {
    assertThat(words(Scenes.with("min-confidence", 1, Scenes.EVERY_VERDICT)))
        .contains("all that was found is doubtful")
        .doesNotContain("none", "0 of");
    assertThat(words(Scenes.plain("any", Scenes.part(1, Scenes.unjudged(0, 1, 440)))))
        .contains("cannot tell")
        .doesNotContain("none", "0 of");
  }

  @Test
  void whereMostNotesWereNotJudgedThatLeads() {
    for (Note judged : List.of(Scenes.note(0, 1, 440, 5, 20), Scenes.straight(0, 1, 440))) {
      Part part = Scenes.part(1, judged, Scenes.unjudged(1, 2, 440), Scenes.unjudged(2, 3, 440));
      assertThat(words(Scenes.plain("any", part)))
          .containsSubsequence(
              "<dl><dt>Caution</dt><dd>only 1 of 3 notes could be judged",
              "</dd>",
              "1 judged note");
    }
    assertThat(words(Scenes.plain("any", Scenes.SOLOIST)))
        .contains("<dl><dt>Caution</dt><dd>only 4 notes could be judged, too few");
    Note[] eight = new Note[8];
    Arrays.setAll(eight, i -> Scenes.note(i, i + 1, 440, 5, 20));
    assertThat(words(Scenes.plain("any", Scenes.part(1, eight))))
        .contains("<dl><dt>Vibrato</dt><dd>8 of 8");
  }

  @Test
  void aRecordWithoutASoloistLeadsWithThat() {
    assertThat(words(Scenes.withoutSoloist()))
        .containsSubsequence("no soloist", "--mode mix", "<h3>Part 2</h3>", "vibrato of others")
        .doesNotContain("<h3>Soloist", "heard with");
  }

  @Test
  void notesThatAPersonSkippedDoNotCountAsUnjudged() {
    Note[] notes = new Note[20];
    Arrays.setAll(notes, i -> i < 8 ? Scenes.note(i, i + 1, 440, 5, 20) : skipped(i));
    assertThat(words(Scenes.plain("any", Scenes.part(1, notes))))
        .contains("<dl><dt>Vibrato</dt><dd>8 of 8", "12 skipped notes");
  }

  private static Note skipped(double startS) {
    Note note = Scenes.straight(startS, startS + 1, 440);
    return new Note(
        note.time(), note.name(), note.figures().withOverride(VerdictOverride.SKIP), note.place());
  }

  @Test
  void aDrySoloistReadsAsAnySolo() {
    Analysis solo = Scenes.plain("any", Scenes.SOLOIST);
    assertThat(words(solo.withSoloist(Scenes.blank(), false)))
        .isEqualTo(words(solo))
        .contains("nothing is compared")
        .doesNotContain("typical of");
  }

  @Test
  void inAnEnsembleOnlyThePartOfTheNamedInstrumentIsCompared() {
    assertThat(words(Pieces.quartet("bassoon")))
        .containsOnlyOnce("wider than is typical of winds")
        .containsSubsequence("<h3>Bassoon</h3>", "wider than is typical of winds");
    assertThat(words(Pieces.quartet("bass"))).doesNotContain("typical of");
  }

  @Test
  void itNamesAnExcerptAndATransferSpeed() {
    assertThat(words(Scenes.with("end", 5, Scenes.SOLOIST)))
        .contains("excerpt from 0:00.0 to 0:05.0");
    assertThat(words(Scenes.with("transfer-speed", 1.04, Scenes.SOLOIST)))
        .contains("divided by --transfer-speed 1.04");
    assertThat(words(Scenes.plain("any", Scenes.SOLOIST)))
        .doesNotContain("excerpt", "divided", "Edits");
  }

  @Test
  void partsOfOneNameAreToldApart() {
    Part first = new Part(1, "Violin", List.of(), List.of(), Map.of());
    Part second = new Part(2, "Violin", List.of(), List.of(), Map.of());
    assertThat(words(Scenes.plain("any", first, second).asEnsemble()))
        .contains("<h3>Violin (part 1)</h3>", "<h3>Violin (part 2)</h3>");
  }

  @Test
  void slidesAreSpokenOfOnlyWhereTheyWereLookedFor() {
    assertThat(words(Pieces.sliding())).contains("0.300 s long");
    assertThat(words(Scenes.plain("any", Scenes.SOLOIST.withSlides(List.of()))))
        .contains("<dt>Slides</dt><dd>none");
    assertThat(words(Scenes.plain("any", Scenes.SOLOIST))).doesNotContainIgnoringCase("slide");
  }

  @Test
  void theInstrumentChoosesWhatIsTypical() {
    assertThat(words(Scenes.accompanied("soprano")))
        .contains(
            "7.10)</dd>\n<dd>typical of classical singers",
            "narrower than is typical of classical singers",
            "5 to 7 Hz and ±50 to 100 cents")
        .doesNotContain("strings");
    assertThat(words(Scenes.accompanied("bass")))
        .contains("faster than is typical of the double bass");
    assertThat(words(Scenes.accompanied("erhu"))).contains("tends to be wider than the violin");
  }

  @Test
  void eachPlayerOfAnEnsembleHasTheirOwnSlides() {
    assertThat(words(Scenes.slidingDuet()))
        .containsSubsequence(
            "<h3>Part 1", "Slides</dt><dd>none", "<h3>Part 2", "1 in all; 40.0 a minute");
  }
}
