package undula.io.links;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jtransforms.fft.FloatFFT_1D;
import undula.music.Curve;
import undula.signal.Peaks;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;
import undula.signal.Spectrum;
import undula.signal.Spool;
import undula.signal.Windows;

/** Finds where one recording of a performance starts in another, by the attacks that both hold. */
public final class Sync {
  private static final int BANDS = 12;
  // Of the best match against the best that lies elsewhere. Music repeats itself, but never
  // exactly.
  private static final double LEAST_LEAD = 1.4;
  private static final int ELSEWHERE_FRAMES = 30;

  private Sync() {}

  /** The time of the recording at which the other starts; empty if they do not match. */
  public static OptionalDouble offsetS(Spool recording, Spool other) {
    List<float[]> a = attacks(recording);
    List<float[]> b = attacks(other);
    int size = 2 * Integer.highestOneBit(a.size() + b.size() + 2);
    FloatFFT_1D fft = new FloatFFT_1D(size);
    float[] product = new float[size];
    for (int band = 0; band < BANDS; band++) {
      float[] x = spectrum(a, band, fft, size);
      float[] y = spectrum(b, band, fft, size);
      for (int i = 2; i < size; i += 2) {
        product[i] += x[i] * y[i] + x[i + 1] * y[i + 1];
        product[i + 1] += x[i + 1] * y[i] - x[i] * y[i + 1];
      }
    }
    fft.realInverse(product, true);
    double[] matches = new double[size];
    Arrays.setAll(matches, i -> product[Math.floorMod(i - b.size() - 1, size)]);
    int best = Series.highest(matches);
    double elsewhere =
        Math.max(
            Series.max(matches, 0, best - ELSEWHERE_FRAMES),
            Series.max(matches, best + ELSEWHERE_FRAMES, size));
    if (best == 0
        || best + 1 == size
        || !(matches[best] > LEAST_LEAD * Math.max(1e-9, elsewhere))) {
      return OptionalDouble.empty();
    }
    double between = Peaks.vertex(matches[best - 1], matches[best], matches[best + 1]);
    return OptionalDouble.of(Curve.timeS(best - b.size() - 1 + between));
  }

  private static float[] spectrum(List<float[]> attacks, int band, FloatFFT_1D fft, int size) {
    float[] row = new float[size];
    for (int i = 0; i < attacks.size(); i++) {
      row[i] = attacks.get(i)[band];
    }
    fft.realForward(row);
    return row;
  }

  /** For each frame and band, the change of level. It is limited, so that no one event decides. */
  private static List<float[]> attacks(Spool spool) {
    return spool.inBlocks(2, Sync::attacks);
  }

  private static List<float[]> attacks(Sound sound, Span own) {
    Spectrum spectrum = new Spectrum(Windows.hann(512), 512);
    double[][] db = new double[sound.frames()][BANDS];
    for (int frame = 0; frame < db.length; frame++) {
      spectrum.take(sound.samples(), sound.centre(frame));
      for (int band = 0; band < BANDS; band++) {
        double power =
            IntStream.range(edge(band), edge(band + 1)).mapToDouble(spectrum::power).sum();
        db[frame][band] = 10 * Math.log10(power + 1e-12);
      }
    }
    List<float[]> attacks = new ArrayList<>();
    for (int frame = own.from(); frame < own.to(); frame++) {
      double[] changes = MathArrays.ebeSubtract(db[frame + 1], db[frame - 1]);
      attacks.add(Series.toFloats(Arrays.stream(changes).map(it -> Math.tanh(it / 3)).toArray()));
    }
    return attacks;
  }

  /** From 190 Hz to 4.5 kHz, in bins. */
  private static int edge(int band) {
    return (int) (6 * Math.pow(24, (double) band / BANDS));
  }
}
