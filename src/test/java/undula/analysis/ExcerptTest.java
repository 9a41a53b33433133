package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Puppets;
import undula.Tone;
import undula.Trio;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.signal.Resampler;
import undula.signal.Series;

class ExcerptTest {
  /** Notes of 2 s. The last one's vibrato starts after 0.6 s. */
  private static final float[] PHRASE =
      Tone.inTurn(
          Tone.vibrato(440, 2, 5.5, 30),
          Tone.straight(523.25, 2),
          Tone.straight(659.26, 2).bent(ExcerptTest::lateSwingCents));

  @TempDir Path folder;

  private static double lateSwingCents(double timeS) {
    return timeS < 0.6 ? 0 : 40 * Math.sin(2 * Math.PI * 6.5 * (timeS - 0.6));
  }

  private static float[] faster(float[] sound, double speed) {
    return new Resampler((int) Math.round(1000 * speed), 1000)
        .resample(sound, 0, 0, (int) (sound.length / speed));
  }

  private static Analyser excerpt(double startS, double endS) {
    return new Analyser().with("start", startS).with("end", endS);
  }

  private static List<Note> notes(Analysis analysis) {
    return analysis.parts().get(0).notes();
  }

  @Test
  void anExcerptIsThatStretchOfTheWhole() throws IOException {
    Part whole = new Analyser().analyse(PHRASE, Tone.RATE_HZ).parts().get(0);
    Analyser analyser = excerpt(2.503, 5.9);
    Analysis analysis = analyser.analyse(Tone.write(folder.resolve("a.wav"), PHRASE));
    assertThat(analysis.startS()).isEqualTo(2.51);
    assertThat(analysis.endS()).isCloseTo(5.9, within(1e-4));
    assertThat(notes(analysis)).extracting(Note::name).containsExactly("C5", "E5");
    assertThat(notes(analyser.analyse(PHRASE, Tone.RATE_HZ)))
        .extracting(Note::time)
        .isEqualTo(notes(analysis).stream().map(Note::time).toList());
    Curve hz = analysis.parts().get(0).curve(Trace.F0_HZ);
    assertThat(hz.at(250)).isNaN();
    assertThat(hz.slice(420, 150))
        .containsExactly(whole.curve(Trace.F0_HZ).slice(420, 150), within(0.05));
  }

  @Test
  void aNoteThatIsCutLacksWhatItsEndsWouldTell() {
    Analysis analysis = excerpt(0.5, 5.8).analyse(PHRASE, Tone.RATE_HZ);
    Note first = notes(analysis).get(0);
    Note last = notes(analysis).get(2);
    assertThat(first.figures().get(Figure.DELAY_S)).isEmpty();
    assertThat(first.figures().get(Figure.END_RATE_CHANGE_PERCENT)).isPresent();
    assertThat(last.figures().get(Figure.DELAY_S)).isPresent();
    assertThat(last.figures().get(Figure.END_RATE_CHANGE_PERCENT)).isEmpty();
    assertThat(analysis.warnings()).singleElement().asString().contains("cuts 2 notes");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.06, 2})
  void pitchesAndRatesAreTrueAndTimesTheFiles(double speed) {
    Analysis analysis =
        excerpt(3 / speed, 0)
            .with("transfer-speed", speed)
            .analyse(faster(PHRASE, speed), Tone.RATE_HZ);
    assertThat(analysis.endS()).isCloseTo(6 / speed, within(1e-3));
    Note note = notes(analysis).get(1);
    assertThat(note.time().startS()).isCloseTo(4 / speed, within(0.03 / speed));
    assertThat(note.figures().orNaN(Figure.PITCH_HZ)).isCloseTo(659.26, within(0.5));
    assertThat(note.figures().orNaN(Figure.RATE_HZ)).isCloseTo(6.5, within(0.05));
    assertThat(note.figures().orNaN(Figure.EXTENT_CENTS)).isCloseTo(40, within(1.5));
    assertThat(note.figures().orNaN(Figure.DELAY_S)).isCloseTo(0.6 / speed, within(0.06 / speed));
    Curve hz = analysis.parts().get(0).curve(Trace.F0_HZ);
    for (int frame = Curve.frame(4.8 / speed); frame < Curve.frame(5.8 / speed); frame++) {
      assertThat(Pitch.cents(hz.at(frame)) - 700)
          .isCloseTo(lateSwingCents(Curve.timeS(frame) * speed - 4), within(2.0));
    }
    Spectrogram picture = analysis.spectrogram().orElseThrow();
    assertThat(picture.columns() * picture.stepS()).isCloseTo(analysis.durationS(), within(0.03));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.25})
  void aListenerHearsTheResultsCurves(double speed) {
    double[] heard = Series.unknown(600);
    try (AnalysisStream stream =
        excerpt(1, 5).with("transfer-speed", speed).stream(Tone.RATE_HZ, 1)) {
      stream.listen(
          (trace, first, values) -> {
            if (trace == Trace.F0_HZ) {
              System.arraycopy(values, 0, heard, first, values.length);
            }
          });
      for (int from = 0; from < PHRASE.length; from += 700) {
        stream.push(new float[][] {PHRASE}, from, Math.min(700, PHRASE.length - from));
      }
      Curve hz = stream.finish().parts().get(0).curve(Trace.F0_HZ);
      assertThat(hz.at(300)).isCloseTo(523.25 / speed, within(0.5));
      assertThat(Series.toFloats(heard)).isEqualTo(Series.toFloats(hz.slice(0, 600)));
    }
  }

  @Test
  void givenNotesAndAGuideAreInTheFilesTimeAndPitch() {
    Analysis analysis =
        excerpt(1.7, 4.78)
            .with("transfer-speed", 1.25)
            .withGuide(new Curve(320, Series.constant(160, 1.25 * 659)))
            .withNotes(List.of(new Interval(0, 1.5), new Interval(3.3, 4.6), new Interval(4.78, 5)))
            .analyse(faster(PHRASE, 1.25), Tone.RATE_HZ);
    assertThat(notes(analysis)).extracting(Note::time).containsExactly(new Interval(3.3, 4.6));
    assertThat(notes(analysis)).extracting(Note::name).containsExactly("E5");
    assertThat(analysis.warnings()).isEmpty();
  }

  @Test
  void aPitchTrackAloneKeepsItsExtentAndItsLeaps() {
    double[] hz = new double[600];
    Arrays.setAll(
        hz, i -> 1.1 * Pitch.hz(i < 300 ? 0 : 700 + 30 * Math.sin(0.022 * Math.PI * 6 * i)));
    Analyser analyser = new Analyser().with("transfer-speed", 1.1).withPitch(new Curve(hz));
    Analysis analysis = analyser.with("start", 2).analysePitch();
    assertThat(notes(analysis)).extracting(Note::name).containsExactly("A4", "E5");
    assertThat(Tone.regions(analysis).get(0).rateHz()).isCloseTo(6, within(0.02));
    assertThat(Tone.regions(analysis).get(0).extentCents()).isCloseTo(30, within(0.3));
    assertThat(Arrays.stream(analysis.parts().get(0).curve(Trace.F0_HZ).slice(290, 20)))
        .allMatch(value -> Math.abs(value - 440) < 0.01 || Math.abs(value - 659) < 13);
    assertThatThrownBy(() -> analyser.with("start", 6).analysePitch())
        .hasMessage("the pitch track is 6.00 s long, and the excerpt starts at 6.00 s");
  }

  @Test
  void aScoreOfTheWholePieceIsFoundInItsTrueKey() throws IOException {
    Path score = Files.writeString(folder.resolve("trio.musicxml"), Trio.musicXml());
    Analysis analysis =
        excerpt(3, 0)
            .with("transfer-speed", 1.2)
            .withScore(score)
            .analyse(faster(Trio.sound(), 1.2), Tone.RATE_HZ);
    assertThat(analysis.warnings()).allMatch(warning -> warning.startsWith("the excerpt cuts"));
    assertThat(notes(analysis))
        .extracting(note -> note.place().bar())
        .containsExactly("3", "3", "4", "4", "5", "5", "6", "6");
    Note note = notes(analysis).get(2);
    assertThat(note.time().startS()).isCloseTo(6 * Trio.NOTE_S / 1.2, within(0.06));
    assertThat(note.figures().orNaN(Figure.RATE_HZ)).isCloseTo(Trio.RATES_HZ[0], within(0.15));
  }

  @Test
  void activityIsInTheFilesTime() {
    Analysis analysis =
        excerpt(2, 0)
            .withActivity(List.of(List.of(new Interval(4, 6)), List.of(new Interval(0, 4))))
            .analyse(PHRASE, Tone.RATE_HZ);
    assertThat(analysis.parts())
        .extracting(part -> part.notes().stream().map(Note::name).toList())
        .containsExactly(List.of("E5"), List.of("C5"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cycles", "pca"})
  void aSilentFilmIsWatchedAtItsTrueSpeed(String motion) throws IOException {
    Path film =
        new Puppets(8, 30, List.of(Puppets.swing(6.6, 4, 6.5)))
            .write(folder.resolve("solo.mp4"), new float[0]);
    Analyser analyser = excerpt(3.1, 7.5).with("transfer-speed", 1.2).with("motion", motion);
    Analysis analysis = analyser.analyse(film);
    assertThat(analysis.endS()).isCloseTo(7.5, within(0.01));
    assertThat(Tone.regions(analysis))
        .isNotEmpty()
        .allSatisfy(region -> assertThat(region.rateHz()).isCloseTo(5.5, within(0.5)));
    assertThat(Tone.regions(analysis).get(0).time().startS()).isCloseTo(4, within(0.4));
    for (double timeS : new double[] {4.4, 5.7}) {
      Box hand = analysis.parts().get(0).sight().orElseThrow().handAt(timeS);
      assertThat(hand.x() + hand.width() / 2)
          .isCloseTo(Puppets.HAND_X + Puppets.swayPx(timeS), within(8.0));
    }
    assertThatThrownBy(() -> analyser.with("start", 9).with("end", 0).analyse(film))
        .hasMessageEndingWith("it is 8.00 s long, and the excerpt starts at 9.00 s");
  }

  @Test
  void aSeparateFilmKeepsItsOffset() throws IOException {
    float[] sound =
        Tone.inTurn(
            IntStream.range(0, 9)
                .mapToObj(i -> Tone.vibrato(300 + 37 * (i * i % 11), 0.5 + 0.13 * i, 5.5, 20))
                .toArray(Tone[]::new));
    Path film =
        new Puppets(7, 30, List.of(Puppets.swing(5.5, 3, 5)))
            .write(
                folder.resolve("camera.mp4"),
                Arrays.copyOfRange(sound, 2 * Tone.RATE_HZ, 9 * Tone.RATE_HZ));
    Analysis analysis =
        excerpt(3.5, 8.5).withVideo(film).analyse(Tone.write(folder.resolve("a.wav"), sound));
    assertThat(analysis.filming().orElseThrow().offsetS()).isCloseTo(2, within(0.06));
    Curve hand = analysis.parts().get(0).curve(Trace.HAND_PX);
    assertThat(Series.spread(hand.slice(520, 160)))
        .isGreaterThan(3 * Series.spread(hand.slice(380, 100)))
        .isGreaterThan(3 * Series.spread(hand.slice(730, 100)));
  }

  @Test
  void whatLiesBeyondTheRecordingOrTheLimitsIsNamed() {
    assertThat(excerpt(4, 60).analyse(PHRASE, Tone.RATE_HZ).warnings())
        .contains("it is 6.00 s long, so the excerpt ends there and not at 60.00 s");
    assertThatThrownBy(() -> excerpt(6, 0).analyse(PHRASE, Tone.RATE_HZ))
        .hasMessage("it is 6.00 s long, and the excerpt starts at 6.00 s");
    assertThatThrownBy(() -> new Analyser().with("transfer-speed", 4).analyse(PHRASE, 8000))
        .hasMessageContaining("8000 Hz stands for 2000 Hz");
    assertThatThrownBy(() -> excerpt(1, 0).withLinks().check()).hasMessageContaining("a link");
  }
}
