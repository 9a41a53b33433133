package undula.score;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.Element;
import undula.io.files.Xml;

/** The tempi, dynamics and chord symbols of one part. */
final class XmlDirections {
  private static final List<String> DYNAMICS =
      List.of("pppp", "ppp", "pp", "p", "mp", "mf", "f", "ff", "fff", "ffff");
  private static final double FORTE_VELOCITY = 90;
  private static final double VELOCITY_STEP = 12;
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

  private final Map<Position, Double> tempi = new TreeMap<>();
  private final NavigableMap<Position, Double> velocities = new TreeMap<>();
  private final Map<Position, Integer> roots = new TreeMap<>();

  /** What a direction prints. Its {@code sound} is read afterwards. */
  void readPrinted(Element direction, Position at) {
    Xml.all(direction, "direction-type", "dynamics").forEach(marks -> readDynamics(marks, at));
    for (Element mark : Xml.all(direction, "direction-type", "metronome")) {
      double beatQuarters =
          quarters(mark)
              + Xml.all(mark, "beat-unit-tied").stream().mapToDouble(XmlDirections::quarters).sum();
      Matcher perMinute = NUMBER.matcher(Xml.text(mark, "per-minute"));
      if (beatQuarters > 0 && perMinute.find()) {
        tempi.put(at, Double.parseDouble(perMinute.group()) * beatQuarters);
      }
    }
  }

  private static double quarters(Element beat) {
    return XmlValues.noteQuarters(beat, "beat-unit", "beat-unit-dot");
  }

  void readDynamics(Element marks, Position at) {
    for (Element mark : Xml.children(marks)) {
      int level = DYNAMICS.indexOf(mark.getTagName());
      if (level >= 0) {
        velocities.put(at, FORTE_VELOCITY + VELOCITY_STEP * (level - DYNAMICS.indexOf("f")));
      }
    }
  }

  /** Its loudness counts only where none is printed: that of a sforzando would last. */
  void readSound(Element sound, Position at) {
    double perMinute = XmlValues.number(sound.getAttribute("tempo"), 0);
    if (perMinute > 0) {
      tempi.put(at, perMinute);
    }
    double percent = XmlValues.number(sound.getAttribute("dynamics"), 0);
    boolean printed =
        sound.getParentNode() instanceof Element parent
            && Xml.has(parent, "direction-type", "dynamics");
    if (percent > 0 && !printed) {
      velocities.putIfAbsent(at, Math.min(127, FORTE_VELOCITY * percent / 100));
    }
  }

  void readHarmony(Element harmony, Position at, double transposedSemitones) {
    String step = Xml.text(harmony, "root", "root-step");
    if (step.matches("[A-G]")) {
      double alter = XmlValues.number(Xml.text(harmony, "root", "root-alter"), 0);
      long root = Math.round(XmlValues.step(step) + alter + transposedSemitones);
      roots.putIfAbsent(at, Math.floorMod(root, 12));
    }
  }

  /** In quarters per minute. */
  Map<Position, Double> tempi() {
    return tempi;
  }

  /** Mezzo forte until a dynamic is given. */
  double velocity(Position at) {
    Map.Entry<Position, Double> last = velocities.floorEntry(at);
    return last == null ? FORTE_VELOCITY - VELOCITY_STEP : last.getValue();
  }

  /** The root of each chord symbol, in semitones above C. */
  Map<Position, Integer> roots() {
    return roots;
  }
}
