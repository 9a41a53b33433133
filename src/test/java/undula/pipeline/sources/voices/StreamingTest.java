package undula.pipeline.sources.voices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Players;
import undula.signal.Series;
import undula.signal.Span;

class StreamingTest {
  /** Its even harmonics are weaker by so much, as a clarinet's are. */
  private static HeardNote note(int from, int to, double cents, double sounding, double hollowDb) {
    double[] features = new double[Timbre.FEATURES];
    Arrays.setAll(features, k -> k < Timbre.HARMONICS ? -30 - k % 2 * hollowDb : 0);
    return new HeardNote(
        new Span(from, to),
        Series.constant(to - from, cents),
        Series.constant(to - from, sounding),
        true,
        new Timbre(features, Series.constant(Timbre.FEATURES, 1)));
  }

  @Test
  void playersWhoCrossKeepTheirPartsByTimbre() {
    List<HeardNote> notes = new ArrayList<>();
    for (int bar = 0; bar < 20; bar++) {
      double side = bar == 12 ? -1 : 1;
      notes.add(note(100 * bar, 100 * bar + 100, 200 * side, 0.9, 0));
      notes.add(note(100 * bar, 100 * bar + 100, -200 * side, 0.9, 25));
    }
    assertThat(Streaming.of(notes, Players.of(2)))
        .hasSize(40)
        .filteredOn(note -> note.part() == 0 && note.coarseCents()[0] < 0)
        .extracting(NoteHypothesis::frames)
        .containsExactly(new Span(1200, 1300));
  }

  @Test
  void anEchoEndsWhereItsPlayersNextNoteStarts() {
    List<HeardNote> notes = List.of(note(0, 140, 0, 0.8, 0), note(100, 200, 200, 0.9, 0));
    assertThat(Streaming.of(notes, Players.of(1)))
        .extracting(note -> note.frames().from(), note -> Math.min(200, note.frames().to()))
        .containsExactly(tuple(0, 100), tuple(100, 200));
  }

  @Test
  void aNoteThatIsFaintOrMayBeEitherPlayersIsNotSure() {
    List<HeardNote> notes =
        List.of(
            note(0, 100, 300, 0.95, 0),
            note(0, 100, -300, 0.95, 0),
            note(100, 200, 300, 0.5, 0),
            note(100, 200, -300, 0.95, 0),
            note(400, 500, 0, 0.95, 0));
    assertThat(Streaming.of(notes, Players.of(2)))
        .hasSize(5)
        .allMatch(
            note ->
                (note.probability() > 0.9)
                    == (note.frames().from() == 0 || note.coarseCents()[0] < 0));
  }
}
