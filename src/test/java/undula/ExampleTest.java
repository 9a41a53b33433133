package undula;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import undula.analysis.Analyser;
import undula.music.Note;

/** A phrase that many tests use. Run with -Dundula.regenerate to write it afresh. */
public class ExampleTest {
  public static final Path EXAMPLE = Path.of("test-audio/phrase.wav");

  private static Tone note(double hz, double seconds, double delayS, double rateHz, double cents) {
    return Tone.straight(hz, seconds)
        .bent(
            t ->
                Math.max(0, Math.min(1, (t - delayS) / 0.15))
                    * cents
                    * Math.sin(2 * Math.PI * rateHz * (t - delayS)))
        .shaped(t -> cents / 4 - 4 + 3 * Math.sin(Math.PI * t / seconds));
  }

  @Test
  void hasTheNotesThatItWasMadeOf() throws IOException {
    if (System.getProperty("undula.regenerate") != null) {
      Tone.write(
          EXAMPLE,
          Tone.inTurn(
              note(440, 1.5, 0.35, 5.6, 16),
              note(493.88, 0.3, 0, 6, 0),
              note(523.25, 1.1, 0.1, 6, 20),
              note(659.26, 1.6, 0.2, 6.4, 30),
              note(587.33, 0.3, 0, 6, 0),
              note(523.25, 0.9, 0.1, 6, 22),
              note(440, 1.8, 0.5, 5.4, 12)));
    }
    List<Note> notes = new Analyser().analyse(EXAMPLE).parts().get(0).notes();
    assertThat(notes)
        .extracting(Note::name)
        .containsExactly("A4", "B4", "C5", "E5", "D5", "C5", "A4");
    assertThat(notes)
        .extracting(Note::hasVibrato)
        .containsExactly(true, false, true, true, false, true, true);
  }
}
