package undula.pipeline.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import undula.pipeline.Notes;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Series;
import undula.signal.Span;

class NoteCollectorTest {
  private static final Span FIRST = new Span(0, 100);
  private static final Span SECOND = new Span(100, 200);

  private static List<List<Span>> collected(Lineup lineup, MeasuredNote... notes) {
    NoteCollector collector = new NoteCollector(lineup);
    for (Span chunk : List.of(FIRST, SECOND)) {
      collector.add(
          new ChunkNotes(
              chunk,
              MeasuredNote.within(List.of(notes), chunk),
              Map.of(),
              true,
              Series.unknown(chunk.length()),
              null));
    }
    return collector.transcription(2, List.of()).parts().stream()
        .map(part -> part.notes().stream().map(MeasuredNote::span).toList())
        .toList();
  }

  private static MeasuredNote note(int part, Span frames, double cents) {
    return Notes.of(part, frames, t -> cents, 0);
  }

  @Test
  void aNoteAcrossABorderIsWholeAndOneRepeatedThereIsTwo() {
    Span held = new Span(60, 140);
    assertThat(
            collected(
                Lineup.of(2, Lineup.Player.UNNAMED),
                note(0, held, 0),
                note(1, FIRST, 0),
                note(1, SECOND, 0)))
        .containsExactly(List.of(held), List.of(FIRST, SECOND));
  }

  @Test
  void othersNotesAreDealtFromHighToLowAfterTheSoloistAndKeepTheirPart() {
    Span low = new Span(10, 150);
    Span high = new Span(20, 90);
    assertThat(collected(Lineup.SOLOIST, note(-1, low, -900), note(-2, high, 700)))
        .containsExactly(List.of(), List.of(high), List.of(low));
  }
}
