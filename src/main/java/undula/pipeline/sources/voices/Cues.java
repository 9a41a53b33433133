package undula.pipeline.sources.voices;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undula.music.Pitch;
import undula.signal.Peaks;
import undula.signal.Series;

/** The pitches that are worth asking about in a frame, and what the networks are told of each. */
final class Cues {
  /** How many frames either side the peaks are looked at. */
  static final int REACH = 5;

  // Between the harmonics lie those of the notes an octave, a twelfth or two octaves below.
  private static final double[] PARTIALS_CENTS =
      cents(
          1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 1 / 2.0, 3 / 2.0, 5 / 2.0, 7 / 2.0,
          9 / 2.0, 1 / 3.0, 2 / 3.0, 4 / 3.0, 5 / 3.0, 1 / 4.0, 3 / 4.0, 5 / 4.0, 1 / 5.0, 4 / 5.0,
          6 / 5.0);
  private static final double[] RELATED_CENTS =
      cents(
          1 / 6.0, 1 / 5.0, 1 / 4.0, 1 / 3.0, 1 / 2.0, 2 / 3.0, 3 / 4.0, 0.891, 0.944, 1.059, 1.122,
          4 / 3.0, 3 / 2.0, 2, 3, 4);
  private static final int[] NEIGHBOURS = {1, 3, 6, 12, 18};

  private static final int PER_PARTIAL = 6;

  static final int OF_PEAKS = PER_PARTIAL * PARTIALS_CENTS.length + 2;
  static final int OF_CHANCES = RELATED_CENTS.length + 2 * NEIGHBOURS.length + 12;

  private static final int HARMONICS = 10;
  private static final int MOST_CANDIDATES = 32;
  private static final double LOWEST_CENTS = Pitch.cents(39);
  private static final double STEP_CENTS = 10;
  private static final int BINS = (int) ((Pitch.cents(3600) - LOWEST_CENTS) / STEP_CENTS);
  private static final float NEAR_CENTS = 45;

  private Cues() {}

  private static double[] cents(double... ratios) {
    return Arrays.stream(ratios).map(Pitch::harmonicCents).toArray();
  }

  /** The highest peaks of a sum over harmonics. */
  static float[] candidates(PeakFrame frame) {
    double[] sums = new double[BINS];
    for (int h = 0; h < HARMONICS; h++) {
      for (int peak = 0; peak < frame.cents.length; peak++) {
        double centre = (frame.cents[peak] - PARTIALS_CENTS[h] - LOWEST_CENTS) / STEP_CENTS;
        double weight = frame.weight(peak) * frame.weight(peak) / (h + 2);
        for (int bin = Math.max(0, (int) centre - 2);
            bin < Math.min(BINS, (int) centre + 4);
            bin++) {
          sums[bin] += weight * (1 - (bin - centre) * (bin - centre) / 9);
        }
      }
    }
    return Series.toFloats(
        IntStream.range(1, BINS - 1)
            .filter(
                bin -> sums[bin] > sums[bin - 1] && sums[bin] >= Series.max(sums, bin - 4, bin + 5))
            .boxed()
            .sorted(Comparator.comparingDouble(bin -> -sums[bin]))
            .limit(MOST_CANDIDATES)
            .mapToDouble(
                bin ->
                    LOWEST_CENTS
                        + STEP_CENTS
                            * (bin + Peaks.vertex(sums[bin - 1], sums[bin], sums[bin + 1])))
            .toArray());
  }

  /** The peaks at a pitch's partials, now and a little before and after. */
  static float[] ofPeaks(List<PeakFrame> frames, int at, double cents) {
    PeakFrame now = frames.get(at);
    PeakFrame before = frames.get(Math.max(0, at - REACH));
    PeakFrame after = frames.get(Math.min(frames.size() - 1, at + REACH));
    float[] cues = new float[OF_PEAKS];
    int i = 0;
    for (double above : PARTIALS_CENTS) {
      int peak = now.nearest(cents + above, NEAR_CENTS);
      if (peak >= 0) {
        float off = (float) (now.cents[peak] - cents - above);
        cues[i] = 2 * Math.max(0, 1 + now.levelsDb[peak] / 60);
        cues[i + 1] = now.prominencesDb[peak] / 15;
        cues[i + 2] = off / 25;
        cues[i + 3] = 1 / (1 + off * off / 64);
      }
      cues[i + 4] = 2 * weightAt(before, cents + above);
      cues[i + 5] = 2 * weightAt(after, cents + above);
      i += PER_PARTIAL;
    }
    cues[i] = (float) (cents / 1200);
    double loudestDb = Math.max(now.strongestDb, Math.max(before.strongestDb, after.strongestDb));
    cues[i + 1] = (float) Math.min(2, (loudestDb - now.strongestDb) / 15);
    return cues;
  }

  private static float weightAt(PeakFrame frame, double cents) {
    int peak = frame.nearest(cents, NEAR_CENTS);
    return peak < 0 ? 0 : frame.weight(peak);
  }

  static double usualCount(List<Pitches> frames) {
    double[] counts =
        frames.stream()
            .mapToDouble(
                frame ->
                    IntStream.range(0, frame.cents().length)
                        .mapToDouble(i -> frame.chances()[i])
                        .sum())
            .toArray();
    return Series.quantile(counts, 0, counts.length, 0.7);
  }

  /**
   * How a pitch stands among the others, by their first chances.
   *
   * @param usualCount how many pitches mostly sound in the seconds around
   * @param players how many may be playing, or 0 if that is unknown
   */
  static float[] ofChances(
      List<Pitches> frames, int at, int index, double usualCount, int players) {
    Pitches now = frames.get(at);
    float cents = now.cents()[index];
    float own = now.chances()[index];
    float[] cues = new float[OF_CHANCES];
    int i = 0;
    for (double above : RELATED_CENTS) {
      cues[i++] = now.chanceAt(cents + above);
    }
    for (int apart : NEIGHBOURS) {
      cues[i++] = frames.get(Math.max(0, at - apart)).chanceAt(cents);
      cues[i++] = frames.get(Math.min(frames.size() - 1, at + apart)).chanceAt(cents);
    }
    int likelier = 0;
    float others = -own;
    for (int other = 0; other < now.cents().length; other++) {
      likelier += now.chances()[other] > own ? 1 : 0;
      others += now.chances()[other];
      cues[i] += now.cents()[other] > cents ? now.chances()[other] / 2 : 0;
    }
    cues[i + 1] = others / 2;
    cues[i + 2] = own;
    cues[i + 3] = (float) Math.log((own + 1e-3) / (1 - own + 1e-3)) / 3;
    cues[i + 4] = cents / 1200;
    cues[i + 5] = Math.min(8, likelier) / 3f;
    cues[i + 10] = (float) Math.max(-2, Math.min(2, usualCount - others - 0.5));
    if (players > 0) {
      cues[i + 11] = (float) Math.max(-2, Math.min(2, players - usualCount));
      cues[i + 6] = 1;
      cues[i + 7] = Math.min(6, players) / 3f;
      cues[i + 8] = Math.max(-2, Math.min(2, players - likelier - 0.5f));
      cues[i + 9] = Math.max(-2, Math.min(2, players - others - 0.5f));
    }
    return cues;
  }
}
