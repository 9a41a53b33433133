package undula.synthesis.retouch;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;
import undula.signal.Series;
import undula.signal.Sinc;

/**
 * The band around each harmonic of one note. The sound is resampled so that each period of the
 * pitch is as long as any other. One Fourier transform then holds every harmonic at a fixed place,
 * and anything else is spread out by the vibrato.
 */
final class HarmonicBands {
  // Either side of a harmonic. Its sidebands and its echo lie within this.
  private static final double REACH_HZ = 150;
  // Of the sample rate. The resampling is not exact above it.
  private static final double HIGHEST_SHARE = 0.45;
  private static final double HIGHEST_HZ = 20_000;
  // Silence after the note, so that no filter joins its end to its start.
  private static final double PADDING_S = 0.3;
  private static final double EDGE_S = 0.01;
  private static final Sinc SINC = new Sinc(12, 0.5);
  // A larger plan is rarely needed twice, and takes much memory.
  private static final int LARGEST_KEPT_PLAN = 1 << 18;
  private static final Map<Integer, FloatFFT_1D> PLANS = new ConcurrentHashMap<>();

  final int harmonics;

  /** The bins of each band: 0 Hz, then those above, then those below. */
  final int bins;

  final double binHz;
  final double pitchHz;
  private final int rateHz;
  private final double[] phases;
  private final int periods;
  private final int periodSamples;
  private final FloatFFT_1D whole;
  private final FloatFFT_1D band;

  /**
   * Lays out the bands.
   *
   * @param phases of the pitch at each sample, in periods from 0
   * @param highestHz the highest that the pitch is, or will be
   */
  HarmonicBands(double[] phases, double lowestHz, double highestHz, int rateHz) {
    this.phases = phases;
    this.rateHz = rateHz;
    double heard = phases[phases.length - 1];
    pitchHz = heard * rateHz / (phases.length - 1);
    periods = size(heard + PADDING_S * pitchHz);
    // With a factor of three, JTransforms starts no threads of its own.
    periodSamples = 3 * size(rateHz / lowestHz / 3);
    harmonics = (int) (Math.min(HIGHEST_HZ, HIGHEST_SHARE * rateHz) / highestHz - 0.3);
    binHz = pitchHz / periods;
    bins = Math.min(periods, size(2 * REACH_HZ / binHz));
    whole = plan(periods * periodSamples);
    band = plan(bins);
  }

  /** The next even one of those that are quick to transform. */
  private static int size(double least) {
    int power = Integer.highestOneBit((int) Math.max(4, least));
    return least <= 3 * power / 2.0 ? 3 * power / 2 : 2 * power;
  }

  private static FloatFFT_1D plan(int size) {
    return size > LARGEST_KEPT_PLAN
        ? new FloatFFT_1D(size)
        : PLANS.computeIfAbsent(size, FloatFFT_1D::new);
  }

  /** The whole spectrum of one channel, as pairs of real and imaginary parts. */
  float[] spectrum(float[] samples) {
    float[] even = new float[periods * periodSamples];
    double edge = EDGE_S * rateHz;
    int last = phases.length - 1;
    for (int i = 0, at = 0; i < phases[last] * periodSamples; i++) {
      double phase = (double) i / periodSamples;
      while (at + 1 < last && phases[at + 1] < phase) {
        at++;
      }
      double position = at + (phase - phases[at]) / (phases[at + 1] - phases[at]);
      even[i] =
          (float) Math.min(1, Math.min(position, last - position) / edge)
              * SINC.at(samples, position);
    }
    whole.realForward(even);
    return even;
  }

  /** Where a bin of a harmonic's band lies in the whole spectrum. Harmonics count from 1. */
  int index(int harmonic, int bin) {
    return harmonic * periods + (bin < bins / 2 ? bin : bin - bins);
  }

  /** The bins of the whole spectrum from one harmonic to the next. */
  int spacing() {
    return periods;
  }

  /** For each value of a band's signal that lies within the note, its sample. */
  double[] samples() {
    double step = (double) periods / bins;
    return IntStream.range(0, 1 + (int) (phases[phases.length - 1] / step))
        .mapToDouble(i -> Series.positionOf(phases, i * step))
        .toArray();
  }

  /** For each of those values, how far the phase of the pitch is ahead of that of its mean. */
  double[] leadPeriods() {
    double[] samples = samples();
    return IntStream.range(0, samples.length)
        .mapToDouble(i -> (double) i * periods / bins - samples[i] * pitchHz / rateHz)
        .toArray();
  }

  float[] band(float[] spectrum, int harmonic) {
    float[] values = new float[2 * bins];
    for (int bin = 0; bin < bins; bin++) {
      System.arraycopy(spectrum, 2 * index(harmonic, bin), values, 2 * bin, 2);
    }
    return values;
  }

  /** The real and the imaginary part of a harmonic's amplitude over time. It uses up the band. */
  float[] signal(float[] values) {
    band.complexInverse(values, true);
    return values;
  }

  /** The reverse. It uses up the signal. */
  float[] band(float[] signal) {
    band.complexForward(signal);
    return signal;
  }

  /** Puts a harmonic into a whole spectrum. It uses up the signal. */
  void put(float[] signal, int harmonic, float[] spectrum) {
    float[] values = band(signal);
    for (int bin = 0; bin < bins; bin++) {
      System.arraycopy(values, 2 * bin, spectrum, 2 * index(harmonic, bin), 2);
    }
  }

  /** The sound of a spectrum, along the phases of some pitch. It uses up the spectrum. */
  float[] sound(float[] spectrum, double[] along) {
    whole.realInverse(spectrum, true);
    float[] samples = new float[along.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = SINC.at(spectrum, along[i] * periodSamples);
    }
    return samples;
  }
}
