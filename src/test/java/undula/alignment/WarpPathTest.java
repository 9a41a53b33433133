package undula.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import undula.score.Jump;
import undula.score.Score;
import undula.signal.Range;

class WarpPathTest {
  /** The path of some stretches of a trio, played one after the other. */
  private static WarpPath path(Score score, Range... stretchesS) {
    List<List<PitchPeaks.Peak>> peaks = Heard.peaks(score.played(List.of(stretchesS)));
    Random random = new Random(1);
    peaks.forEach(row -> row.add(new PitchPeaks.Peak(48 + random.nextInt(36), 0.9f, 0, 0, 0)));
    return ScoreChords.path(
        score, List.of(0, 0, 0), 1, new PitchActivity(peaks, 3, PitchActivity.KEYS).steps());
  }

  @Test
  void theWorkGrowsWithTheLengthAndNotItsSquare() {
    WarpPath six = path(LongWork.of(6), new Range(0, 360));
    WarpPath sixty = path(LongWork.of(60), new Range(0, 3600));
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
            plain.harmony(),
            plain.fixedPitchParts());
    List<Take> takes = path(score, new Range(960, 1000), new Range(300, 340)).takes();
    assertThat(takes).hasSize(1);
    assertThat(takes.get(0).stretchesS().get(1).from()).isEqualTo(300);
  }
}
