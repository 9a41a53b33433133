package undula.present.text;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import undula.io.files.Decimals;
import undula.music.Parameter;

/** The small pieces that sentences are made of. */
public final class Words {
  private Words() {}

  /** Such as "1 note" or "2 notes". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Those that are not empty. */
  public static String joined(String separator, String... texts) {
    return String.join(separator, present(texts));
  }

  public static List<String> present(String... texts) {
    return Stream.of(texts).filter(text -> !text.isEmpty()).toList();
  }

  /** The text if the condition holds, and else nothing. */
  public static String when(boolean condition, String text) {
    return condition ? text : "";
  }

  /** With a capital and a full stop. Nothing stays nothing. */
  public static String sentence(String text) {
    return text.isEmpty() ? "" : StringUtils.capitalize(text) + ".";
  }

  /** Minutes and seconds, such as "1:05.2". */
  public static String clock(double timeS) {
    long tenths = Math.round(10 * timeS);
    return "%s:%s%s"
        .formatted(tenths / 600, tenths % 600 / 100, Decimals.format(tenths % 100 / 10.0, 1));
  }

  /** A whole number with its sign, such as "+12" or "−3". */
  public static String signed(double value) {
    long whole = Math.round(value);
    return (whole < 0 ? "−" : "+") + Math.abs(whole);
  }

  /** As it is typed, such as "--a4 440". */
  static String option(Parameter parameter, double value) {
    return "--" + parameter.id() + " " + parameter.format(value);
  }
}
