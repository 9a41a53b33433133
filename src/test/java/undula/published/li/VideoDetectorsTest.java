package undula.published.li;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import undula.Hands;
import undula.signal.Series;
import undula.signal.Span;

class VideoDetectorsTest {
  private static final Span NOTE = new Span(200, 400);

  @Test
  void theSwingIsTakenAlongItsOwnDirectionWithoutTheSway() {
    double[] x = MathArrays.ebeAdd(Hands.swing(6, 3, Hands.ALL), Hands.swing(0.2, 10, Hands.ALL));
    double[] along = NOTE.of(HandMotion.of(x, Hands.swing(6, -4, Hands.ALL)).along());
    assertThat(Math.sqrt(2) * Series.spread(along)).isCloseTo(5, within(0.1));
    assertThat(VidPca.accepts(along, 4)).isTrue();
    assertThat(VidPca.accepts(along, 6)).isFalse();
  }

  @Test
  void theFeaturesCountTheCrossingsAndPeaksOfTheAxisThatSwings() {
    HandMotion hand = HandMotion.of(Hands.swing(6.5, 3, Hands.ALL), new double[Hands.FRAMES]);
    double[] features = VidSvm.features(hand, 100, NOTE);
    assertThat(features).hasSize(VidSvm.FEATURES).endsWith(0, 0, Math.log(0.01), 0);
    assertThat(features[0]).isCloseTo(2 * 6.5 / 30, within(0.02));
    assertThat(features[3]).isEqualTo(2);
  }

  @Test
  void theFitFindsTheScaleOfAHandThatLagsThePitch() {
    double[] pitch = NOTE.shifted(3).of(Hands.swing(5, 18, Hands.ALL));
    HandFit fit = HandFit.of(pitch, NOTE, Hands.swing(5, -4, Hands.ALL));
    assertThat(fit.correlation()).isGreaterThan(0.999);
    assertThat(fit.cents()).containsExactly(pitch, within(0.01));
  }
}
