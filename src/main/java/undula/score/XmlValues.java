package undula.score;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.w3c.dom.Element;
import undula.io.files.Decimals;
import undula.io.files.Xml;

/** Reads MusicXML's simple types. A bad value throws an {@link IllegalArgumentException}. */
final class XmlValues {
  private static final String STEPS = "C D EF G A B";
  private static final List<String> NOTE_TYPES =
      List.of("64th", "32nd", "16th", "eighth", "quarter", "half", "whole", "breve", "long");
  private static final Pattern TIMES = Pattern.compile("(\\d{1,3})(?:\\.?\\s*[-–]\\s*(\\d{1,3}))?");

  private XmlValues() {}

  static double number(String text, double ifBlank) {
    if (text.isBlank()) {
      return ifBlank;
    }
    double value = Decimals.parse(text.strip());
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("'" + ScoreFile.tidy(text) + "' is not a number");
    }
    return value;
  }

  /** The number in a child element. */
  static double number(Element parent, String child, double ifAbsent) {
    return number(Xml.text(parent, child), ifAbsent);
  }

  /** Semitones above C. */
  static int step(String name) {
    if (!name.matches("[A-G]")) {
      throw new IllegalArgumentException("'" + ScoreFile.tidy(name) + "' is no note name");
    }
    return STEPS.indexOf(name);
  }

  /** The length of a note value that these children give with its dots; 0 if there is none. */
  static double noteQuarters(Element parent, String type, String dot) {
    int index = NOTE_TYPES.indexOf(Xml.text(parent, type));
    double dotted = 2 - Math.pow(2, -Xml.all(parent, dot).size());
    return index < 0 ? 0 : dotted * Math.pow(2, index - NOTE_TYPES.indexOf("quarter"));
  }

  /** A list of times through a repeat, such as "1, 2" or "1.-3.". */
  static Set<Integer> times(String text) {
    Set<Integer> times = new TreeSet<>();
    for (Matcher item = TIMES.matcher(text); item.find(); ) {
      int first = Integer.parseInt(item.group(1));
      int last = item.group(2) == null ? first : Integer.parseInt(item.group(2));
      IntStream.rangeClosed(first, last).forEach(times::add);
    }
    return times;
  }

  static String attribute(Element element, String name) {
    return element.getAttribute(name).strip();
  }

  static boolean is(Element element, String attribute, String value) {
    return attribute(element, attribute).equals(value);
  }

  /** The number of a voice, a staff or a slur, which is 1 by default. */
  static String orFirst(String number) {
    return number.isBlank() ? "1" : number.strip();
  }
}
