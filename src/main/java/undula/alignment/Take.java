package undula.alignment;

import java.util.Arrays;
import java.util.List;
import undula.signal.Range;

/**
 * A stretch of a recording that follows the reference without a break.
 *
 * @param stretchesS the stretches of the reference, in the order played
 * @param heardS rising times of the recording
 * @param playedS the time that each of them has in those stretches, laid end to end
 */
@SuppressWarnings("ArrayRecordComponent")
record Take(List<Range> stretchesS, Range timeS, double[] heardS, double[] playedS) {
  private static final double TEMPO_REACH_S = 3;

  /** When a time of the stretches is heard. */
  double heardS(double atS) {
    int after = Arrays.binarySearch(playedS, atS);
    after = after < 0 ? -after - 1 : after;
    if (after == 0 || after == playedS.length) {
      int end = Math.min(after, playedS.length - 1);
      return heardS[end] + (atS - playedS[end]) * slowness(heardS[end]);
    }
    double along = (atS - playedS[after - 1]) / (playedS[after] - playedS[after - 1]);
    return heardS[after - 1] + along * (heardS[after] - heardS[after - 1]);
  }

  /** The seconds heard for one second of the reference, around a time of the recording. */
  double slowness(double atS) {
    int first = Math.max(0, Math.min(heardS.length - 2, index(atS - TEMPO_REACH_S)));
    int last = Math.max(first + 1, Math.min(heardS.length - 1, index(atS + TEMPO_REACH_S)));
    double usual = slowness();
    return Math.max(
        usual / 3,
        Math.min(3 * usual, (heardS[last] - heardS[first]) / (playedS[last] - playedS[first])));
  }

  double slowness() {
    return (heardS[heardS.length - 1] - heardS[0]) / (playedS[playedS.length - 1] - playedS[0]);
  }

  private int index(double atS) {
    int found = Arrays.binarySearch(heardS, atS);
    return found < 0 ? -found - 1 : found;
  }

  /** Whether a time of the stretches lies in the take, and not in its margins. */
  boolean holds(double atS) {
    return atS >= playedS[0] && atS <= playedS[playedS.length - 1];
  }

  double durationS() {
    return timeS.to() - timeS.from();
  }
}
