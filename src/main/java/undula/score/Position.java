package undula.score;

import java.util.Comparator;

/**
 * A place in a score as written.
 *
 * @param bar an index into the score's bars
 * @param quarters from the start of the bar
 */
record Position(int bar, double quarters) implements Comparable<Position> {
  private static final Comparator<Position> ORDER =
      Comparator.comparingInt(Position::bar).thenComparingDouble(Position::quarters);

  // Sums of tuplets' lengths are not exact, and must still meet.
  private static final double STEPS_PER_QUARTER = 1e9;

  Position {
    quarters = Math.max(0, Math.rint(quarters * STEPS_PER_QUARTER) / STEPS_PER_QUARTER);
  }

  Position plus(double more) {
    return new Position(bar, quarters + more);
  }

  Position barStart() {
    return new Position(bar, 0);
  }

  Position barEnd() {
    return new Position(bar + 1, 0);
  }

  @Override
  public int compareTo(Position other) {
    return ORDER.compare(this, other);
  }
}
