package undula.pipeline.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Hands;
import undula.music.Figure;
import undula.music.Figures;
import undula.pipeline.Notes;
import undula.pipeline.measure.EnvelopeFilters;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.measure.RateAndExtent;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

class HandEvidenceTest {
  private static final Span NOTE = new Span(100, 300);
  private static final Span OWN = new Span(0, NOTE.length());
  private static final double RATE_MARGIN_HZ = 0.05;

  private static HandEvidence evidence(double rateHz, double amplitude, boolean overrules) {
    return new HandEvidence(
        Hands.hand(Hands.swing(rateHz, amplitude, NOTE), 25), overrules, Hands.SETTINGS);
  }

  private static MeasuredNote unmarked(double extentCents) {
    return Hands.note(NOTE, 0, Hands.swing(5, extentCents, NOTE));
  }

  /** With a vibrato of 5 Hz and 15 cents. */
  private static MeasuredNote heard(double confidence) {
    MeasuredNote note = unmarked(15);
    double[] periods = Series.constant(NOTE.length(), 20);
    note.mark(
        new Passage(OWN, periods, 1),
        new Reliability(confidence, RATE_MARGIN_HZ, 0.1),
        EnvelopeFilters.of(note.row(Row.CENTS), periods, Hands.SETTINGS));
    return note;
  }

  private static Figures figures(MeasuredNote note) {
    return RateAndExtent.of(MeasuredPassage.in(note));
  }

  @ParameterizedTest
  @CsvSource({"5, 30, 0.6, 0.857", "5, 0, 0.9, 0.643", "7, 30, 0.95, 0.95"})
  void theHandChangesTheOddsOfAHeardPassageAndNotItsFigures(
      double rateHz, double amplitude, double before, double after) {
    MeasuredNote note = heard(before);
    evidence(rateHz, amplitude, false).weigh(note);
    assertThat(figures(note).orNaN(Figure.CONFIDENCE)).isCloseTo(after, within(0.001));
    assertThat(figures(note).with(Figure.CONFIDENCE, 0))
        .isEqualTo(figures(heard(before)).with(Figure.CONFIDENCE, 0));
  }

  @Test
  void aSwingThatWasHeardAsJustUnlikelyIsMeasuredOnItsPitchIfTheHandAgrees() {
    MeasuredNote note = Notes.judged(Notes.of(0, NOTE, Notes.vibrato(0, 5, 15), -1)).get(0);
    assertThat(note.passages()).isEmpty();
    evidence(5, 30, false).weigh(note);
    assertThat(figures(note).orNaN(Figure.CONFIDENCE)).isCloseTo(0.595, within(0.001));
    assertThat(figures(note).get(Figure.EXTENT_MARGIN_CENTS)).isPresent();
  }

  @Test
  void aStillHandTakesADoubtfulPassageBack() {
    MeasuredNote note = heard(0.7);
    evidence(5, 0, false).weigh(note);
    assertThat(note.passages()).isEmpty();
  }

  @Test
  void aSurerHandGivesItsOwnRateAndNoExtent() {
    MeasuredNote note = heard(0.6);
    evidence(7, 30, false).weigh(note);
    assertThat(figures(note).orNaN(Figure.RATE_HZ)).isCloseTo(7, within(0.05));
    assertThat(figures(note).get(Figure.EXTENT_CENTS)).isEmpty();
  }

  @Test
  void aSwingThatWasNotHeardIsScaledToThePitchAndItsExtentHasNoMargin() {
    MeasuredNote note = unmarked(12);
    evidence(5, 30, false).weigh(note);
    assertThat(figures(note).orNaN(Figure.EXTENT_CENTS)).isCloseTo(12, within(0.5));
    assertThat(figures(note).get(Figure.EXTENT_MARGIN_CENTS)).isEmpty();
    assertThat(figures(note).orNaN(Figure.RATE_MARGIN_HZ)).isBetween(0.03, 0.15);
  }

  @ParameterizedTest
  @CsvSource({"0.6, false, 1", "0.99, false, 0", "0.99, true, 1"})
  void aNoteThatIsSurelyStraightOutweighsTheHandUnlessThatOverrules(
      double straight, boolean overrules, int passages) {
    MeasuredNote note = unmarked(0);
    note.fill(Row.STRAIGHT, OWN, straight);
    evidence(5, 30, overrules).weigh(note);
    assertThat(note.passages()).hasSize(passages);
  }

  @Test
  void aNoteThatTheFilmDoesNotShowStaysAsItWasHeard() {
    MeasuredNote note = heard(0.6);
    new HandEvidence(
            new HandSwing(new double[Hands.FRAMES], new Span(0, 200), List.of()),
            true,
            Hands.SETTINGS)
        .weigh(note);
    assertThat(figures(note)).isEqualTo(figures(heard(0.6)));
  }

  @Test
  void aPassageOutsideAllNotesBecomesALessLikelyNoteWithoutAPitch() {
    HandEvidence evidence = evidence(5, 30, false);
    assertThat(evidence.unheard(List.of(unmarked(0)))).isEmpty();
    assertThat(evidence.unheard(List.of()))
        .singleElement()
        .satisfies(
            note -> {
              assertThat(note.hasPitch()).isFalse();
              assertThat(figures(note).orNaN(Figure.RATE_HZ)).isCloseTo(5, within(0.05));
              assertThat(figures(note).orNaN(Figure.CONFIDENCE)).isCloseTo(0.818, within(0.001));
            });
  }
}
