package undula.synthesis.violin;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;
import undula.signal.Sinc;

/**
 * The paper's synthesiser: looped tones, and two filters that tilt them with the level and the
 * vibrato.
 */
public final class Sampler implements Instrument {
  private static final double CORNER_HZ = 1500;
  // Above the corner: for each dB of level, and at the top of a standard vibrato.
  private static final double LEVEL_TILT = 0.3;
  private static final double SWING_DB = 1.5;

  private final List<Loop> loops;
  private final Map<Long, Sinc> readers = new ConcurrentHashMap<>();

  public Sampler(List<Loop> loops) {
    this.loops = List.copyOf(loops);
  }

  @Override
  public float[] tone(Contour contour) {
    Loop loop =
        Collections.min(
            loops,
            Comparator.comparingDouble(each -> Math.abs(Math.log(each.hz() / contour.centreHz()))));
    double fastest = Series.max(contour.hz(), 0, contour.hz().length) / loop.hz();
    Sinc reader =
        readers.computeIfAbsent(
            (long) Math.ceil(4 * fastest), quarters -> Loop.reader(quarters / 4.0));
    float[] out = new float[contour.samples()];
    double position = 0;
    for (int i = 0; i < out.length; i++) {
      out[i] = reader.at(loop.samples(), position);
      position += Series.at(contour.hz(), (double) i / STEP) / loop.hz();
    }
    double power = power(out);
    tilt(out, MathArrays.scale(LEVEL_TILT, contour.levelsDb()));
    tilt(out, MathArrays.scale(SWING_DB, contour.swing()));
    float gain = (float) Math.sqrt(power / (power(out) + 1e-20));
    for (int i = 0; i < out.length; i++) {
      out[i] *= gain;
    }
    return out;
  }

  private static double power(float[] x) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * x[i]).sum();
  }

  /** A shelf. Its low part is filtered both ways, since a changing delay would bend the pitch. */
  private static void tilt(float[] x, double[] gainsDb) {
    double[] gains = Arrays.stream(gainsDb).map(db -> Math.pow(10, db / 20)).toArray();
    float fresh = (float) (1 - Math.exp(-2 * Math.PI * CORNER_HZ / RATE_HZ));
    float[] low = x.clone();
    for (int i = 1; i < x.length; i++) {
      low[i] = low[i - 1] + fresh * (low[i] - low[i - 1]);
    }
    for (int i = x.length - 2; i >= 0; i--) {
      low[i] = low[i + 1] + fresh * (low[i] - low[i + 1]);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = low[i] + (float) Series.at(gains, (double) i / STEP) * (x[i] - low[i]);
    }
  }
}
