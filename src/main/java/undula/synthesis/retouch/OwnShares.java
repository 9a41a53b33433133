package undula.synthesis.retouch;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Pitch;
import undula.signal.Range;
import undula.signal.Series;

/**
 * The share of each bin around a harmonic that is the player's own. A harmonic has sidebands at
 * multiples of the vibrato's rate, from the instrument's resonances and the room's echo. What is
 * stronger than those can be is someone else's, and stays where it is.
 */
final class OwnShares {
  // How far the first sidebands may lie below the harmonic where other sound is as loud as the
  // note.
  private static final double SIDEBANDS_DB = -27;
  // A higher harmonic swings through more of the resonances, and of any error of the pitch.
  private static final double DB_PER_DECADE = 10;
  // One step beyond the first sidebands. It grows with the square of the distance.
  private static final double FALL_DB = 5;
  // The less else sounds near a harmonic, the less can be taken from it by mistake.
  private static final double DB_PER_DB_OF_CLEARNESS = 2;
  private static final Range CLEARNESS_DB = new Range(0, 22);
  private static final double CLEARNESS_SIGMA_HARMONICS = 2;
  // So much weaker are the sidebands that are sure, where other sound is as loud as the note.
  private static final double DOUBT_DB = 60;
  // Between two sidebands.
  private static final double LEAST_COMB = 0.1;
  // A swell, and an error of the pitch, spread a line so far.
  private static final double LINE_HZ = 1.2;
  private static final double SMOOTHING_HZ = 1.0;
  private static final double CARRIER_HZ = 5;

  private final HarmonicBands bands;
  private final PitchChange change;
  private final double[] power;
  private final double[] clearnessDb;

  /** Takes the power of all channels together, so that each gets the same shares. */
  OwnShares(HarmonicBands bands, PitchChange change, List<float[]> spectra) {
    this.bands = bands;
    this.change = change;
    power = new double[spectra.get(0).length / 2];
    for (float[] spectrum : spectra) {
      for (int i = 0; i < power.length; i++) {
        power[i] +=
            (double) spectrum[2 * i] * spectrum[2 * i]
                + (double) spectrum[2 * i + 1] * spectrum[2 * i + 1];
      }
    }
    double[] near = new double[bands.harmonics];
    double[] between = new double[bands.harmonics];
    for (int h = 1; h <= bands.harmonics; h++) {
      double nearHz = Math.min(0.35 * bands.pitchHz, echoHz(h) + 3 * change.rateHz);
      int centre = h * bands.spacing();
      for (int i = h == 1 ? 1 : centre - bands.spacing() / 2;
          i < centre + bands.spacing() / 2;
          i++) {
        (Math.abs(i - centre) * bands.binHz < nearHz ? near : between)[h - 1] += power[i];
      }
    }
    double[] ratios =
        MathArrays.ebeDivide(
            Series.smooth(near, CLEARNESS_SIGMA_HARMONICS),
            Series.smooth(between, CLEARNESS_SIGMA_HARMONICS));
    clearnessDb =
        Arrays.stream(ratios)
            .map(ratio -> Double.isNaN(ratio) ? 0 : CLEARNESS_DB.clamp(10 * Math.log10(ratio)))
            .toArray();
  }

  /** How far from a harmonic its echo lies, when that is at a peak and the harmonic in a trough. */
  private double echoHz(int harmonic) {
    return 2 * harmonic * bands.pitchHz * change.extentCents / Pitch.CENTS_PER_NEPER;
  }

  /**
   * From 0 where other sound near a harmonic is as loud as it is, to 1 where there is next to none.
   */
  double clearness(int harmonic) {
    return clearnessDb[harmonic - 1] / CLEARNESS_DB.to();
  }

  /** For each bin of a band. */
  double[] of(int harmonic) {
    return shares(harmonic, 0);
  }

  /** The same, without the sidebands that another instrument may have made. */
  double[] surely(int harmonic) {
    return shares(harmonic, DOUBT_DB * (1 - clearness(harmonic)));
  }

  private double[] shares(int harmonic, double lessDb) {
    int half = bands.bins / 2;
    int centre = bands.index(harmonic, 0);
    double[] found =
        Series.smooth(
            Arrays.copyOfRange(power, centre - half, centre + half), SMOOTHING_HZ / bands.binHz);
    int lineBins = (int) Math.min(half - 1, 2 / bands.binHz);
    double carrier = Series.max(found, half - lineBins, half + lineBins + 1);
    double firstDb =
        SIDEBANDS_DB
            - lessDb
            + DB_PER_DECADE * Math.log10(harmonic)
            + DB_PER_DB_OF_CLEARNESS * clearnessDb[harmonic - 1];
    double stepHz = change.rateHz + echoHz(harmonic) / 2;
    double[] shares = new double[bands.bins];
    for (int bin = 0; bin <= half; bin++) {
      double offHz = bin * bands.binHz;
      double sideband = Math.rint(offHz / change.rateHz);
      double apart = (offHz - sideband * change.rateHz) / (LINE_HZ * Math.max(1, sideband));
      double db = firstDb - FALL_DB * Math.pow(Math.max(0, offHz - change.rateHz) / stepHz, 2);
      double own =
          carrier
              * (2 * Math.exp(-offHz * offHz / (CARRIER_HZ * CARRIER_HZ))
                  + Math.exp(db / 10 * Math.log(10)) * (LEAST_COMB + Math.exp(-apart * apart)));
      if (bin < half) {
        shares[bin] = own / Math.max(own + Double.MIN_NORMAL, found[half + bin]);
      }
      if (bin > 0) {
        shares[bands.bins - bin] = own / Math.max(own + Double.MIN_NORMAL, found[half - bin]);
      }
    }
    return shares;
  }
}
