package undula.synthesis.retouch;

import java.util.List;
import java.util.stream.IntStream;
import undula.signal.Series;

/**
 * The player's harmonics, without the steady partials of other instruments. Along the player's
 * pitch such a partial is spread out, and some of it passes for the player's. At its own pitch it
 * is one line, so it is found there, in what is not surely the player's, and taken away first.
 */
final class OwnHarmonics {
  // A line stands out of its surroundings within so many times the vibrato's rate.
  private static final double SURROUNDINGS_RATES = 4;

  private final HarmonicBands bands;
  private final List<float[]> spectra;
  private final OwnShares shares;
  private final double[] leadPeriods;
  private final double surroundingBins;

  OwnHarmonics(HarmonicBands bands, OwnShares shares, List<float[]> spectra, double vibratoHz) {
    this.bands = bands;
    this.shares = shares;
    this.spectra = spectra;
    leadPeriods = bands.leadPeriods();
    surroundingBins = SURROUNDINGS_RATES * vibratoHz / bands.binHz;
  }

  /** For each channel, the harmonic's complex amplitude over time. */
  List<float[]> of(int harmonic) {
    float[] turn = new float[2 * leadPeriods.length];
    for (int i = 0; i < leadPeriods.length; i++) {
      turn[2 * i] = (float) Math.cos(2 * Math.PI * harmonic * leadPeriods[i]);
      turn[2 * i + 1] = (float) Math.sin(2 * Math.PI * harmonic * leadPeriods[i]);
    }
    double[] sure = shares.surely(harmonic);
    double[] own = shares.of(harmonic);
    List<float[]> whole = spectra.stream().map(spectrum -> bands.band(spectrum, harmonic)).toList();
    List<float[]> left =
        whole.stream().map(band -> turned(less(band, scaled(band, sure)), turn, 1)).toList();
    double[] lines = lines(left);
    return IntStream.range(0, whole.size())
        .mapToObj(c -> less(whole.get(c), turned(scaled(left.get(c), lines), turn, -1)))
        .map(band -> bands.signal(scaled(band, own)))
        .toList();
  }

  /** The share of each bin that belongs to a line. */
  private double[] lines(List<float[]> left) {
    int half = bands.bins / 2;
    double[] power = new double[bands.bins];
    for (float[] band : left) {
      for (int bin = 0; bin < bands.bins; bin++) {
        power[(bin + half) % bands.bins] +=
            (double) band[2 * bin] * band[2 * bin] + (double) band[2 * bin + 1] * band[2 * bin + 1];
      }
    }
    double[] around = Series.smooth(power, surroundingBins);

    return IntStream.range(0, bands.bins)
        .map(bin -> (bin + half) % bands.bins)
        .mapToDouble(i -> power[i] / (power[i] + around[i] + Double.MIN_NORMAL))
        .toArray();
  }

  /**
   * A band along the player's pitch as one at a fixed pitch, or with a direction of -1 the reverse.
   */
  private float[] turned(float[] band, float[] turn, int direction) {
    float[] signal = bands.signal(band);
    for (int i = 0; i < turn.length; i += 2) {
      float re = signal[i];
      signal[i] = re * turn[i] - direction * signal[i + 1] * turn[i + 1];
      signal[i + 1] = signal[i + 1] * turn[i] + direction * re * turn[i + 1];
    }
    return bands.band(signal);
  }

  private static float[] scaled(float[] band, double[] gains) {
    float[] scaled = new float[band.length];
    for (int i = 0; i < band.length; i++) {
      scaled[i] = (float) gains[i / 2] * band[i];
    }
    return scaled;
  }

  private static float[] less(float[] band, float[] other) {
    float[] less = new float[band.length];
    for (int i = 0; i < band.length; i++) {
      less[i] = band[i] - other[i];
    }
    return less;
  }
}
