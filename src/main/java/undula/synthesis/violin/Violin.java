package undula.synthesis.violin;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;
import undula.synthesis.rules.Performance;
import undula.synthesis.rules.Played;

/** A bowed string: the harmonics of a sawtooth through a body, and a little noise from the bow. */
public final class Violin implements Instrument {
  // Well under half the sample rate, so that no vibrato carries a harmonic past that.
  private static final double HIGHEST_HZ = 15_000;
  private static final int MOST_HARMONICS = 80;
  // For each dB of level, the spectrum's slope changes by so many dB an octave.
  private static final double TILT = 0.15;
  private static final float BOW_NOISE = 0.012f;
  private static final Body BODY = new Body();

  /** For each part, by how much its body is larger than a violin's. */
  private final Map<Integer, Double> sizes = new HashMap<>();

  /** A part that goes below the violin's range gets a viola's body, a cello's or a bass's. */
  public Violin(Performance performance) {
    for (Played note : performance.notes()) {
      double cents = note.cents();
      double size = cents > -1450 ? 1 : cents > -2150 ? 1.22 : cents > -3350 ? 2.7 : 4.3;
      sizes.merge(note.part(), size, Math::max);
    }
  }

  @Override
  public float[] tone(Contour contour) {
    double size = sizes.getOrDefault(contour.part(), 1.0);
    double topHz = Series.max(contour.hz(), 0, contour.hz().length);
    int count = (int) Math.max(1, Math.min(MOST_HARMONICS, HIGHEST_HZ / topHz));
    float[] out = new float[contour.samples()];
    float[][] rows = new float[3][STEP];
    double[] source = source(contour, 0, count, size);
    float[] before = amplitudes(source, size * contour.hz()[0]);
    double phase = 0;
    for (int step = 0; step + 1 < contour.hz().length; step++) {
      // The slope follows the level, which changes slowly.
      source = step % 8 == 0 ? source(contour, step, count, size) : source;
      float[] after = amplitudes(source, size * contour.hz()[step + 1]);
      double turn = Math.PI * (contour.hz()[step] + contour.hz()[step + 1]) / RATE_HZ;
      System.arraycopy(sum(phase, turn, before, after, rows), 0, out, step * STEP, STEP);
      phase = (phase + STEP * turn) % (2 * Math.PI);
      before = after;
    }
    SplittableRandom random = new SplittableRandom(out.length);
    float noise = 0;
    for (int i = 0; i < out.length; i++) {
      noise = 0.7f * noise + BOW_NOISE * (random.nextFloat() - 0.5f);
      out[i] += noise;
    }
    return out;
  }

  /** Scaled so that the note has its level whichever resonances it meets. */
  private static double[] source(Contour contour, int step, int count, double size) {
    double slope = -1 + TILT * Math.max(-24, Math.min(12, contour.levelsDb()[step])) / 6;
    double[] source = new double[count];
    double power = 0;
    for (int h = 0; h < count; h++) {
      source[h] = Math.pow(h + 1, slope);
      for (int side = -1; side <= 1; side++) {
        double bodyHz = (h + 1) * size * contour.centreHz() * (1 + 0.008 * side);
        power += Math.pow(source[h] * BODY.gain(bodyHz), 2) / 6;
      }
    }
    return MathArrays.scale(1 / Math.sqrt(power), source);
  }

  private static float[] amplitudes(double[] source, double bodyHz) {
    float[] amplitudes = new float[source.length];
    for (int h = 0; h < source.length; h++) {
      amplitudes[h] = (float) (source[h] * BODY.gain((h + 1) * bodyHz));
    }
    return amplitudes;
  }

  /** Each harmonic's sine comes from those of the two below it. */
  private static float[] sum(
      double phase, double turn, float[] before, float[] after, float[][] rows) {
    float[] twiceCos = rows[0];
    float[] lower = rows[1];
    float[] sine = rows[2];
    double cos = Math.cos(phase);
    double sin = Math.sin(phase);
    double turnCos = Math.cos(turn);
    double turnSin = Math.sin(turn);
    for (int i = 0; i < STEP; i++) {
      twiceCos[i] = (float) (2 * cos);
      lower[i] = 0;
      sine[i] = (float) sin;
      double next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
    float[] sum = new float[STEP];
    for (int h = 0; h < before.length; h++) {
      float change = (after[h] - before[h]) / STEP;
      for (int i = 0; i < STEP; i++) {
        sum[i] += (before[h] + change * i) * sine[i];
        float higher = twiceCos[i] * sine[i] - lower[i];
        lower[i] = sine[i];
        sine[i] = higher;
      }
    }
    return sum;
  }
}
