package undula.present.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static undula.Scenes.straight;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import undula.Scenes;
import undula.music.Curve;
import undula.music.Note;
import undula.music.Part;
import undula.music.Trace;

class NoteLayersTest {
  private static final Part FOUND = Scenes.part(1, straight(0, 1, 440), straight(1, 2, 494));

  private static Curve drawnHz(List<Note> kept, List<Note> deleted) {
    Part corrected =
        new Part(1, "", kept, List.of(), Map.of(Trace.F0_HZ, FOUND.curve(Trace.F0_HZ)));
    List<Part> layers = NoteLayers.of(corrected.withDeletedNotes(deleted));
    assertThat(layers).hasSize(1);
    return layers.get(0).curve(Trace.F0_HZ);
  }

  @Test
  void aDeletedNoteIsBlankExceptUnderAKeptOne() {
    Curve hz = drawnHz(List.of(straight(0, 1.2, 440)), FOUND.notes().subList(1, 2));
    assertThat(List.of(hz.at(50), hz.at(110), hz.at(150)))
        .containsExactly(440.0, 494.0, Double.NaN);
  }

  @Test
  void aPartWhoseNotesAreAllDeletedIsBlank() {
    assertThat(drawnHz(List.of(), FOUND.notes()).slice(0, 200)).containsOnly(Double.NaN);
  }
}
