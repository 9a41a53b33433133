package undula.signal;

/** The values from one to another. */
public record Range(double from, double to) {
  public boolean holds(double value) {
    return value >= from && value <= to;
  }

  public Range widened(double room) {
    return new Range(from - room, to + room);
  }

  /** The nearest value that it holds. */
  public double clamp(double value) {
    return Math.max(from, Math.min(to, value));
  }

  public double middle() {
    return (from + to) / 2;
  }
}
