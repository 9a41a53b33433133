package undula.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Hall;
import undula.Tone;
import undula.Trio;
import undula.analysis.Analyser;
import undula.analysis.MixTest;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Pitch;

class AlignmentTest {
  private static final int[] ALL = Trio.bars(1, 2, 3, 4, 5, 6);

  @TempDir Path folder;

  private Analyser scored(String xml) throws IOException {
    return new Analyser().withScore(Files.writeString(folder.resolve("score.xml"), xml));
  }

  private static float[] sung(int part, double rateHz, double extentCents) {
    return Tone.inTurn(
        Arrays.stream(Trio.KEYS[part])
            .mapToObj(
                key -> Tone.vibrato(Pitch.hz(100 * (key - 69)), Trio.NOTE_S, rateHz, extentCents))
            .toArray(Tone[]::new));
  }

  private static void assertPlaced(Analysis analysis, int part, int semitones) {
    List<Note> notes = analysis.parts().get(part).notes();
    assertThat(notes).hasSize(ALL.length);
    for (int i = 0; i < ALL.length; i++) {
      double hz = Pitch.hz(100 * (Trio.KEYS[part][i] + semitones - 69));
      assertThat(notes.get(i).name()).isEqualTo(Pitch.name(hz, 440));
      assertThat(notes.get(i).time().startS()).isCloseTo(i * Trio.NOTE_S, within(0.2));
    }
  }

  @ParameterizedTest
  @CsvSource({"-3, 3 semitones below", "7, 7 semitones above", "-12, 12 semitones below"})
  void anyKeyIsFoundAndSaid(int semitones, String said) throws IOException {
    Analyser analyser = scored(Trio.musicXml());
    float[] sound = Trio.sound(100 * semitones, ALL);
    Analysis found = analyser.analyse(sound, Tone.RATE_HZ);
    assertThat(found.warnings()).singleElement().asString().contains(said);
    Analysis told = analyser.withTransposition(semitones).analyse(sound, Tone.RATE_HZ);
    assertThat(told.warnings()).isEmpty();
    for (int part = 0; part < 3; part++) {
      assertPlaced(found, part, semitones);
      assertPlaced(told, part, semitones);
    }
  }

  @Test
  void aWrongTranspositionIsRefusedWithTheRightOne() throws IOException {
    Analyser analyser = scored(Trio.musicXml()).withTransposition(2);
    assertThatThrownBy(() -> analyser.analyse(Trio.sound(-300, ALL), Tone.RATE_HZ))
        .hasMessageContaining("with --transpose 2, but it does with -3");
  }

  @Test
  void aRefusalNamesSilenceAndTooLittleSound() throws IOException {
    Analyser analyser = scored(Trio.musicXml());
    assertThatThrownBy(() -> analyser.analyse(new float[30_000], Tone.RATE_HZ))
        .hasMessageContaining("the recording is silent");
    assertThatThrownBy(() -> analyser.analyse(Tone.straight(466, 2).samples(), Tone.RATE_HZ))
        .hasMessageContaining("give a longer excerpt");
  }

  @Test
  void aTranspositionIsCountedFromTheUsersA() throws IOException {
    Analyser analyser = scored(Trio.musicXml()).with("a4", "415").withTransposition(0);
    assertThat(analyser.analyse(Trio.sound(Pitch.cents(415), ALL), Tone.RATE_HZ).warnings())
        .isEmpty();
  }

  @Test
  void onePartMaySoundAnOctaveLower() throws IOException {
    float[] sound =
        Tone.together(Trio.part(0, -1200, ALL), Trio.part(1, 0, ALL), Trio.part(2, 0, ALL));
    Analysis analysis = scored(Trio.musicXml()).analyse(sound, Tone.RATE_HZ);
    assertThat(analysis.warnings())
        .containsExactly("part 1 (Violin) sounds an octave lower than written");
    assertPlaced(analysis, 0, -12);
    assertPlaced(analysis, 2, 0);
  }

  @Test
  void wideVibratoInAHallFitsItsScore() throws IOException {
    float[] sound =
        Hall.around(Tone.together(sung(0, 5.8, 110), sung(1, 5.1, 70), sung(2, 4.6, 90)));
    assertPlaced(scored(Trio.musicXml()).analyse(sound, Tone.RATE_HZ), 0, 0);
  }

  @Test
  void aShortExcerptInAHallFitsWithoutAWarning() throws IOException {
    float[] sound = Hall.around(Trio.sound(0, Trio.bars(3, 4, 5)));
    Analysis analysis = scored(Trio.musicXml()).analyse(sound, Tone.RATE_HZ);
    assertThat(analysis.warnings()).isEmpty();
    assertThat(analysis.parts().get(0).notes())
        .extracting(note -> note.place().bar())
        .containsExactly("3", "3", "4", "4", "5", "5");
  }

  @Test
  void theSoloistsPartAloneFitsAnAccompaniedRecording() throws IOException {
    String violin = Trio.musicXml().replaceAll("(?s)<(score-part|part) id=\"P[12]\">.*?</\\1>", "");
    float[] sound =
        Hall.around(Tone.together(sung(0, 6, 30), MixTest.piano(ALL.length * Trio.NOTE_S)));
    Analysis analysis = scored(violin).analyse(sound, Tone.RATE_HZ);
    assertThat(analysis.parts()).hasSize(1);
    assertPlaced(analysis, 0, 0);
    assertThat(analysis.parts().get(0).notes())
        .allSatisfy(
            note -> assertThat(note.figures().orNaN(Figure.RATE_HZ)).isCloseTo(6, within(0.3)));
  }
}
