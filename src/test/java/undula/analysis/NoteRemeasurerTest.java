package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Tone;
import undula.Trio;
import undula.music.Figure;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Pitch;
import undula.music.Verdict;

class NoteRemeasurerTest {
  @TempDir static Path folder;
  private static NoteRemeasurer remeasurer;

  @BeforeAll
  static void analyse() throws IOException {
    Path sound = Tone.write(folder.resolve("trio.wav"), Trio.sound());
    Path score = Files.writeString(folder.resolve("trio.musicxml"), Trio.musicXml());
    remeasurer = new NoteRemeasurer(sound, new Analyser().withScore(score).analyse(sound));
  }

  private static GivenNote given(int part, int index, double trimmedS) {
    return GivenNote.of(new Interval(index * Trio.NOTE_S + trimmedS, (index + 1) * Trio.NOTE_S))
        .withPart(part + 1)
        .withPitchHz(Pitch.hz(100 * (Trio.KEYS[part][index] - 69)));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0, 8, 0.2", "2, 7, 0", "2, 11, 0.1"})
  void aNoteKeepsItsOwnVibratoAndTheFilesTime(int part, int index, double trimmedS)
      throws IOException {
    GivenNote given = given(part, index, trimmedS);
    Note note = remeasurer.measure(given).notes().get(0);
    assertThat(note.time().startS()).isCloseTo(given.time().startS(), within(0.03));
    assertThat(note.figures().orNaN(Figure.RATE_HZ)).isCloseTo(Trio.RATES_HZ[part], within(0.1));
    assertThat(note.figures().orNaN(Figure.EXTENT_CENTS))
        .isCloseTo(Trio.EXTENTS_CENTS[part], withinPercentage(8));
  }

  @Test
  void aStraightNoteAnOctaveAboveAVibratoStaysStraight() throws IOException {
    assertThat(remeasurer.measure(given(1, 0, 0)).notes().get(0).verdict()).isEqualTo(Verdict.NO);
  }

  @Test
  void aPitchThatNobodyPlaysHasNoFigures() throws IOException {
    assertThat(
            remeasurer
                .measure(given(0, 2, 0).withPitchHz(170))
                .notes()
                .get(0)
                .figures()
                .get(Figure.PITCH_HZ))
        .isEmpty();
  }

  @Test
  void aNoteWithoutAPitchIsRefused() {
    assertThatThrownBy(() -> remeasurer.measure(GivenNote.of(new Interval(1, 2))))
        .hasMessageContaining("needs a pitch");
  }
}
