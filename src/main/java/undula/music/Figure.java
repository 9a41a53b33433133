package undula.music;

import java.util.Locale;

/** What is measured of a note or a passage. Later releases may add to these. */
public enum Figure {
  PITCH_HZ(2, "Centre pitch: the median of the pitch, with the vibrato taken out"),
  RATE_HZ(3, "Cycles per second, from the times of the peaks and troughs"),
  EXTENT_CENTS(2, "Half of peak-to-trough, as a mean over the half cycles"),
  LEVEL_DB(2, "RMS level in dB full scale"),
  CONFIDENCE(2, "The probability that the verdict is right; 0 where there is none"),
  DEVIATION_CENTS(1, "How far the centre pitch lies above the named equal-tempered note"),
  PITCH_SD_CENTS(2, "Standard deviation of the pitch, with the vibrato taken out"),
  RATE_SD_HZ(3, "Standard deviation of the rates of single cycles"),
  EXTENT_SD_CENTS(2, "Standard deviation of the extents of single cycles"),
  CYCLES(1, "Number of cycles, in halves"),
  VIBRATO_SHARE(2, "Share of the note that has vibrato"),
  DELAY_S(2, "Time from the start of the note to the start of its vibrato"),
  END_RATE_CHANGE_PERCENT(
      1, "Rate of the last cycle against that of the cycle three before it. Needs five cycles"),
  EXTENT_SLOPE_CENTS_PER_S(
      2, "Slope of a straight line through the extents: above 0 the vibrato grows"),
  RATE_JITTER_PERCENT(1, "Mean change of the period from one cycle to the next, over the mean"),
  EXTENT_JITTER_PERCENT(1, "Mean change of the extent from one cycle to the next, over the mean"),
  SINUSOID_LIKENESS(3, "Correlation of the modulation with a sinusoid through its own cycles"),
  LEVEL_DEPTH_DB(2, "The level's swing (±) in step with the vibrato"),
  LEVEL_PHASE_DEG(
      0,
      "How far the level's swing leads the pitch's: 0 is loudest when sharpest, ±180 when"
          + " flattest. Empty unless the level follows the vibrato"),
  RATE_MARGIN_HZ(
      3, "Nine times in ten, the same playing recorded dry and alone has a rate within ± this"),
  EXTENT_MARGIN_CENTS(2, "The same for the extent. Either is empty where the error is not known");

  private final int decimals;
  private final String description;

  Figure(int decimals, String description) {
    this.decimals = decimals;
    this.description = description;
  }

  /** Its name in tables and in JSON. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The decimals that it is written with. */
  public int decimals() {
    return decimals;
  }

  public String description() {
    return description;
  }
}
