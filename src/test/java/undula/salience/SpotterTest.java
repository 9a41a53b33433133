package undula.salience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import undula.dsp.Sound;

/** The streaming network against the same one, written out as loops over whole pictures. */
class SpotterTest {
  private static float[][] noise(Random random, int rows, int columns, double spread) {
    float[][] values = new float[rows][columns];
    for (int i = 0; i < rows * columns; i++) {
      values[i / columns][i % columns] = (float) (spread * random.nextGaussian());
    }
    return values;
  }

  private static Convolution.Weights layer(Random random, int inputs, int outputs, int gap) {
    return new Convolution.Weights(
        new int[] {-gap, 0, gap},
        random.ints(3, -1, 2).toArray(),
        noise(random, outputs, 3 * inputs, 1 / Math.sqrt(inputs)),
        noise(random, 1, outputs, 0.3)[0]);
  }

  private static float at(float[][][] x, int step, int channel, int bin) {
    boolean inside = step >= 0 && step < x.length && bin >= 0 && bin < x[0][0].length;
    return inside ? x[step][channel][bin] : 0;
  }

  private static float[][][] through(Convolution.Weights layer, float[][][] x, float floor) {
    float[][][] y = new float[x.length][layer.biases().length][x[0][0].length];
    for (int step = 0; step < y.length; step++) {
      for (int out = 0; out < y[0].length; out++) {
        for (int bin = 0; bin < y[0][0].length; bin++) {
          float sum = layer.biases()[out];
          for (int i = 0; i < layer.weights()[out].length; i++) {
            sum +=
                layer.weights()[out][i]
                    * at(x, step + layer.steps()[i % 3], i / 3, bin + layer.bins()[i % 3]);
          }
          y[step][out][bin] = Math.max(floor, sum);
        }
      }
    }
    return y;
  }

  private static float[][][] picture(Partials partials) {
    float[][][] x = new float[(partials.frames() + 3) / 4][2 * Slopes.CHANNELS][];
    for (int half = 0; half < 2 * x.length; half++) {
      float[] rows = new float[Slopes.CHANNELS * Slopes.BINS];
      Slopes.draw(partials, 2 * half, rows, 0, Slopes.BINS);
      for (int c = 0; c < Slopes.CHANNELS; c++) {
        x[half / 2][half % 2 * Slopes.CHANNELS + c] =
            Arrays.copyOfRange(rows, c * Slopes.BINS, (c + 1) * Slopes.BINS);
      }
    }
    return x;
  }

  private static float[][][] harmonicSums(Spotter.Model model, float[][][] x) {
    float[][][] y = new float[x.length][2 * x[0].length][Chances.BINS];
    for (int step = 0; step < y.length; step++) {
      for (int c = 0; c < y[0].length; c++) {
        for (int bin = 0; bin < Chances.BINS; bin++) {
          for (int h = 0; h < model.harmonicBins().length; h++) {
            int partial = 2 * bin + c % 2 + model.harmonicBins()[h];
            y[step][c][bin] += model.harmonics()[c / 2][h] * at(x, step, c / 2, partial);
          }
        }
      }
    }
    return y;
  }

  @Property(tries = 12, seed = "3")
  void givesTheOddsOfThePlainLoops(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 90) int frames) {
    Random random = new Random(seed);
    float[] samples = noise(random, 1, (frames + 2 * Sound.PADDING_FRAMES) * 160, 0.1)[0];
    Partials partials = new Partials(new Sound(samples, 0), frame -> true);
    Spotter.Model model =
        new Spotter.Model(
            List.of(layer(random, 18, 3, 1), layer(random, 3, 2, 1)),
            new int[] {0, 36, 144, -57},
            noise(random, 2, 4, 0.5),
            List.of(layer(random, 4, 3, 0), layer(random, 3, 3, 4), layer(random, 3, 1, 1)));
    float[][][] x = picture(partials);
    for (Convolution.Weights layer : model.partials()) {
      x = through(layer, x, 0);
    }
    x = harmonicSums(model, x);
    for (int i = 0; i < 3; i++) {
      x = through(model.notes().get(i), x, i < 2 ? 0 : Float.NEGATIVE_INFINITY);
    }
    float[][] found = Spotter.logOdds(partials, model);
    assertThat(found.length).isEqualTo(x.length);
    for (int step = 0; step < x.length; step++) {
      assertThat(found[step]).containsExactly(x[step][0], within(1e-3f));
    }
  }
}
