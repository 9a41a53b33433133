package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undula.pipeline.network.Posteriorgram;
import undula.signal.Peaks;

/** For each row and bin of a block, the network's probability that anyone plays that pitch. */
final class PitchSalience {
  // The soloist's probability is spread over a bin and its two neighbours.
  private static final float NEIGHBOUR_WEIGHT = 0.7f;
  private static final double LEAST_PEAK = 0.03;

  /** A pitch that may sound in one row. */
  record Peak(double cents, double probability) {}

  private final float[][] rows;

  /** The head for the soloist is the surer one in quick notes, so the higher of the two counts. */
  PitchSalience(Posteriorgram posteriors) {
    rows = new float[posteriors.rows()][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = posteriors.anyone(row);
      float[] soloist = posteriors.soloist(row);
      for (int bin = 1; bin + 1 < Posteriorgram.BINS; bin++) {
        rows[row][bin] =
            Math.max(
                rows[row][bin],
                soloist[bin] + NEIGHBOUR_WEIGHT * (soloist[bin - 1] + soloist[bin + 1]));
      }
    }
  }

  /** At a frame of the block's sound. 0 beyond the network's pitches. */
  double at(int frame, double cents) {
    int bin = Posteriorgram.bin(cents);
    return bin < 0 || bin >= Posteriorgram.BINS
        ? 0
        : rows[frame / Posteriorgram.FRAMES_PER_ROW][bin];
  }

  /** Those of each row. */
  List<List<Peak>> peaks() {
    return Arrays.stream(rows).map(PitchSalience::peaks).toList();
  }

  private static List<Peak> peaks(float[] row) {
    List<Peak> peaks = new ArrayList<>();
    for (int bin = 1; bin + 1 < row.length; bin++) {
      if (row[bin] > LEAST_PEAK && row[bin] > row[bin - 1] && row[bin] >= row[bin + 1]) {
        double offset = Peaks.vertex(row[bin - 1], row[bin], row[bin + 1]);
        peaks.add(new Peak(Posteriorgram.cents(bin + offset), row[bin]));
      }
    }
    return peaks;
  }
}
