package undula.pipeline.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undula.pipeline.network.Posteriorgram;
import undula.signal.Range;
import undula.signal.Span;

/** Coarse F0 tracks of anyone's vibrato: the ridges of a posteriorgram, the strongest first. */
final class VibratoRidges {
  private static final int BINS = Posteriorgram.BINS;
  private static final float SEED_PROBABILITY = 0.15f;
  private static final float RIDGE_PROBABILITY = 0.03f;

  // A vibrato of 200 cents at 6 Hz moves so far in one row.
  private static final int STEP_BINS = 4;
  private static final int GAP_ROWS = 3;
  private static final int LEAST_ROWS = 12;
  // A ridge's flanks, and the echo of its last swing, lie within so many bins.
  private static final int FLANK_BINS = 4;

  private record Seed(int row, int bin, float probability) {}

  private final Posteriorgram posteriors;

  private final float[][] left;

  private VibratoRidges(Posteriorgram posteriors) {
    this.posteriors = posteriors;
    left = Arrays.stream(posteriors.vibrato).map(float[]::clone).toArray(float[][]::new);
  }

  /**
   * Each track has cents for every frame of the sound, NaN outside its ridge.
   *
   * @param takenCents a track whose vibrato is already accounted for, NaN where there is none
   */
  public static List<double[]> in(
      Posteriorgram posteriors, double[] takenCents, Range limitsCents) {
    VibratoRidges ridges = new VibratoRidges(posteriors);
    for (int row = 0; row < posteriors.rows(); row++) {
      double cents = takenCents[Posteriorgram.FRAMES_PER_ROW * row];
      if (!Double.isNaN(cents)) {
        ridges.clear(row, Posteriorgram.bin(cents));
      }
    }
    return ridges.tracks(limitsCents);
  }

  private List<double[]> tracks(Range limitsCents) {
    List<double[]> tracks = new ArrayList<>();
    for (Seed seed : seeds(limitsCents)) {
      if (left[seed.row][seed.bin] > 0) {
        follow(seed, tracks);
      }
    }
    return tracks;
  }

  private List<Seed> seeds(Range limitsCents) {
    List<Seed> seeds = new ArrayList<>();
    for (int row = 0; row < left.length; row++) {
      for (int bin = 0; bin < BINS; bin++) {
        if (left[row][bin] > SEED_PROBABILITY && limitsCents.holds(Posteriorgram.cents(bin))) {
          seeds.add(new Seed(row, bin, left[row][bin]));
        }
      }
    }
    seeds.sort((a, b) -> Float.compare(b.probability, a.probability));
    return seeds;
  }

  private void follow(Seed seed, List<double[]> tracks) {
    int[] path = new int[left.length];
    Arrays.fill(path, Posteriorgram.REST);
    path[seed.row] = seed.bin;
    Span rows = new Span(extend(path, seed.row, -1), extend(path, seed.row, 1) + 1);
    for (int row = rows.from(); row < rows.to(); row++) {
      clear(row, path[row]);
    }
    if (rows.length() >= LEAST_ROWS) {
      tracks.add(posteriors.cents(posteriors.vibrato, path));
    }
  }

  /** Extends a path from a row in one direction, over short gaps, and returns its last row. */
  private int extend(int[] path, int start, int direction) {
    int last = start;
    for (int row = start + direction;
        row >= 0 && row < left.length && Math.abs(row - last) <= GAP_ROWS + 1;
        row += direction) {
      int best = path[last];
      for (int bin = Math.max(0, best - STEP_BINS);
          bin <= Math.min(BINS - 1, path[last] + STEP_BINS);
          bin++) {
        best = left[row][bin] > left[row][best] ? bin : best;
      }
      if (left[row][best] > RIDGE_PROBABILITY) {
        Arrays.fill(path, Math.min(last, row), Math.max(last, row), path[last]);
        path[row] = best;
        last = row;
      }
    }
    return last;
  }

  private void clear(int row, int bin) {
    int from = Math.max(0, Math.min(BINS, bin - FLANK_BINS));
    Arrays.fill(left[row], from, Math.max(from, Math.min(BINS, bin + FLANK_BINS + 1)), 0);
  }
}
