package undula.pipeline.sources.dry;

import undula.music.Pitch;
import undula.published.gleiser.Correlogram;
import undula.signal.Peaks;
import undula.signal.Sound;

/** The likeliest periods of one frame: peaks of its correlogram row, each with a cost. */
final class Candidates {
  private static final int MOST = 8;
  // At shorter lags a parabola is off by more than a few cents.
  private static final int EXACT_BELOW_LAG = 32;
  // Below this a peak is no period, even under a guide.
  private static final double LEAST_CLARITY = 0.25;

  final double[] cents = new double[MOST];
  final double[] clarity = new double[MOST];
  final double[] cost = new double[MOST];
  int count;

  /** What a period costs, before the tracer weighs it against its neighbours in time. */
  interface Cost {
    double of(double cents, double clarity);
  }

  /** Gathers the cheapest peaks between two lags, given in samples. */
  void gather(float[] row, int shortestLag, int longestLag, Cost pricing) {
    double unlikeness = 0;
    for (int lag = 1; lag <= longestLag; lag++) {
      int at = Correlogram.ZERO_LAG + lag;
      unlikeness += 1 - row[at];
      if (lag >= shortestLag && row[at] > row[at - 1] && row[at] >= row[at + 1] && row[at] > 0.2) {
        double peak =
            lag < EXACT_BELOW_LAG
                ? Peaks.exactPosition(row, at)
                : at + Peaks.vertex(row[at - 1], row[at], row[at + 1]);
        // Rumble keeps the correlation high without any period, so a peak must stand out of it.
        double scale = Math.max(1, lag / Math.max(unlikeness, 1e-9));
        double clear = 1 - scale * (1 - Math.min(1, height(row, at, peak)));
        if (clear > LEAST_CLARITY) {
          double pitch = Pitch.cents(Sound.RATE_HZ / (peak - Correlogram.ZERO_LAG));
          offer(pitch, clear, pricing.of(pitch, clear));
        }
      }
    }
  }

  private static double height(float[] row, int at, double peak) {
    boolean sharp = 2 * row[at] - row[at - 1] - row[at + 1] > 0.1;
    return sharp
        ? Peaks.valueAt(row, peak)
        : Peaks.parabola(row[at - 1], row[at], row[at + 1], peak - at);
  }

  private void offer(double pitchCents, double clear, double price) {
    int slot = count;
    if (count == MOST) {
      slot = 0;
      for (int i = 1; i < MOST; i++) {
        slot = cost[i] > cost[slot] ? i : slot;
      }
      if (price >= cost[slot]) {
        return;
      }
    } else {
      count++;
    }
    cents[slot] = pitchCents;
    clarity[slot] = clear;
    cost[slot] = price;
  }
}
