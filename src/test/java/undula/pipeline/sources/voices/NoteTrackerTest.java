package undula.pipeline.sources.voices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import undula.pipeline.network.NetworkPass;
import undula.pipeline.network.Posteriorgram;
import undula.signal.Sound;
import undula.signal.Span;

class NoteTrackerTest {
  private static final int ROWS = 100;
  private static final int FRAMES = Posteriorgram.FRAMES_PER_ROW * ROWS;

  private final Map<String, float[]> logits =
      Map.of(
          "anyone", silent(Posteriorgram.BINS),
          "soloist", silent(Posteriorgram.BINS),
          "vibrato", silent(Posteriorgram.BINS),
          "start", silent((Posteriorgram.BINS / Posteriorgram.BINS_PER_SEMITONE)));

  private static float[] silent(int width) {
    float[] logits = new float[ROWS * width];
    Arrays.fill(logits, -20);
    return logits;
  }

  private void ridge(String head, IntToDoubleFunction centsOfRow) {
    for (int i = 0; i < ROWS * Posteriorgram.BINS; i++) {
      double off =
          (Posteriorgram.cents(i % Posteriorgram.BINS)
                  - centsOfRow.applyAsDouble(i / Posteriorgram.BINS))
              / 28;
      double probability = 0.95 * Math.exp(-off * off / 2);
      logits.get(head)[i] =
          (float) Math.max(logits.get(head)[i], Math.log(probability / (1 - probability)));
    }
  }

  private List<HeardNote> notes(Span... blocks) {
    Sound sound = new Sound(new float[(FRAMES + 2 * Sound.PADDING_FRAMES) * Sound.HOP_SAMPLES], 0);
    Posteriorgram posteriors = new Posteriorgram(logits::get, FRAMES, frame -> true);
    return NoteTracker.joined(
        Stream.of(blocks)
            .flatMap(
                own ->
                    new NoteTracker(new NetworkPass.Block(sound, own, posteriors)).notes().stream())
            .toList());
  }

  @Test
  void aWideVibratoIsFollowedAsOneNoteBesideAStraightOne() {
    DoubleUnaryOperator ofFrame = frame -> 90 * Math.sin(2 * Math.PI * 5.5 * frame / 100);
    ridge("anyone", row -> ofFrame.applyAsDouble(2 * row));
    ridge("vibrato", row -> ofFrame.applyAsDouble(2 * row));
    ridge("anyone", row -> -400);
    List<HeardNote> notes = notes(new Span(0, FRAMES));
    assertThat(notes).hasSize(2);
    HeardNote upper = Collections.max(notes, Comparator.comparingDouble(HeardNote::medianCents));
    for (int frame = 2; frame < FRAMES - 4; frame++) {
      assertThat(upper.cents()[frame]).isCloseTo(ofFrame.applyAsDouble(frame), within(6.0));
    }
  }

  @Test
  void aStartSplitsOnePitchAndTheBorderOfTwoBlocksDoesNot() {
    ridge("anyone", row -> 0);
    logits
            .get("start")[
            30 * (Posteriorgram.BINS / Posteriorgram.BINS_PER_SEMITONE)
                + Posteriorgram.bin(0) / Posteriorgram.BINS_PER_SEMITONE] =
        3;
    assertThat(notes(new Span(0, 130), new Span(130, FRAMES)))
        .satisfiesExactly(
            first -> assertThat(first.frames().to()).isBetween(60, 61),
            second -> assertThat(second.frames().to()).isGreaterThan(195));
  }
}
