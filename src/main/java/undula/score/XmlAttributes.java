package undula.score;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.w3c.dom.Element;
import undula.io.files.Xml;

/** What the {@code attributes} elements of one part have set so far. */
final class XmlAttributes {
  /**
   * What must be added to a written pitch.
   *
   * @param doublingSemitones 12 or -12 if the part is doubled at the octave, else 0
   */
  record Transposition(double semitones, int doublingSemitones) {
    static final Transposition NONE = new Transposition(0, 0);
  }

  private static final String ALL_STAVES = "";

  // By position, since a later voice may go back to before a change within the bar.
  private final NavigableMap<Position, Map<String, Transposition>> transpositions = new TreeMap<>();
  private final Map<String, String> clefByStaff = new HashMap<>();
  private final Map<String, String> typeByStaff = new HashMap<>();
  private double divisions = 1;
  private double fullQuarters = 4;
  private double beatQuarters = 1;
  private int fifths;
  private boolean minor;

  void read(Element attributes, Position at) {
    divisions = XmlValues.number(attributes, "divisions", divisions);
    Xml.all(attributes, "time").stream().findFirst().ifPresent(this::readTime);
    for (Element key : Xml.all(attributes, "key")) {
      if (staff(key).equals("1")) {
        fifths = (int) XmlValues.number(key, "fifths", 0);
        minor = Set.of("minor", "aeolian").contains(Xml.text(key, "mode"));
      }
    }
    Xml.all(attributes, "transpose").forEach(transpose -> readTranspose(transpose, at));
    for (Element clef : Xml.all(attributes, "clef")) {
      clefByStaff.put(staff(clef), Xml.text(clef, "sign"));
    }
    for (Element details : Xml.all(attributes, "staff-details")) {
      if (Xml.has(details, "staff-type")) {
        typeByStaff.put(staff(details), Xml.text(details, "staff-type"));
      }
    }
  }

  private static String staff(Element element) {
    return XmlValues.orFirst(element.getAttribute("number"));
  }

  /** A signature may be a sum, such as 3+2/8 or 2/4 + 3/8. The shortest unit is the beat. */
  private void readTime(Element time) {
    List<Element> beats = Xml.all(time, "beats");
    List<Element> units = Xml.all(time, "beat-type");
    double quarters = 0;
    double shortest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < Math.min(beats.size(), units.size()); i++) {
      double unitQuarters = 4 / XmlValues.number(units.get(i).getTextContent(), 4);
      shortest = Math.min(shortest, unitQuarters);
      for (String count : beats.get(i).getTextContent().split("\\+", -1)) {
        quarters += unitQuarters * XmlValues.number(count, 0);
      }
    }
    if (quarters > 0 && Double.isFinite(quarters) && shortest > 0) {
      fullQuarters = quarters;
      beatQuarters = shortest;
    }
  }

  private void readTranspose(Element transpose, Position at) {
    String staff = XmlValues.attribute(transpose, "number");
    Map<String, Transposition> byStaff =
        new HashMap<>(staff.equals(ALL_STAVES) ? Map.of() : transpositionsAt(at));
    double semitones =
        XmlValues.number(transpose, "chromatic", 0)
            + 12 * XmlValues.number(transpose, "octave-change", 0);
    int doubling =
        Xml.all(transpose, "double").stream()
            .mapToInt(doubled -> XmlValues.is(doubled, "above", "yes") ? 12 : -12)
            .findFirst()
            .orElse(0);
    byStaff.put(staff, new Transposition(semitones, doubling));
    transpositions.put(at, byStaff);
  }

  private Map<String, Transposition> transpositionsAt(Position at) {
    Map.Entry<Position, Map<String, Transposition>> last = transpositions.floorEntry(at);
    return last == null ? Map.of() : last.getValue();
  }

  Transposition transposition(String staff, Position at) {
    Map<String, Transposition> byStaff = transpositionsAt(at);
    return byStaff.getOrDefault(staff, byStaff.getOrDefault(ALL_STAVES, Transposition.NONE));
  }

  /** The length of a note, a {@code backup} or a {@code forward}. */
  double durationQuarters(Element element) {
    double quarters = quarters(Xml.text(element, "duration"));
    if (quarters < 0) {
      throw new IllegalArgumentException("a duration is negative");
    }
    return quarters;
  }

  /** A number of divisions as quarter notes. Blank is 0. */
  double quarters(String count) {
    if (divisions <= 0) {
      throw new IllegalArgumentException("the divisions are not above 0");
    }
    return XmlValues.number(count, 0) / divisions;
  }

  boolean isPercussion(String staff) {
    return "percussion".equals(clefByStaff.get(staff));
  }

  /** False for an ossia or a staff of cues. */
  boolean isPlayed(String staff) {
    return !typeByStaff.getOrDefault(staff, "").matches("ossia|cue");
  }

  /** Whether it has a tablature's clef, or says that it shows another staff's music. */
  boolean isTablature(String staff) {
    return "TAB".equals(clefByStaff.get(staff)) || "alternate".equals(typeByStaff.get(staff));
  }

  /** The beat as it is counted: in 6/8 or 12/16, three units. */
  double pulseQuarters() {
    boolean compound = beatQuarters < 1 && Math.round(fullQuarters / beatQuarters) % 3 == 0;
    return compound ? 3 * beatQuarters : beatQuarters;
  }

  double fullQuarters() {
    return fullQuarters;
  }

  double beatQuarters() {
    return beatQuarters;
  }

  /** The first staff's key as it sounds. */
  int soundingFifths(Position at) {
    int semitones = (int) transposition("1", at).semitones;
    return semitones % 12 == 0 ? fifths : Math.floorMod(fifths + 7 * semitones + 5, 12) - 5;
  }

  boolean isMinor() {
    return minor;
  }
}
