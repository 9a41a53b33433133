package undula.study.compare;

/**
 * A date or a number of a user's table.
 *
 * @param value the number, or the days since 1970; of a month or a year, its middle
 * @param text as tables show it: a date as in ISO 8601, and a number with a decimal point
 */
record Position(double value, String text) implements Comparable<Position> {
  @Override
  public int compareTo(Position other) {
    return value == other.value ? text.compareTo(other.text) : Double.compare(value, other.value);
  }
}
