package undula.statistics;

import undula.music.Estimate;

/**
 * One value of a statistic. Its interval is NaN where too little is known.
 *
 * @param place NaN for a slope
 * @param notes that it rests on
 * @param recordings that those are in. With several, its interval is over them
 */
public record Point(double place, Estimate estimate, int notes, int recordings) {
  public boolean isSlope() {
    return Double.isNaN(place);
  }

  /** What the interval is over: "notes", "recordings", or nothing if there is none. */
  public String basis() {
    if (Double.isNaN(estimate.low())) {
      return "";
    }
    return recordings > 1 ? "recordings" : "notes";
  }
}
