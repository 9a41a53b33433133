package undula.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import undula.Scenes;
import undula.music.Analysis;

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
            "<h3>Others, in part 2</h3>",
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
            "Left out: 1 doubtful note with vibrato; 2 notes that cannot be judged (1 trill).",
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
  void aDrySoloistReadsAsAnySolo() {
    Analysis solo = Scenes.plain("any", Scenes.SOLOIST);
    assertThat(words(solo.withSoloist(Scenes.blank(), false)))
        .isEqualTo(words(solo))
        .contains("in the typical range", "±8 to 30 cents on strings, ±4 to 10 on winds");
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
