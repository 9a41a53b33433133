package undula.analysis;

import undula.music.Curve;
import undula.signal.Series;

/** Reads a curve between its frames. It keeps the peaks of a vibrato, and a leap stays a leap. */
final class CurveSampling {
  // No step of a swing is so many times as large as both of the steps beside it.
  private static final double LEAP_FACTOR = 3;

  private CurveSampling() {}

  /** The value at a position in frames; NaN if the nearest frame is unknown. */
  static double at(Curve curve, double position) {
    int before = (int) Math.floor(position);
    if (position == before || !isJoined(curve, before)) {
      return curve.at((int) Math.round(position));
    }
    double b = curve.at(before);
    double c = curve.at(before + 1);
    return Series.cubic(
        isJoined(curve, before - 1) ? curve.at(before - 1) : 2 * b - c,
        b,
        c,
        isJoined(curve, before + 1) ? curve.at(before + 2) : 2 * c - b,
        position - before);
  }

  /** Whether the curve runs on smoothly from a frame to the next. */
  private static boolean isJoined(Curve curve, int frame) {
    double step = step(curve, frame);
    return step <= LEAP_FACTOR * step(curve, frame - 1)
        || step <= LEAP_FACTOR * step(curve, frame + 1);
  }

  private static double step(Curve curve, int frame) {
    return Math.abs(curve.at(frame + 1) - curve.at(frame));
  }
}
