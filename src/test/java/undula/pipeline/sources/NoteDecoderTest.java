package undula.pipeline.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import undula.pipeline.network.Posteriorgram;
import undula.signal.Range;

class NoteDecoderTest {
  private static final int ROWS = 100;
  private static final int FIRST_FRAME = 1000;
  private static final Range ANY = new Range(-5000, 5000);

  private final Map<String, float[]> logits =
      Map.of(
          "soloist",
          silent(Posteriorgram.BINS),
          "vibrato",
          silent(Posteriorgram.BINS),
          "start",
          silent((Posteriorgram.BINS / Posteriorgram.BINS_PER_SEMITONE)));

  private static float[] silent(int width) {
    float[] logits = new float[ROWS * width];
    Arrays.fill(logits, -20);
    return logits;
  }

  private void hold(String head, int midi, int fromRow, int toRow, float logit) {
    for (int row = fromRow; row < toRow; row++) {
      logits.get(head)[row * Posteriorgram.BINS + Posteriorgram.bin(100 * (midi - 69))] = logit;
    }
  }

  private void start(int midi, int row, float logit) {
    logits
            .get("start")[
            row * (Posteriorgram.BINS / Posteriorgram.BINS_PER_SEMITONE)
                + Posteriorgram.bin(100 * (midi - 69)) / Posteriorgram.BINS_PER_SEMITONE] =
        logit;
  }

  private NoteDecoder decoder() {
    return new NoteDecoder(new Posteriorgram(logits::get, 2 * ROWS, frame -> true), FIRST_FRAME);
  }

  private List<Integer> onsets() {
    return decoder().soloist(ANY).stream().map(note -> note.frames().from() - FIRST_FRAME).toList();
  }

  @Test
  void aLikelyStartSplitsOnePitchAndAnUnlikelyOneDoesNot() {
    hold("soloist", 69, 0, ROWS, 6);
    start(69, 30, 2);
    start(69, 70, -2);
    assertThat(onsets())
        .satisfiesExactly(
            first -> assertThat(first).isZero(), second -> assertThat(second).isBetween(60, 61));
  }

  @Test
  void aStartAtAnotherPitchIsAnotherPlayers() {
    hold("soloist", 69, 0, ROWS, 6);
    start(60, 30, 4);
    assertThat(onsets()).containsExactly(0);
  }

  @Test
  void aLeapStartsOneNoteWhateverStartLiesBesideIt() {
    hold("soloist", 69, 0, 50, 6);
    hold("soloist", 76, 50, ROWS, 6);
    start(76, 51, 4);
    assertThat(onsets()).containsExactly(0, 100);
  }

  @Test
  void aPitchPastTheLimitsIsARest() {
    hold("soloist", 69, 0, ROWS, 6);
    assertThat(decoder().soloist(new Range(-2000, -500))).isEmpty();
  }

  @Test
  void theSoloistsVibratoIsNobodyElses() {
    hold("soloist", 69, 0, ROWS, 6);
    hold("vibrato", 69, 0, ROWS, 6);
    hold("vibrato", 60, 20, 80, 6);
    assertThat(decoder().others(decoder().soloist(ANY), ANY))
        .singleElement()
        .satisfies(note -> assertThat(note.coarseCents()).containsOnly(-900));
  }
}
