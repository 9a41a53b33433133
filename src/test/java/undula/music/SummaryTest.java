package undula.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undula.Scenes.note;
import static undula.Scenes.part;
import static undula.Scenes.straight;
import static undula.Scenes.sure;
import static undula.Scenes.unjudged;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import undula.Scenes;

class SummaryTest {
  @Test
  void onlyVerdictsThatPassTheFilterCount() {
    Summary summary = Scenes.plain("any", Scenes.EVERY_VERDICT).summary();
    assertThat(summary.notes()).isEqualTo(6);
    assertThat(summary.notesJudged()).isEqualTo(2);
    assertThat(summary.notesDoubtful()).isEqualTo(2);
    assertThat(summary.notesNotJudged()).isEqualTo(2);
    assertThat(summary.notesWithVibrato()).isEqualTo(1);
    assertThat(summary.share().orElseThrow().value()).isEqualTo(0.5);
    assertThat(summary.medianRateHz().orElseThrow().value()).isEqualTo(5);
    assertThat(summary.medianExtentCents().orElseThrow().value()).isEqualTo(20);
    assertThat(summary.soundingS()).isEqualTo(5);
    assertThat(summary.judgedS()).isEqualTo(2);
    assertThat(summary.vibratoS()).isEqualTo(1);
    assertThat(summary.doubtfulVibratoS()).isEqualTo(1);
    assertThat(summary.timeShare()).hasValue(0.5);
    assertThat(summary.hasOverlaps()).isFalse();
  }

  @Test
  void theSettingsOfTheAnalysisAreItsFilter() {
    Summary summary = Scenes.with("min-confidence", 0, Scenes.EVERY_VERDICT).summary();
    assertThat(summary.notesJudged()).isEqualTo(4);
    assertThat(summary.notesNotJudged()).isEqualTo(2);
    assertThat(summary.medianRateHz().orElseThrow().value()).isEqualTo(6);
  }

  @Test
  void withoutAJudgedNoteThereIsNoFigure() {
    Summary summary = new Summary(List.of(part(1, unjudged(0, 1, 440))));
    assertThat(summary.share()).isEmpty();
    assertThat(summary.timeShare()).isEmpty();
    assertThat(summary.medianRateHz()).isEmpty();
    assertThat(summary.medianExtentCents()).isEmpty();
  }

  @Test
  void thereIsNoShareWhereOnlyNotesWithVibratoAreListed() {
    Analysis accompanied = Scenes.accompanied("any");
    Analysis plain = Scenes.plain("any", Scenes.OTHER);
    assertThat(accompanied.summary().share()).isPresent();
    assertThat(
            List.of(
                accompanied.summary(List.of(Scenes.OTHER)),
                accompanied.summary(accompanied.parts()),
                plain.asMix().withSpectrogram(Scenes.blank()).summary(),
                plain.asEnsemble().with(new Filming(0, true)).summary()))
        .allSatisfy(
            summary -> {
              assertThat(summary.share()).isEmpty();
              assertThat(summary.timeShare()).isEmpty();
              assertThat(summary.medianRateHz()).isPresent();
            });
  }

  @Test
  void whatSoundsAtOnceIsAddedUpButElapsesOnce() {
    Summary summary =
        new Summary(
            List.of(
                part(1, note(0, 4, 440, 6, 20)),
                part(2, note(1, 2, 220, 6, 20), note(3, 5, 220, 6, 20))));
    assertThat(summary.vibratoS()).isEqualTo(7);
    assertThat(summary.vibratoElapsedS()).isEqualTo(5);
    assertThat(summary.hasOverlaps()).isTrue();
    Part doubleStop = part(1, note(0, 1, 440, 6, 20), straight(0, 1, 294));
    assertThat(new Summary(List.of(doubleStop)).hasOverlaps()).isTrue();
  }

  @Test
  void passagesWithoutNotesHaveTimesButNoMedians() {
    Part notes = part(1, sure(note(0, 1, 440, 6, 20), 0.9), sure(note(1, 3, 440, 6, 20), 0.6));
    Summary summary = new Summary(List.of(new Part(1, "", List.of(), notes.regions(), Map.of())));
    assertThat(summary.vibratoS()).isEqualTo(1);
    assertThat(summary.doubtfulVibratoS()).isEqualTo(2);
    assertThat(summary.medianRateHz()).isEmpty();
  }

  @Test
  void noNumberOfNotesAveragesOutTheirMargins() {
    Note[] alike = new Note[50];
    Arrays.setAll(alike, i -> sure(note(i, i + 1, 440, 6, 20), 0.9));
    Estimate rateHz = new Summary(List.of(part(1, alike))).medianRateHz().orElseThrow();
    assertThat(rateHz.low()).isCloseTo(5.9, within(1e-9));
    assertThat(rateHz.high()).isCloseTo(6.1, within(1e-9));
  }
}
