package undula.present.text;

import undula.io.files.Decimals;
import undula.music.Estimate;

/** How each kind of figure is written: its decimals, its unit and its interval. */
public enum FigureText {
  RATE("", 2, " Hz"),
  EXTENT("±", 1, " cents"),
  EXTENT_DIFFERENCE("", 1, " cents"),
  /** For labels and pictures, as is the next. */
  SHORT_RATE("", 1, " Hz"),
  SHORT_EXTENT("±", 0, " c"),
  /** Takes a share from 0 to 1. */
  PERCENT("", 0, " %"),
  /** Of a recording, or of many notes together. */
  TOTAL_TIME("", 1, " s"),
  /** Of one note or slide, or within it. */
  DURATION("", 2, " s"),
  CONFIDENCE("", 2, ""),
  LEVEL("", 0, " dB"),
  LEVEL_DIP("", 1, " dB"),
  SLOPE("", 0, " cents a second"),
  SLIDES_PER_MINUTE("", 1, " a minute of playing"),
  SLIDE_DURATION("", 3, " s long");

  /** The chance that the interval of an {@link Estimate} holds the true value. */
  private static final double COVERAGE = 0.95;

  private final String sign;
  private final int decimals;
  private final String unit;

  FigureText(String sign, int decimals, String unit) {
    this.sign = sign;
    this.decimals = decimals;
    this.unit = unit;
  }

  /** Without its unit. Empty if unknown. */
  public String number(double value) {
    return Decimals.format(this == PERCENT ? 100 * value : value, decimals).replace('-', '−');
  }

  /** Such as "±15.9 cents". Empty if unknown. */
  public String of(double value) {
    return Words.when(Double.isFinite(value), sign + number(value) + unit);
  }

  /** Such as "5.62 Hz (95 % interval 5.35 to 5.81)". */
  public String of(Estimate estimate) {
    return of(estimate, COVERAGE, "");
  }

  /** Such as "5.62 Hz (93 % interval 5.35 to 5.81, over 5 recordings)". */
  public String of(Estimate estimate, double coverage, String remark) {
    return of(estimate.value())
        + " ("
        + Words.joined(", ", interval(estimate, coverage), remark)
        + ")";
  }

  /** Such as "5.62 Hz (5.35 to 5.81)", beside a line that says what the bracket holds. */
  String brief(Estimate estimate) {
    return of(estimate.value()) + " (" + range(estimate.low(), estimate.high()) + ")";
  }

  public String interval(Estimate estimate) {
    return interval(estimate, COVERAGE);
  }

  // Rounded down, so that no more is claimed than holds.
  private String interval(Estimate estimate, double coverage) {
    return (int) (100 * coverage) + " % interval " + range(estimate.low(), estimate.high());
  }

  String range(double low, double high) {
    return number(low) + " to " + number(high) + Words.when(this == PERCENT, unit);
  }

  /** Such as "5.12 Hz (margin 0.20)". The margin may be unknown. */
  String withMargin(double value, double margin) {
    return of(value)
        + Words.when(Double.isFinite(value + margin), " (margin " + number(margin) + ")");
  }
}
