package undula.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.music.Settings;
import undula.pipeline.network.NetworkPass;
import undula.pipeline.network.Posteriorgram;
import undula.signal.Series;
import undula.signal.Spool;

/** Reduces the network's probabilities to the few pitches that sound in each row. */
final class PitchPeaks {
  private static final double LEAST_PROBABILITY = 0.08;
  // The widest vibrato moves by a little less in one row.
  private static final double MOST_GLIDE_SEMITONES = 1.2;
  // Half a cycle of a slow vibrato.
  private static final int SWING_REACH_ROWS = 6;
  // With less, the turns may be short notes.
  private static final double SURE_VIBRATO_PROBABILITY = 0.5;

  /**
   * A pitch in one row, and the probabilities that anyone has it, that the soloist has it, and that
   * a note starts on it.
   *
   * @param midi without its vibrato, so that a singer stays in one semitone
   * @param rise of its level, from 0 to 1
   */
  record Peak(float midi, float anyone, float soloist, float start, float rise) {}

  /** The peaks that continue each other, one in each row from the first. */
  private record Contour(int firstRow, List<Double> bins) {
    double semitonesTo(double bin) {
      return Math.abs(bin - bins.get(bins.size() - 1)) / Posteriorgram.BINS_PER_SEMITONE;
    }
  }

  private PitchPeaks() {}

  /** The peaks of each row of a recording. */
  static List<List<Peak>> of(Spool spool, Settings settings) {
    return NetworkPass.over(spool, settings, PitchPeaks::ofBlock);
  }

  private static List<List<Peak>> ofBlock(NetworkPass.Block block) {
    Posteriorgram posteriors = block.posteriors();
    float[][] anyone = new float[posteriors.rows()][];
    Arrays.setAll(anyone, posteriors::anyone);
    HarmonicRises rises = new HarmonicRises(block.sound(), anyone.length);
    List<List<Peak>> rows =
        Stream.<List<Peak>>generate(ArrayList::new).limit(anyone.length).toList();
    for (Contour contour : contours(posteriors, anyone)) {
      double[] bins = contour.bins.stream().mapToDouble(bin -> bin).toArray();
      double[] centres = Series.betweenEnvelopes(bins, SWING_REACH_ROWS);
      for (int i = 0; i < bins.length; i++) {
        int row = contour.firstRow + i;
        int bin = (int) Math.round(bins[i]);
        double swings = Math.min(1, posteriors.vibrato[row][bin] / SURE_VIBRATO_PROBABILITY);
        double cents = Posteriorgram.cents(bins[i] + swings * (centres[i] - bins[i]));
        float[] own = posteriors.soloist(row);
        float soloist = own[bin - 1] + own[bin] + own[bin + 1];
        rows.get(row)
            .add(
                new Peak(
                    (float) (69 + cents / 100),
                    Math.max(anyone[row][bin], soloist),
                    soloist,
                    (float) posteriors.start(row, bin),
                    (float) rises.at(row, Posteriorgram.cents(bins[i]))));
      }
    }
    return rows
        .subList(
            block.own().from() / Posteriorgram.FRAMES_PER_ROW,
            block.own().to() / Posteriorgram.FRAMES_PER_ROW)
        .stream()
        .map(List::copyOf)
        .toList();
  }

  /** Each peak, from the strongest down, continues the nearest contour that is still free. */
  private static List<Contour> contours(Posteriorgram posteriors, float[][] anyone) {
    List<Contour> all = new ArrayList<>();
    List<Contour> free = new ArrayList<>();
    for (int row = 0; row < anyone.length; row++) {
      List<Contour> continued = new ArrayList<>();
      for (double bin : peakBins(anyone[row], posteriors.soloist(row))) {
        Contour contour =
            free.stream()
                .filter(each -> each.semitonesTo(bin) < MOST_GLIDE_SEMITONES)
                .min(Comparator.comparingDouble(each -> each.semitonesTo(bin)))
                .orElse(new Contour(row, new ArrayList<>()));
        if (!free.remove(contour)) {
          all.add(contour);
        }
        contour.bins.add(bin);
        continued.add(contour);
      }
      free = continued;
    }
    return all;
  }

  /** From the strongest down, each at the top of a Gaussian through its three bins. */
  private static double[] peakBins(float[] anyone, float[] soloist) {
    double[] sums = new double[anyone.length];
    Arrays.setAll(sums, bin -> anyone[bin] + soloist[bin] + 1e-4);
    return IntStream.range(1, sums.length - 1)
        .filter(
            bin ->
                sums[bin] > LEAST_PROBABILITY
                    && sums[bin] > sums[bin - 1]
                    && sums[bin] >= sums[bin + 1])
        .boxed()
        .sorted(Comparator.comparingDouble(bin -> -sums[bin]))
        .mapToDouble(
            bin -> {
              double below = Math.log(sums[bin] / sums[bin - 1]);
              double above = Math.log(sums[bin] / sums[bin + 1]);
              return bin + 0.499 * (below - above) / (below + above);
            })
        .toArray();
  }
}
