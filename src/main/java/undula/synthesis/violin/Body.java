package undula.synthesis.violin;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import undula.signal.Series;

/** The response of a wooden body. A harmonic that moves across its resonances changes its level. */
final class Body {
  private static final double STEP_HZ = 2;
  private static final double HIGHEST_HZ = 20_000;

  /** A violin's air mode and its three lowest wood modes: frequency, quality and strength. */
  private static final double[][] LOW_MODES = {
    {280, 18, 1}, {405, 35, 0.3}, {465, 30, -1.2}, {545, 30, 1.4}
  };

  private static final double BRIDGE_HZ = 2400;
  // The direct sound, which keeps any harmonic from vanishing between two modes.
  private static final double FLOOR = 0.22;

  private final double[] gains = new double[(int) (HIGHEST_HZ / STEP_HZ)];

  Body() {
    List<double[]> modes = new ArrayList<>(List.of(LOW_MODES));
    Random random = new Random(1);
    for (double hz = 640; hz < 9000; hz += (40 + 0.03 * hz) * (0.5 + random.nextDouble())) {
      double strength = (random.nextBoolean() ? 1 : -1) * (0.4 + 0.5 * random.nextDouble());
      modes.add(new double[] {hz, 40, strength});
    }
    for (int i = 1; i < gains.length; i++) {
      double hz = i * STEP_HZ;
      double re = 0;
      double im = 0;
      for (double[] mode : modes) {
        double off = mode[1] * (hz / mode[0] - mode[0] / hz);
        re += mode[2] / (1 + off * off);
        im -= mode[2] * off / (1 + off * off);
      }
      double near = Math.pow(hz / BRIDGE_HZ, 2);
      gains[i] =
          Math.sqrt(re * re + im * im + FLOOR * FLOOR)
              / Math.sqrt((1 - near) * (1 - near) + near / 2);
    }
  }

  double gain(double hz) {
    return Series.at(gains, hz / STEP_HZ);
  }
}
