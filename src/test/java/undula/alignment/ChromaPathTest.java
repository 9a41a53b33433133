package undula.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import undula.score.Jump;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;

class ChromaPathTest {
  /** The noisy chroma of some stretches of a score, played one after the other. */
  private static List<float[]> heard(Score score, Range... stretchesS) {
    List<ScoreNote> notes = score.played(List.of(stretchesS));
    double endS = notes.stream().mapToDouble(ScoreNote::endS).max().orElseThrow();
    float[][] semitones = new float[(int) (endS / Chroma.STEP_S)][Semitones.COUNT];
    for (ScoreNote note : notes) {
      int to = Math.min(semitones.length, (int) (note.endS() / Chroma.STEP_S));
      for (int step = (int) (note.startS() / Chroma.STEP_S); step < to; step++) {
        Vectors.addNote(semitones[step], note.midi(), 1);
      }
    }
    Random random = new Random(1);
    List<float[]> heard = new ArrayList<>();
    for (float[] step : semitones) {
      step[random.nextInt(step.length)] += 1;
      heard.add(Chroma.normalised(Chroma.folded(step), 1e-3));
    }
    return heard;
  }

  private static ChromaPath path(Score score, Range... stretchesS) {
    return new ChromaPath(
        new ScoreChroma(score, 1, 0.1), heard(score, stretchesS), 0, TimeWarp.KNOWN_TEMPO);
  }

  @Test
  void theWorkGrowsWithTheLengthAndNotItsSquare() {
    ChromaPath six = path(LongWork.of(6), new Range(0, 360));
    ChromaPath sixty = path(LongWork.of(60), new Range(0, 3600));
    assertThat(sixty.takes()).singleElement().extracting(Take::durationS).isEqualTo(3600.0);
    assertThat(sixty.placesComputed()).isLessThan(12 * six.placesComputed());
  }

  @Test
  void aLeapToAFarPlaceIsFoundFromItsFirstSecond() {
    List<Take> takes = path(LongWork.of(20), new Range(100, 143), new Range(900, 940)).takes();
    assertThat(takes).hasSize(2);
    assertThat(takes.get(1).timeS().from()).isCloseTo(43, within(1.0));
    assertThat(takes.get(1).stretchesS().get(0).from()).isBetween(896.0, 900.0);
  }

  @Test
  void aFarDaCapoStaysInItsTake() {
    Score plain = LongWork.of(20);
    Score score =
        new Score(
            plain.partNames(),
            plain.notes(),
            plain.bars(),
            List.of(new Jump(1000, 300)),
            plain.repeatedS(),
            plain.straightS(),
            plain.harmony());
    List<Take> takes = path(score, new Range(960, 1000), new Range(300, 340)).takes();
    assertThat(takes).hasSize(1);
    assertThat(takes.get(0).stretchesS().get(1).from()).isEqualTo(300);
  }
}
