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

class PlainWordsTest {
  private static String words(Analysis analysis) {
    return PlainWords.of(analysis).replace('\u00A0', ' ');
  }

  @Test
  void theSoloistComesFirstWithEveryNote() {
    assertThat(words(Scenes.accompanied("any")))
        .containsSubsequence(
            "<h3>Soloist</h3>",
            "Vibrato is on 2 of 4 judged notes, or 50 % (15 to 85 %), and for 50 % of their time.",
            "Rate 5.50 Hz</strong> (4.26 to 7.10)",
            "Extent ±25.0 cents",
            "<h3>Part 2</h3>",
            "1.5 seconds, in 1 note",
            "Rate 8.00 Hz",
            "Extent ±80.0 cents",
            "Only their notes with vibrato are listed")
        .doesNotContain("as a mix");
  }

  @Test
  void itSaysWhatWasLeftOutAndByWhichThreshold() {
    assertThat(words(Scenes.with("min-confidence", 0.65, Scenes.EVERY_VERDICT)))
        .contains(
            "1 of 3 judged notes",
            "Left out: 1 doubtful note with vibrato; 2 notes that cannot be judged (1 unsteady, 1 ornament).",
            "its confidence is below 0.65.",
            "A = 440.0 Hz");
  }

  @Test
  void whatIsDoubtfulOrCannotBeJudgedIsNotCalledNoVibrato() {
    assertThat(words(Scenes.with("min-confidence", 1, Scenes.EVERY_VERDICT)))
        .contains("All the vibrato that was found is doubtful.")
        .doesNotContain("No vibrato", "0 of");
    assertThat(words(Scenes.plain("any", Scenes.part(1, Scenes.unjudged(0, 1, 440)))))
        .contains("It cannot be told")
        .doesNotContain("No vibrato", "0 of");
  }

  @Test
  void whereMostNotesWereNotJudgedThatLeads() {
    for (Note judged : List.of(Scenes.note(0, 1, 440, 5, 20), Scenes.straight(0, 1, 440))) {
      Part part = Scenes.part(1, judged, Scenes.unjudged(1, 2, 440), Scenes.unjudged(2, 3, 440));
      assertThat(words(Scenes.plain("any", part)))
          .containsSubsequence(
              "<p class=\"lead\">Only 1 of 3 notes could be judged", "</p>", "1 judged note");
    }
    assertThat(words(Scenes.plain("any", Scenes.SOLOIST)))
        .contains("<p class=\"lead\">Only 4 notes could be judged, too few");
    Note[] eight = new Note[8];
    Arrays.setAll(eight, i -> Scenes.note(i, i + 1, 440, 5, 20));
    assertThat(words(Scenes.plain("any", Scenes.part(1, eight))))
        .contains("<p class=\"lead\">Vibrato is on 8 of 8");
  }

  @Test
  void aRecordWithoutASoloistLeadsWithThat() {
    assertThat(words(Scenes.withoutSoloist()))
        .containsSubsequence("no soloist", "--mode mix", "<h3>Part 2</h3>", "vibrato of others")
        .doesNotContain("<h3>Soloist", "followed");
  }

  @Test
  void notesThatAPersonSkippedDoNotCountAsUnjudged() {
    Note[] notes = new Note[20];
    Arrays.setAll(notes, i -> i < 8 ? Scenes.note(i, i + 1, 440, 5, 20) : skipped(i));
    assertThat(words(Scenes.plain("any", Scenes.part(1, notes))))
        .contains("<p class=\"lead\">Vibrato is on 8 of 8", "12 skipped notes");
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
        .contains("1.04 times the true speed");
    assertThat(words(Scenes.plain("any", Scenes.SOLOIST)))
        .doesNotContain("excerpt", "true speed", "Corrected");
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
    assertThat(words(Pieces.sliding())).contains("The median duration is 0.30 s");
    assertThat(words(Scenes.plain("any", Scenes.SOLOIST.withSlides(List.of()))))
        .contains("No slide was found.");
    assertThat(words(Scenes.plain("any", Scenes.SOLOIST))).doesNotContain("slide");
  }

  @Test
  void theInstrumentChoosesWhatIsTypical() {
    assertThat(words(Scenes.accompanied("soprano")))
        .contains(
            "(4.26 to 7.10), typical of classical singers",
            "narrower than is typical of classical singers",
            "5 to 7 Hz and ±50 to 100 cents")
        .doesNotContain("strings");
    assertThat(words(Scenes.accompanied("bass")))
        .contains("faster than is typical of the double bass");
    assertThat(words(Scenes.accompanied("erhu"))).contains("tends to be wider than the violin");
  }
}
