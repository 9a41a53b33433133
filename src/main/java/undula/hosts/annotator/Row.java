package undula.hosts.annotator;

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
}
