package undula.published.driedger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

/** The kernel against equations 4 to 6 of the paper, written out as loops. */
class SignedTemplatesTest {
  private static final int FRAMES = 80;
  private static final int BINS = 70;
  private static final int A = SignedTemplates.FRAMES;

  private static int y(boolean[][] picture, int frame, int bin) {
    return frame >= 0 && frame < FRAMES && bin >= 0 && bin < BINS && picture[frame][bin] ? 1 : 0;
  }

  /** Equation 4, with the template's first frame and centre bin at this place. */
  private static double similarity(boolean[][] picture, int[] path, int frame, int bin) {
    int far = SignedTemplates.NEGATIVE_DISTANCE;
    double sum = 0;
    for (int a = 0; a < A; a++) {
      int k = bin + path[a];
      sum += (y(picture, frame + a, k) + y(picture, frame + a, k + 1)) / (2.0 * A);
      sum -= (y(picture, frame + a, k - far) + y(picture, frame + a, k + 1 + far)) / (2.0 * A);
    }
    return sum;
  }

  @Property(tries = 12, seed = "8")
  void givesTheSalienceOfTheEquations(
      @ForAll long seed, @ForAll @DoubleRange(min = 3, max = 11) double rateHz) {
    Random random = new Random(seed);
    boolean[][] picture = new boolean[FRAMES][BINS];
    random.ints(1500, 0, FRAMES * BINS).forEach(i -> picture[i / BINS][i % BINS] = true);
    double[] extentsCents = {30, 5 + 395 * random.nextDouble()};
    SignedTemplates templates = new SignedTemplates(picture, BINS);
    byte[] best = templates.blank();
    templates.ofRate(rateHz, extentsCents, best, templates.blank());
    for (int tries = 0; tries < 40; tries++) {
      int frame = tries < 2 ? tries * (FRAMES - 1) : random.nextInt(FRAMES);
      int bin = tries < 4 ? tries % 2 * (BINS - 1) : random.nextInt(BINS);
      double expected = -1;
      for (double extent : extentsCents) {
        int[] path =
            IntStream.range(0, A).map(a -> SignedTemplates.pathBin(a, rateHz, extent)).toArray();
        for (int i = 0; i < 2 * A; i++) {
          expected =
              Math.max(
                  expected, similarity(picture, path, frame - i / 2, bin - path[i / 2] - i % 2));
        }
      }
      assertThat((double) best[templates.index(frame, bin)] / SignedTemplates.FULL)
          .isCloseTo(expected, within(1e-9));
    }
  }
}
