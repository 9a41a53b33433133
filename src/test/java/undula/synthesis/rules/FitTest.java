package undula.synthesis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static undula.Scenes.note;
import static undula.Scenes.part;
import static undula.Scenes.sure;
import static undula.Scenes.unjudged;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;

class FitTest {
  private static final Note[] NOTES =
      Stream.of(
              sure(note(0, 2, 440, 5, 20), 0.9),
              sure(note(2, 4, 440, 8, 60), 0.6),
              unjudged(4, 6, 440),
              sure(note(6, 8, 440, 5, 20), 0.9))
          .map(
              it ->
                  new Note(
                      it.time(), it.name(), it.figures().with(Figure.LEVEL_DB, -20), it.place()))
          .toArray(Note[]::new);

  private static Fit fit(double minConfidence) {
    List<Part> parts = List.of(part(1, NOTES));
    Reading reading = Reading.ofHeard(parts);
    return Fit.of(
        Observed.in(parts, reading, false, new NoteFilter(minConfidence, 0)), reading, false);
  }

  @Test
  void doubtfulNotesAndThoseWithoutAVerdictAreLeftOut() {
    assertThat(fit(0.8).notes()).isEqualTo(2);
    assertThat(fit(0.8).style().get(Style.RATE)).isCloseTo(5, within(0.05));
    assertThat(fit(0).notes()).isEqualTo(3);
    assertThat(fit(0).style().get(Style.RATE)).isGreaterThan(5.5);
  }

  @Test
  void aRefusalNamesTheOptionThatLeftTheVibratoOut() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(1))
        .withMessageContaining("--min-confidence");
  }
}
