package undula.music;

/** A stretch of time, in seconds from the start of the recording. */
public record Interval(double startS, double endS) {
  public Interval {
    if (!(startS >= 0 && endS >= startS && Double.isFinite(endS))) {
      throw new IllegalArgumentException("no stretch of time: " + startS + " to " + endS + " s");
    }
  }

  public double durationS() {
    return endS - startS;
  }
}
