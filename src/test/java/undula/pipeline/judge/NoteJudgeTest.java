package undula.pipeline.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.pipeline.Notes;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

class NoteJudgeTest {
  private static final Span FIRST = new Span(0, 100);
  private static final Span SECOND = new Span(100, 200);

  private static MeasuredNote swinging(int part, Span frames, double cents, double rateHz) {
    return Notes.of(part, frames, Notes.vibrato(cents, rateHz, 25), 4);
  }

  private static double confidence(MeasuredNote note) {
    return note.passages().stream().mapToDouble(Passage::confidence).max().orElse(0);
  }

  @Test
  void aVibratoGetsTheRefinersProbabilityAndMarginsThatFallWithItsLength() {
    MeasuredNote note = Notes.judged(swinging(0, new Span(0, 200), 0, 6)).get(0);
    assertThat(note.passages()).hasSize(1);
    Reliability reliability = note.reliability(note.passages().get(0).span());
    assertThat(reliability.confidence()).isCloseTo(Series.logistic(4), within(1e-6));
    assertThat(reliability.rateMarginHz()).isCloseTo(0.1, within(0.01));
  }

  @Test
  void aSwingThatTheRefinerTakesForABeatIsStraight() {
    MeasuredNote note = Notes.judged(Notes.of(0, FIRST, Notes.vibrato(0, 6, 8), -3)).get(0);
    assertThat(note.passages()).isEmpty();
    assertThat(Series.mean(note.row(Row.STRAIGHT))).isCloseTo(Series.logistic(3), within(1e-6));
  }

  @Test
  void aGlideIsNeitherVibratoNorStraight() {
    MeasuredNote note = Notes.judged(Notes.of(0, FIRST, t -> 400 * t, -3)).get(0);
    assertThat(note.passages()).isEmpty();
    assertThat(Series.mean(note.row(Row.STRAIGHT))).isNaN();
  }

  @Test
  void nobodysNoteIsKeptOnlyForAVibratoOfItsOwn() {
    MeasuredNote soloist = swinging(0, FIRST, 0, 6);
    MeasuredNote other = swinging(-4, FIRST, -500, 5);
    assertThat(
            Notes.judged(
                soloist,
                swinging(-1, SECOND, 0, 6),
                swinging(-2, FIRST, 1200, 6),
                Notes.of(-3, FIRST, t -> -800, -3),
                other))
        .containsExactly(soloist, other);
  }

  @ParameterizedTest
  @CsvSource({"6.2, 0.75", "4, 0"})
  void inAUnisonOnlyAPlayersOwnRateGivesADoubtfulVibrato(double rateHz, double expected) {
    List<MeasuredNote> notes =
        Notes.judged(
            swinging(0, FIRST, 300, 6),
            swinging(0, SECOND, 0, rateHz),
            swinging(1, SECOND, 0, rateHz));
    assertThat(confidence(notes.get(0))).isGreaterThan(0.95);
    assertThat(confidence(notes.get(1))).isCloseTo(expected, within(1e-9));
    assertThat(notes.get(2).passages()).isEmpty();
  }

  @Test
  void aPersonsYesMarksASwingThatTheRefinerDenies() {
    MeasuredNote note = Notes.judged(Notes.of(0, FIRST, Notes.vibrato(0, 6, 8), -3)).get(0);
    assertThat(new NoteJudge(Notes.SETTINGS).forced(note).passages()).hasSize(1);
    assertThat(note.passages()).isEmpty();
  }
}
