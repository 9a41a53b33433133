package undula.statistics;

import undula.music.Cycle;
import undula.music.Figure;

/** What is measured of each note. */
public enum Quantity {
  RATE_HZ("Rate (Hz)", 2, 0.5),
  EXTENT_CENTS("Extent (± cents)", 1, 4),
  SHARE("Share with vibrato", 2, 1),
  RATE_CHANGE_PERCENT("Rate, % above the note's", 1, 5),
  EXTENT_CHANGE_PERCENT("Extent, % above the note's", 1, 20),
  PITCH_IN_EXTENTS("Pitch, in extents above the centre", 2, 1),
  ASYMMETRY("Asymmetry", 3, 0.1),
  END_RATE_CHANGE_PERCENT("Last cycle's rate, % above the third before it", 1, 5),
  DELAY_S("Delay (s)", 2, 0.1),
  RATE_JITTER_PERCENT("Jitter of the rate (%)", 1, 2),
  EXTENT_JITTER_PERCENT("Jitter of the extent (%)", 1, 5),
  INTONATION_CENTS("Intonation (cents above the own tuning)", 1, 10),
  INTONATION_DISTANCE_CENTS("Distance from the own tuning (cents)", 1, 5);

  private final String label;
  private final int decimals;
  private final double leastSpan;

  Quantity(String label, int decimals, double leastSpan) {
    this.label = label;
    this.decimals = decimals;
    this.leastSpan = leastSpan;
  }

  public String label() {
    return label;
  }

  /** For reading. Tables and JSON have more. */
  public int decimals() {
    return decimals;
  }

  /** Of an axis, so that a trifling difference looks like one. */
  public double leastSpan() {
    return leastSpan;
  }

  /** NaN if the note lacks it. Only those along a note or a cycle depend on the place. */
  double of(SampledNote note, double place) {
    return switch (this) {
      case SHARE -> note.note().hasVibrato() ? 1 : 0;
      case RATE_HZ -> note.figure(Figure.RATE_HZ);
      case EXTENT_CENTS -> note.figure(Figure.EXTENT_CENTS);
      case END_RATE_CHANGE_PERCENT -> note.figure(Figure.END_RATE_CHANGE_PERCENT);
      case DELAY_S -> note.figure(Figure.DELAY_S);
      case RATE_JITTER_PERCENT -> note.figure(Figure.RATE_JITTER_PERCENT);
      case EXTENT_JITTER_PERCENT -> note.figure(Figure.EXTENT_JITTER_PERCENT);
      case RATE_CHANGE_PERCENT -> note.changePercent(Figure.RATE_HZ, Cycle::rateHz, place);
      case EXTENT_CHANGE_PERCENT ->
          note.changePercent(Figure.EXTENT_CENTS, Cycle::extentCents, place);
      case PITCH_IN_EXTENTS -> note.shape().at(Math.toRadians(place));
      case ASYMMETRY -> note.shape().asymmetry();
      case INTONATION_CENTS -> note.intonationCents();
      case INTONATION_DISTANCE_CENTS -> Math.abs(note.intonationCents());
    };
  }

  /** NaN if it has none. */
  double margin(SampledNote note) {
    return switch (this) {
      case RATE_HZ -> note.figure(Figure.RATE_MARGIN_HZ);
      case EXTENT_CENTS -> note.figure(Figure.EXTENT_MARGIN_CENTS);
      default -> Double.NaN;
    };
  }

  /** The least value that it can have. */
  double least() {
    return switch (this) {
      case RATE_HZ,
          EXTENT_CENTS,
          SHARE,
          DELAY_S,
          RATE_JITTER_PERCENT,
          EXTENT_JITTER_PERCENT,
          INTONATION_DISTANCE_CENTS ->
          0;
      default -> Double.NEGATIVE_INFINITY;
    };
  }
}
