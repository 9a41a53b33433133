package undula.synthesis.rules;

import undula.music.Interval;

/**
 * One note of a performance.
 *
 * @param part counted from 0
 * @param cents its centre pitch above 440 Hz
 * @param slurred whether it is joined to the next
 */
public record Played(int part, Interval time, double cents, boolean slurred, Envelope envelope) {
  /** The pitch's swing from -1 to 1 at times so far apart. Each vibrato starts from the centre. */
  public double[] swing(double stepS, int steps) {
    double[] swing = new double[steps];
    double cycles = 0;
    for (int i = 0; i < steps; i++) {
      swing[i] = Math.sin(2 * Math.PI * cycles);
      cycles =
          envelope.extentCents(i * stepS) > 0
              ? cycles + stepS * envelope.rateHz((i + 0.5) * stepS)
              : 0;
    }
    return swing;
  }
}
