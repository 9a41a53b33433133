package undula.music;

import java.util.Optional;
import java.util.OptionalDouble;
import undula.internal.Internal;

/**
 * One note, with or without vibrato.
 *
 * @param name the nearest note, such as {@code F#4}; empty if the pitch is unknown
 */
public record Note(Interval time, String name, Figures figures, Place place) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Note {}

  // Smaller changes are within the cycle-to-cycle scatter of real playing.
  private static final double STEADY_SHARE = 0.2;

  /**
   * The centre pitch above 440 Hz; NaN if unknown.
   *
   * @hidden
   */
  @Internal
  public double pitchCents() {
    return Pitch.cents(figures.orNaN(Figure.PITCH_HZ));
  }

  /**
   * How far the centre pitch lies above the nearest equal-tempered note of a tuning, such as {@link
   * Analysis#tuningHz}. Empty if either is unknown.
   */
  public OptionalDouble intonationCents(OptionalDouble tuningHz) {
    double cents =
        Pitch.deviationCents(figures.orNaN(Figure.PITCH_HZ), tuningHz.orElse(Double.NaN));
    return Double.isNaN(cents) ? OptionalDouble.empty() : OptionalDouble.of(cents);
  }

  /** Whether the {@link #verdict} is yes. False is not the same as no. */
  public boolean hasVibrato() {
    return verdict() == Verdict.YES;
  }

  /** A yes has a rate, unless it was {@linkplain #override forced} and no cycles were found. */
  public Verdict verdict() {
    if (figures.override().isPresent()) {
      return figures.override().get().verdict();
    }
    if (figures.get(Figure.RATE_HZ).isPresent()) {
      return Verdict.YES;
    }
    return figures.get(Figure.VIBRATO_SHARE).isPresent() ? Verdict.NO : Verdict.CANNOT_TELL;
  }

  /** Present if a person has ruled on it. */
  public Optional<VerdictOverride> override() {
    return figures.override();
  }

  /** Whether a person has left it out of every summary. */
  public boolean isSkipped() {
    return override().equals(Optional.of(VerdictOverride.SKIP));
  }

  /** Present if a person has added or changed it. */
  public Optional<NoteEdit> edit() {
    return figures.edit();
  }

  /** Present for a trill or a tremolo, whose verdict is {@link Verdict#CANNOT_TELL}. */
  public Optional<Ornament> ornament() {
    return figures.ornament();
  }

  /**
   * Whether the extent {@code grows}, {@code shrinks} or is {@code steady}: changes by less than a
   * fifth over the vibrato. Empty if unknown.
   */
  public String extentTrend() {
    double change =
        figures.orNaN(Figure.EXTENT_SLOPE_CENTS_PER_S)
            * figures.orNaN(Figure.CYCLES)
            / figures.orNaN(Figure.RATE_HZ)
            / figures.orNaN(Figure.EXTENT_CENTS);
    if (Double.isNaN(change)) {
      return "";
    }
    return change > STEADY_SHARE ? "grows" : change < -STEADY_SHARE ? "shrinks" : "steady";
  }
}
