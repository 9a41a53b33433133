package undula.hosts.annotator;

import undula.music.Curve;

/**
 * One feature, or one summary.
 *
 * @param durationS NaN if it has none
 * @param summary the summary's name, or empty
 */
@SuppressWarnings("ArrayRecordComponent")
record Row(double timeS, double durationS, float[] values, String label, String summary) {
  boolean lasts() {
    return !Double.isNaN(durationS);
  }

  /** A curve's value holds for its own frame, and not through the gap after it. */
  double endS() {
    return timeS + (lasts() ? durationS : Curve.timeS(1));
  }
}
