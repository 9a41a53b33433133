package undula.present.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import undula.Scenes;
import undula.music.Interval;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Slide;

class NoteTextTest {
  private static final Settings SETTINGS = Scenes.plain("any", Scenes.SOLOIST).settings();
  private static final Part PHRASE =
      Scenes.part(1, Scenes.note(0, 1, 440, 5, 20), Scenes.straight(1, 2, 554.37));

  private static NoteText text(Part part, int index) {
    return new NoteText(part.notes().get(index), part, NoteFilter.DEFAULT);
  }

  private static SlideText slide(Slide.Kind kind, double fromHz, double toHz) {
    return SlideText.of(
        new Slide(new Interval(0.9, 1.1), kind, fromHz, toHz, 900, 0, 0.9), PHRASE, SETTINGS);
  }

  @Test
  void eachVerdictHasItsWords() {
    assertThat(IntStream.range(0, 6).mapToObj(i -> text(Scenes.EVERY_VERDICT, i).verdict()))
        .containsExactly(
            "yes", "no", "yes, doubtful", "no, doubtful", "trill", "cannot tell, unsteady");
  }

  @Test
  void doubtComesBeforeTheFigures() {
    assertThat(text(Scenes.EVERY_VERDICT, 2).sentences(List.of(), 440))
        .isEqualTo(
            "Doubtful, and left out of the summary. 7.00 Hz (margin 0.20), ±40.0 cents (margin 3.0). The confidence is 0.60. It lasts 1.00 s.");
  }

  @Test
  void aSlideIsToldFromBothItsNotes() {
    SlideText slide = slide(Slide.Kind.PORTAMENTO, 440, 554.37);

    assertThat(slide.title()).isEqualTo("Portamento from A4 to C♯5 at 0:00.9");
    assertThat(text(PHRASE, 0).sentences(List.of(slide), 440))
        .contains("A portamento leads out, 400 cents up in 0.20 s.");
    assertThat(text(PHRASE, 1).sentences(List.of(slide), 440)).contains("A portamento leads in");
  }

  @Test
  void aSlideIsNotNamedAfterANoteOfAnotherPitch() {
    assertThat(slide(Slide.Kind.PORTAMENTO, 440, 523.25).toName()).isEqualTo("C5");
    assertThat(slide(Slide.Kind.PORTAMENTO, 440, 392).to()).isEmpty();
    assertThat(slide(Slide.Kind.SCOOP, 440, 554.37).from()).isEmpty();
  }

  @Test
  void aTimeRoundsUpIntoTheNextMinute() {
    assertThat(Stream.of(0.0, 9.96, 59.96, 3725.2).map(Words::clock))
        .containsExactly("0:00.0", "0:10.0", "1:00.0", "62:05.2");
  }
}
