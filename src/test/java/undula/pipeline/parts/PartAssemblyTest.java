package undula.pipeline.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Place;
import undula.music.Reason;
import undula.music.Trace;
import undula.pipeline.Notes;
import undula.pipeline.model.ExpectedNote;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Span;

class PartAssemblyTest {
  private static Part built(Lineup.Player player, MeasuredNote... notes) {
    return new PartAssembly(
            Transcription.of(
                Lineup.of(1, player), 3, List.of(new PartNotes(player, Notes.judged(notes)))),
            Notes.SETTINGS)
        .asFound()
        .get(0);
  }

  @Test
  void aNoteHasItsFiguresItsRegionAndItsCurves() {
    Part part =
        built(
            Lineup.Player.UNNAMED, Notes.of(0, new Span(50, 250), Notes.vibrato(300, 5.5, 30), 4));
    Note note = part.notes().get(0);
    assertThat(note.name()).isEqualTo("C5");
    assertThat(note.figures().orNaN(Figure.RATE_HZ)).isCloseTo(5.5, within(0.01));
    assertThat(note.figures().orNaN(Figure.EXTENT_CENTS)).isCloseTo(30, within(0.5));
    assertThat(part.noteOf(part.regions().get(0))).contains(note);
    assertThat(part.curve(Trace.EXTENT_CENTS).at(150)).isCloseTo(30, within(0.5));
    assertThat(part.curve(Trace.F0_HZ).at(20)).isNaN();
  }

  @Test
  void theShortNotesOfATrillAreOne() {
    Part part =
        built(
            Lineup.Player.UNNAMED,
            IntStream.range(0, 16)
                .mapToObj(i -> Notes.of(0, new Span(8 * i, 8 * i + 8), t -> 200 * (i % 2), -4))
                .toArray(MeasuredNote[]::new));
    assertThat(part.notes())
        .extracting(Note::ornament)
        .containsExactly(Optional.of(Ornament.TRILL));
  }

  @Test
  void anExpectedNoteThatWasNotHeardKeepsItsRowAndItsBar() {
    Place place = new Place("7", 1, "A4");
    Part part =
        built(
            new Lineup.Player(
                "Viola",
                false,
                true,
                List.of(
                    new ExpectedNote(0, new Span(100, 200), 0, false, Optional.empty(), place))));
    assertThat(part.notes()).extracting(Note::place).containsExactly(place);
    assertThat(NoteFilter.DEFAULT.reason(part.notes().get(0), part)).contains(Reason.UNHEARD);
  }
}
