package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Tone;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Pitch;
import undula.music.Summary;
import undula.music.Trace;

/** Each figure of a note, against a tone that was made with it. */
class DescriptorsTest {
  private static final double TURN = 2 * Math.PI;

  private static Note note(Tone tone) {
    List<Note> notes = tone.analysed().parts().get(0).notes();
    assertThat(notes).hasSize(1);
    return notes.get(0);
  }

  private static void check(Note note, Figure figure, double expected, double tolerance) {
    assertThat(note.figures().orNaN(figure))
        .as(figure.column())
        .isCloseTo(expected, within(tolerance));
  }

  @Test
  void aSteadyVibratoThatStartsLate() {
    Note note = note(Tone.straight(446, 3).bent(t -> t < 1 ? 0 : 30 * Math.sin(TURN * 6 * t)));
    assertThat(note.name()).isEqualTo("A4");
    assertThat(note.extentTrend()).isEqualTo("steady");
    check(note, Figure.DEVIATION_CENTS, 23.4, 0.5);
    check(note, Figure.DELAY_S, 1, 0.05);
    check(note, Figure.VIBRATO_SHARE, 0.67, 0.03);
    check(note, Figure.CYCLES, 12, 0.5);
    check(note, Figure.RATE_JITTER_PERCENT, 0, 0.5);
    check(note, Figure.SINUSOID_LIKENESS, 1, 0.005);
    // Eight harmonics of amplitude 0.15 / h.
    check(note, Figure.LEVEL_DB, -17.65, 0.15);
    assertThat(note.figures().get(Figure.LEVEL_PHASE_DEG)).isEmpty();
  }

  @Test
  void aGrowingVibratoThatSpeedsUp() {
    Note note =
        note(Tone.straight(330, 3).bent(t -> (15 + 10 * t) * Math.sin(TURN * (5 * t + t * t / 4))));
    assertThat(note.extentTrend()).isEqualTo("grows");
    check(note, Figure.EXTENT_SLOPE_CENTS_PER_S, 10, 0.5);
    // 0.5 Hz more each second, for three cycles of about 6.3 Hz.
    check(note, Figure.END_RATE_CHANGE_PERCENT, 3.9, 0.7);
    check(note, Figure.RATE_SD_HZ, 0.39, 0.06);
    check(note, Figure.EXTENT_SD_CENTS, 7.8, 1.2);
  }

  @Test
  void cyclesThatAlternateInWidthHaveJitter() {
    // Each peak is 10 % wider or narrower than the one before; the troughs stay.
    Note note =
        note(
            Tone.straight(330, 4)
                .bent(t -> 30 * Math.sin(TURN * 5 * t) * (1 + 0.1 * Math.sin(TURN * 2.5 * t))));
    assertThat(note.figures().orNaN(Figure.EXTENT_JITTER_PERCENT)).isBetween(5.0, 15.0);
    check(note(Tone.vibrato(330, 4, 5, 30)), Figure.EXTENT_JITTER_PERCENT, 0, 0.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 60, -120})
  void theLevelSwingsWithThePitch(double leadDeg) {
    Note note =
        note(Tone.vibrato(440, 3, 6, 30).shaped(t -> 2 * Math.sin(TURN * (6 * t + leadDeg / 360))));
    check(note, Figure.LEVEL_DEPTH_DB, 2, 0.1);
    check(note, Figure.LEVEL_PHASE_DEG, leadDeg, 4);
  }

  @ParameterizedTest
  @CsvSource({"mode,solo", "mode,mix", "filters,gleiser", "voices,1"})
  void everyMethodGivesTheSameDepthOfLevel(String parameter, String value) {
    Analyser analyser =
        parameter.equals("voices")
            ? new Analyser().withVoices(1)
            : new Analyser().with(parameter, value);
    Tone tone =
        Tone.straight(440, 4)
            .bent(t -> t > 0.5 && t < 3.5 ? 30 * Math.sin(TURN * 8 * t) : 0)
            .shaped(t -> 2 * Math.sin(TURN * 8 * t));
    check(
        analyser.analyse(tone.samples(), Tone.RATE_HZ).parts().get(0).notes().get(0),
        Figure.LEVEL_DEPTH_DB,
        2,
        0.06);
  }

  @Test
  void equalNotesAreAllFoundAndHaveNoCorrelation() {
    Tone[] tones =
        IntStream.of(72, 74, 76, 77, 79, 76)
            .mapToObj(key -> Tone.vibrato(Pitch.hz(100 * (key - 69)), 2, 5.5, 30))
            .toArray(Tone[]::new);
    Summary summary = new Analyser().analyse(Tone.inTurn(tones), Tone.RATE_HZ).summary();
    assertThat(summary.notesWithVibrato()).isEqualTo(6);
    assertThat(summary.extentLevelCorrelation()).isEmpty();
  }

  @Test
  void aTrackOfMidiNumbersGetsAWarning() {
    double[] keys = new double[100];
    Arrays.fill(keys, 69);
    assertThat(new Analyser().withPitch(new Curve(keys)).analysePitch().warnings())
        .singleElement()
        .asString()
        .contains("MIDI");
  }

  @Test
  void curvesEndWithTheRecording() {
    Analysis analysis = Tone.straight(440, 1.1).analysed();
    assertThat(analysis.frames()).isEqualTo(110);
    assertThat(analysis.parts().get(0).curve(Trace.F0_HZ).frames()).isEqualTo(110);
  }

  @Test
  void aLopsidedShapeIsLessLikeASinusoid() {
    Note note = note(Tone.vibrato(440, 3, 5, 30).bent(t -> 9 * Math.cos(TURN * 10 * t)));
    assertThat(note.figures().orNaN(Figure.SINUSOID_LIKENESS)).isBetween(0.9, 0.98);
  }

  @Test
  void theTuningNamesTheNotes() {
    float[] samples = Tone.straight(415, 1).samples();
    Analysis baroque = new Analyser().with("a4", 415).analyse(samples, Tone.RATE_HZ);
    assertThat(baroque.parts().get(0).notes().get(0).name()).isEqualTo("A4");
  }

  @Test
  void theSummaryCorrelatesExtentAndLevel() {
    Tone[] tones = new Tone[5];
    Arrays.setAll(tones, i -> Tone.vibrato(300 + 40 * i, 1, 6, 10 + 5 * i).shaped(t -> -2 * i));
    Summary summary = new Analyser().analyse(Tone.inTurn(tones), Tone.RATE_HZ).summary();
    assertThat(summary.notesWithVibrato()).isEqualTo(5);
    assertThat(summary.percentile(Figure.EXTENT_CENTS, 50).orElseThrow())
        .isCloseTo(20, within(0.5));
    assertThat(summary.percentile(Figure.EXTENT_CENTS, 0).orElseThrow()).isCloseTo(10, within(0.5));
    assertThat(summary.extentLevelCorrelation().orElseThrow()).isLessThan(-0.99);
  }
}
