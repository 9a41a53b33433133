package undula.music;

import java.util.Locale;

/** The curves of a part. Later releases may add to these. */
public enum Trace {
  F0_HZ(2, "Fundamental frequency"),
  RATE_HZ(3, "Vibrato rate, from a correlogram of the modulation"),
  EXTENT_CENTS(2, "Vibrato extent (±), from the RMS of the modulation"),
  LEVEL_DB(2, "RMS level in dB full scale"),
  MODULATION_CENTS(2, "The vibrato alone: the pitch less its centre"),
  HAND_PX(
      2,
      "In a film, the left hand's swing along the fingerboard, in pixels. Its sign is arbitrary");

  private final int decimals;
  private final String description;

  Trace(int decimals, String description) {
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
