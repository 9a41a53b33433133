package undula.pipeline.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Precision;
import undula.signal.Levels;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

class NoteMeasurerTest {
  private static double cents(double frame) {
    return 30 * Math.sin(2 * Math.PI * 6 * frame / 100);
  }

  private static Sound tone(int frames) {
    float[] samples = new float[(frames + 2 * Sound.PADDING_FRAMES) * Sound.HOP_SAMPLES];
    double phase = 0;
    for (int i = 0; i < samples.length; i++) {
      phase +=
          2
              * Math.PI
              * Pitch.hz(cents((double) i / Sound.HOP_SAMPLES - Sound.PADDING_FRAMES))
              / Sound.RATE_HZ;
      for (int h = 1; h <= 6; h++) {
        samples[i] += (float) (0.2 * Math.sin(h * phase) / h);
      }
    }
    return new Sound(samples, 0);
  }

  private static NoteHypothesis flattened(Span frames) {
    return new NoteHypothesis(
        0,
        frames,
        IntStream.range(frames.from(), frames.to()).mapToDouble(i -> 0.7 * cents(i)).toArray(),
        1);
  }

  @Test
  void restoresAFlattenedVibratoAcrossItsBlocks() {
    MeasuredNote note = measured(tone(3200), List.of(flattened(new Span(0, 3200)))).get(0);
    for (int i = 50; i < 3150; i++) {
      assertThat(note.row(Row.CENTS)[i]).as("frame %d", i).isCloseTo(cents(i), within(2.5));
    }
    assertThat(Series.median(note.row(Row.VIBRATO_LOGIT))).isGreaterThan(3);
    assertThat(Series.median(note.row(Row.LEVEL_DB))).isCloseTo(-15.25, within(0.1));
  }

  @Test
  void aNoteMeasuredAloneReadsAsInItsPhrase() {
    Sound sound = tone(300);
    List<NoteHypothesis> phrase =
        List.of(
            flattened(new Span(0, 100)),
            flattened(new Span(100, 200)),
            flattened(new Span(200, 300)));
    Span inner = new Span(10, 90);
    assertThat(inner.of(measured(sound, phrase.subList(1, 2)).get(0).row(Row.CENTS)))
        .containsExactly(inner.of(measured(sound, phrase).get(1).row(Row.CENTS)), within(2.0));
  }

  private static List<MeasuredNote> measured(Sound sound, List<NoteHypothesis> notes) {
    return new NoteMeasurer(sound, Levels.of(sound), Settings.defaultsOf(List.of()))
        .measure(notes, Precision.COARSE, List.of());
  }
}
