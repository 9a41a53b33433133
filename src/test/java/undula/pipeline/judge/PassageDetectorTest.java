package undula.pipeline.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import undula.pipeline.Notes;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.signal.Span;

class PassageDetectorTest {
  private static List<Passage> passages(DoubleUnaryOperator cents) {
    double[] line = Notes.of(0, new Span(0, 300), cents, 0).row(MeasuredNote.Row.CENTS);
    return new PassageDetector(line, Limits.of(Notes.SETTINGS), PassageDetector.Strictness.SOLO)
        .passages();
  }

  @Test
  void aPassageStartsAndEndsWithItsCycles() {
    List<Passage> passages =
        passages(t -> t < 1 || t > 2 ? 0 : Notes.vibrato(0, 6, 20).applyAsDouble(t));
    assertThat(passages).hasSize(1);
    assertThat(passages.get(0).span().from()).isCloseTo(100, within(4));
    assertThat(passages.get(0).span().to()).isCloseTo(200, within(4));
    assertThat(passages.get(0).roughRateHz()).isCloseTo(6, within(0.3));
  }

  @Test
  void aTrillNoiseAndASwingBeyondTheLimitsAreNone() {
    Random random = new Random(1);
    assertThat(passages(t -> 50 * Math.tanh(4 * Math.sin(12 * Math.PI * t)))).isEmpty();
    assertThat(passages(t -> 5 * random.nextGaussian())).isEmpty();
    assertThat(passages(Notes.vibrato(0, 6, 260))).isEmpty();
  }
}
