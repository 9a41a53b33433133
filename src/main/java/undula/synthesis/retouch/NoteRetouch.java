package undula.synthesis.retouch;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Pitch;
import undula.signal.Range;
import undula.signal.Series;

/**
 * Takes one note's harmonics out of the sound along its old pitch, and puts them back along the
 * new.
 */
final class NoteRetouch {
  // Of the old vibrato. What changes more slowly is the note's swell and timbre, which stay. Where
  // other sound is near, the window is shorter, so that its slow beats stay too.
  private static final Range SLOW_SIGMA_CYCLES = new Range(0.35, 0.8);
  // A harmonic that is mostly echo has little that is steady, and that little may be noise.
  private static final double MOST_GAIN = 4;

  private final PitchChange change;
  private final double[] phases;
  private final double[] newPhases;
  private final HarmonicBands bands;
  private final double[] fades;
  private final double[] weights;
  private final UnaryOperator<double[]> fluctuation;

  /** Takes the number of samples from the change's first frame to its last. */
  NoteRetouch(PitchChange change, int samples, int rateHz) {
    this.change = change;
    double framesPerSample = (change.cents.length - 1.0) / (samples - 1);
    double[] hz = Arrays.stream(change.cents).map(Pitch::hz).toArray();
    double[] newHz = Arrays.stream(change.newCents).map(Pitch::hz).toArray();
    phases = integrated(hz, samples, rateHz);
    newPhases = integrated(newHz, samples, rateHz);
    // Both end in one phase, so that each harmonic joins what follows. That also keeps the mean
    // pitch.
    double[] fade = IntStream.range(0, hz.length).mapToDouble(change::fade).toArray();
    double[] spread = integrated(fade, samples, rateHz);
    double lag = (phases[samples - 1] - newPhases[samples - 1]) / spread[samples - 1];
    Arrays.setAll(newPhases, i -> newPhases[i] + lag * spread[i]);
    bands =
        new HarmonicBands(
            phases, StatUtils.min(hz), Math.max(StatUtils.max(hz), StatUtils.max(newHz)), rateHz);
    double[] frames = MathArrays.scale(framesPerSample, bands.samples());
    fades = Arrays.stream(frames).map(change::fade).toArray();
    weights = Arrays.stream(fades).map(each -> each + 1e-4).toArray();
    fluctuation = change.fluctuation(frames);
  }

  /** In periods. */
  private static double[] integrated(double[] framesHz, int samples, int rateHz) {
    double framesPerSample = (framesHz.length - 1.0) / (samples - 1);
    double[] sums = new double[samples];
    for (int i = 1; i < samples; i++) {
      sums[i] = sums[i - 1] + Series.cubicAt(framesHz, (i - 0.5) * framesPerSample) / rateHz;
    }
    return sums;
  }

  /** Changes the samples of each channel in place. */
  void apply(float[][] channels) {
    List<float[]> spectra = Arrays.stream(channels).map(bands::spectrum).toList();
    OwnShares shares = new OwnShares(bands, change, spectra);
    OwnHarmonics own = new OwnHarmonics(bands, shares, spectra, change.rateHz);
    float[][] taken = new float[channels.length][spectra.get(0).length];
    float[][] given = new float[channels.length][spectra.get(0).length];
    for (int h = 1; h <= bands.harmonics; h++) {
      List<float[]> amplitudes = own.of(h);
      LocalMean slow = slow(shares.clearness(h));
      for (int c = 0; c < channels.length; c++) {
        bands.put(changed(amplitudes.get(c), slow), h, given[c]);
        bands.put(amplitudes.get(c), h, taken[c]);
      }
    }
    for (int c = 0; c < channels.length; c++) {
      float[] before = bands.sound(taken[c], phases);
      float[] after = bands.sound(given[c], newPhases);
      for (int i = 0; i < before.length; i++) {
        channels[c][i] += after[i] - before[i];
      }
    }
  }

  private LocalMean slow(double clearness) {
    double cycles =
        SLOW_SIGMA_CYCLES.from() + clearness * (SLOW_SIGMA_CYCLES.to() - SLOW_SIGMA_CYCLES.from());
    return new LocalMean(weights, cycles * bands.bins * bands.binHz / change.rateHz);
  }

  /** A harmonic's complex amplitude with the new fluctuation, and with the power that it had. */
  private float[] changed(float[] amplitude, LocalMean slow) {
    int count = fades.length;
    double[][] parts = new double[2][count];
    double[] oldPower = new double[count];
    double[] newPower = new double[count];
    for (int part = 0; part < 2; part++) {
      double[] old = new double[count];
      for (int i = 0; i < count; i++) {
        old[i] = amplitude[2 * i + part];
      }
      double[] steady = slow.of(old);
      parts[part] =
          MathArrays.ebeAdd(steady, fluctuation.apply(MathArrays.ebeSubtract(old, steady)));
      for (int i = 0; i < count; i++) {
        oldPower[i] += old[i] * old[i];
        newPower[i] += parts[part][i] * parts[part][i];
      }
    }
    oldPower = slow.of(oldPower);
    newPower = slow.of(newPower);
    float[] changed = amplitude.clone();
    for (int i = 0; i < count; i++) {
      double gain =
          oldPower[i] > 0 && newPower[i] > 0
              ? Math.min(MOST_GAIN, Math.sqrt(oldPower[i] / newPower[i]))
              : 1;
      for (int part = 0; part < 2; part++) {
        changed[2 * i + part] +=
            (float) (fades[i] * (gain * parts[part][i] - amplitude[2 * i + part]));
      }
    }
    return changed;
  }
}
