package undula.video.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import undula.Hands;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.parts.PartNotes;
import undula.signal.Series;
import undula.signal.Span;

class PlayerAssignmentTest {
  private static final Span FIRST = new Span(0, 280);
  private static final Span SECOND = new Span(300, 580);
  private static final double[] STILL = new double[Hands.FRAMES];

  private static VisualEvidence player(double[] handPx, double upright) {
    return new VisualEvidence(
        1, Hands.player(handPx, upright), Hands.hand(handPx, 25), Series.constant(Hands.FRAMES, 1));
  }

  private static double[] swing(double rateHz) {
    return Hands.swing(rateHz, 25, Hands.ALL);
  }

  private static PartNotes part(MeasuredNote... notes) {
    return new PartNotes(Lineup.Player.UNNAMED, List.of(notes));
  }

  @Test
  void eachPlayerGetsThePartThatSwingsWithTheirHandThoughOneIsOutOfThePicture() {
    List<PartNotes> parts =
        DoubleStream.of(5, 6, 7).mapToObj(hz -> part(Hands.note(FIRST, 0, swing(hz)))).toList();
    assertThat(PlayerAssignment.parts(List.of(player(swing(7), 0), player(swing(5), 0)), parts))
        .containsExactly(2, 0);
  }

  @Test
  void withoutVibratoTheUprightInstrumentGetsTheLowPart() {
    List<PartNotes> parts =
        List.of(part(Hands.note(FIRST, 300, STILL)), part(Hands.note(FIRST, -2100, STILL)));
    assertThat(PlayerAssignment.parts(List.of(player(STILL, 1), player(STILL, 0)), parts))
        .containsExactly(1, 0);
  }

  @Test
  void aPlayerTooManyGetsNoPart() {
    List<PartNotes> parts = List.of(part(Hands.note(FIRST, 0, swing(6))));
    assertThat(PlayerAssignment.parts(List.of(player(swing(5), 0), player(swing(6), 0)), parts))
        .containsExactly(-1, 0);
  }

  @Test
  void whereTwoPlayersCrossEachNoteGoesToTheHandThatSwingsWithIt() {
    List<PartNotes> highToLow =
        List.of(
            part(Hands.note(FIRST, 400, swing(5)), Hands.note(SECOND, 300, swing(7))),
            part(Hands.note(FIRST, 0, swing(7)), Hands.note(SECOND, 100, swing(5))));
    assertThat(PlayerAssignment.notes(List.of(player(swing(5), 0), player(swing(7), 0)), highToLow))
        .extracting(
            part ->
                part.notes().stream().map(note -> Math.round(note.medianCents() / 100)).toList())
        .containsExactly(List.of(4L, 1L), List.of(0L, 3L));
  }
}
