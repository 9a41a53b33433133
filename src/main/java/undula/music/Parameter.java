package undula.music;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import undula.internal.Internal;

/**
 * One thing that a user can set. The command's option, the plugins' descriptor and the reference
 * page are all derived from it.
 */
public final class Parameter {
  private final String id;
  private final String name;
  private final String unit;
  private final double least;
  private final double most;
  private final double usual;
  private final double step;
  private final List<String> choices;
  private final String description;
  private final boolean time;

  private Parameter(
      String id,
      String name,
      String unit,
      double least,
      double most,
      double usual,
      double step,
      List<String> choices,
      String description,
      boolean time) {
    this.id = id;
    this.name = name;
    this.unit = unit;
    this.least = least;
    this.most = most;
    this.usual = usual;
    this.step = step;
    this.choices = choices;
    this.description = description;
    this.time = time;
  }

  /**
   * Declares a number.
   *
   * @hidden
   */
  @Internal
  public static Parameter number(
      String id, String name, String unit, double least, double most, double usual, String text) {
    return new Parameter(id, name, unit, least, most, usual, 0, List.of(), text, false);
  }

  /**
   * Declares a time in seconds, which may also be written as {@code m:ss.s} or {@code h:mm:ss}.
   *
   * @hidden
   */
  @Internal
  public static Parameter time(String id, String name, double mostS, String text) {
    return new Parameter(id, name, "s", 0, mostS, 0, 0, List.of(), text, true);
  }

  /**
   * Declares a choice; the first is the default.
   *
   * @hidden
   */
  @Internal
  public static Parameter choice(String id, String name, List<String> choices, String text) {
    return new Parameter(
        id, name, "", 0, choices.size() - 1, 0, 1, List.copyOf(choices), text, false);
  }

  /**
   * The same, allowing only whole steps from the least value.
   *
   * @hidden
   */
  @Internal
  public Parameter inStepsOf(double size) {
    return new Parameter(id, name, unit, least, most, usual, size, choices, description, time);
  }

  public String id() {
    return id;
  }

  public String name() {
    return name;
  }

  public String unit() {
    return unit;
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  public double defaultValue() {
    return usual;
  }

  /** The distance between allowed values, or 0 if any is allowed. */
  public double step() {
    return step;
  }

  /** The names of the values 0, 1 and so on; empty for a number. */
  public List<String> choices() {
    return choices;
  }

  public String description() {
    return description;
  }

  /** A value as a user writes it. */
  public String format(double value) {
    return choices.isEmpty()
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : choices.get((int) value);
  }

  /**
   * Reads a number, a time, or the name of a choice.
   *
   * @throws IllegalArgumentException if the text is no allowed value
   */
  public double parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (choices.contains(word)) {
      return choices.indexOf(word);
    }
    if (time && word.matches("(\\d+:[0-5]?\\d|\\d+):[0-5]\\d([.,]\\d*)?")) {
      BigDecimal seconds = BigDecimal.ZERO;
      for (String field : word.replace(',', '.').split(":", -1)) {
        seconds = seconds.multiply(BigDecimal.valueOf(60)).add(new BigDecimal(field));
      }
      if (seconds.doubleValue() > most) {
        throw refusal(text);
      }
      return seconds.doubleValue();
    }
    if (!choices.isEmpty() || !word.matches("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)(e[-+]?\\d{1,3})?")) {
      throw refusal(text);
    }
    return checked(Double.parseDouble(word.replace(',', '.')));
  }

  /** The allowed value nearest to any number. */
  public double nearest(double value) {
    double inside = Double.isNaN(value) ? usual : Math.max(least, Math.min(most, value));
    return step == 0 ? inside : least + step * Math.rint((inside - least) / step);
  }

  /** The allowed values, in words. */
  public String range() {
    if (!choices.isEmpty()) {
      return String.join(", ", choices);
    }
    return (format(least) + " to " + format(most) + " " + unit).strip()
        + (step > 0 ? ", in steps of " + format(step) : "");
  }

  double checked(double value) {
    if (nearest(value) != value) {
      throw refusal(Double.toString(value).replaceFirst("\\.0$", ""));
    }
    return value;
  }

  private IllegalArgumentException refusal(String given) {
    String kind = choices.isEmpty() ? " must be " : " must be one of ";
    String forms = time ? ", as seconds, m:ss.s or h:mm:ss" : "";
    return new IllegalArgumentException(id + kind + range() + forms + ", not '" + given + "'");
  }
}
