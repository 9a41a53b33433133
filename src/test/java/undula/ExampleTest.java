package undula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.io.audio.Recorder;
import undula.io.files.Drafts;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Pitch;
import undula.signal.Series;
import undula.study.scenes.Piano;

/**
 * A phrase that many tests use, and the README's example. Run with -Dundula.regenerate to write
 * them afresh.
 */
public class ExampleTest {
  public static final Path EXAMPLE = Path.of("test-audio/phrase.wav");
  public static final Path WITH_PIANO = Path.of("test-audio/largo-with-piano.flac");

  private static final double HALF_BAR_S = 1.2;
  // MIDI numbers for each half bar of the Largo.
  private static final int[] D = {38, 57, 62, 66};
  private static final int[] G = {43, 59, 62, 67};
  private static final int[] A = {45, 57, 61, 64};
  private static final int[][] CHORDS = {D, D, D, D, A, A, A, A, D, D, D, D, G, A, D, D};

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

  @Test
  void theLargoReadsWithPianoAndHallAsItDoesDry() throws IOException {
    Path solo = Path.of("test-audio/largo.flac");
    if (System.getProperty("undula.regenerate") != null) {
      accompany(solo);
    }

    List<Note> dry = withVibrato(solo);

    assertThat(withVibrato(WITH_PIANO))
        .hasSizeGreaterThan(10)
        .zipSatisfy(
            dry,
            (note, same) -> {
              assertThat(note.name()).isEqualTo(same.name());
              assertThat(note.figures().orNaN(Figure.RATE_HZ))
                  .isCloseTo(same.figures().orNaN(Figure.RATE_HZ), within(0.3));
              assertThat(note.figures().orNaN(Figure.EXTENT_CENTS))
                  .isCloseTo(same.figures().orNaN(Figure.EXTENT_CENTS), within(4.0));
            });
  }

  private static List<Note> withVibrato(Path recording) throws IOException {
    return new Analyser()
        .analyse(recording).parts().get(0).notes().stream().filter(Note::hasVibrato).toList();
  }

  private static void accompany(Path solo) throws IOException {
    DoubleStream.Builder samples = DoubleStream.builder();
    int rateHz;
    try (AudioReader reader = AudioReader.open(solo, 0)) {
      rateHz = reader.rateHz();
      reader.read(
          (channels, count) -> IntStream.range(0, count).forEach(i -> samples.add(channels[0][i])));
    }
    double[] violin =
        DoubleStream.concat(samples.build(), Arrays.stream(new double[rateHz])).toArray();
    Random random = new Random(1);
    Piano piano = new Piano(violin.length, rateHz, random);
    for (int i = 0; i < CHORDS.length; i++) {
      for (int midi : CHORDS[i]) {
        piano.strike(
            Pitch.hz(100 * (midi - 69)), new Interval(i * HALF_BAR_S, (i + 1) * HALF_BAR_S));
      }
    }
    double[] mix =
        new undula.study.scenes.Hall(1.8, 3, rateHz, random).around(piano.under(violin, -2));
    double gain = 0.8 / Arrays.stream(mix).map(Math::abs).max().orElseThrow();
    Files.deleteIfExists(WITH_PIANO);
    try (Recorder recorder =
        Recorder.lossless(Drafts.open(Files.createFile(WITH_PIANO)), true, rateHz)) {
      recorder.add(
          new float[][] {Series.toFloats(Arrays.stream(mix).map(x -> gain * x).toArray())},
          mix.length);
      recorder.finish();
    }
  }
}
