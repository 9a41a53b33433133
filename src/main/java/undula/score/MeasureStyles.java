package undula.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.w3c.dom.Element;
import undula.io.files.Xml;

/**
 * The shorthands of one part. Slash notation has no pitches. Under a sign that repeats a bar or a
 * beat, a file should hold the notes again, but some programs leave them out.
 */
final class MeasureStyles {
  private static final String ALL_STAVES = "";
  // A beat is no shorter than a 64th note, so this many fill any real bar.
  private static final int MOST_BEATS = 1024;

  /** The elements that start and stop one kind of shorthand on a staff. */
  private record Style(String staff, NavigableMap<Position, Element> signs) {
    Optional<Element> inForce(Position at) {
      return Optional.ofNullable(signs.floorEntry(at))
          .map(Map.Entry::getValue)
          .filter(sign -> XmlValues.is(sign, "type", "start"));
    }

    boolean covers(Element sign, XmlNote note) {
      return (staff.equals(ALL_STAVES) || staff.equals(note.staff()))
          && Xml.all(sign, "except-voice").stream()
              .noneMatch(voice -> voice.getTextContent().strip().equals(note.voice()));
    }
  }

  private final Map<String, Map<String, Style>> byKindAndStaff = new HashMap<>();

  void read(Element attributes, Position at) {
    for (Element style : Xml.all(attributes, "measure-style")) {
      for (Element sign : Xml.children(style)) {
        byKindAndStaff
            .computeIfAbsent(sign.getTagName(), key -> new TreeMap<>())
            .computeIfAbsent(
                XmlValues.attribute(style, "number"), staff -> new Style(staff, new TreeMap<>()))
            .signs
            .put(at, sign);
      }
    }
  }

  private List<Style> styles(String kind) {
    return List.copyOf(byKindAndStaff.getOrDefault(kind, Map.of()).values());
  }

  boolean isSlash(XmlNote note) {
    return note.hasHead("slash", "noteheadSlash(?!ed).*")
        || styles("slash").stream()
            .anyMatch(
                style ->
                    style.inForce(note.written()).filter(it -> style.covers(it, note)).isPresent());
  }

  /** Whether beats are repeated from here on, so that the bar is not over. */
  boolean repeatsBeat(Position at) {
    return styles("beat-repeat").stream().anyMatch(style -> style.inForce(at).isPresent());
  }

  /**
   * The notes of the bar that follows the earlier ones, as they are played.
   *
   * @param pulseQuarters the beat that a sign repeats, unless it names another
   */
  List<XmlNote> played(
      List<XmlNote> written,
      double barQuarters,
      List<XmlPart.Measure> earlier,
      double pulseQuarters) {
    List<XmlNote> notes = new ArrayList<>(written);
    notes.replaceAll(note -> isSlash(note) ? note.withMidi(Double.NaN) : note);
    styles("measure-repeat").forEach(style -> repeatBar(style, notes, earlier));
    for (Style style : styles("beat-repeat")) {
      repeatBeats(style, notes, barQuarters, earlier, pulseQuarters);
    }
    return notes;
  }

  private static void repeatBar(Style style, List<XmlNote> notes, List<XmlPart.Measure> earlier) {
    int bar = earlier.size();
    Element sign = style.inForce(new Position(bar, 0)).orElse(null);
    if (sign == null || notes.stream().anyMatch(it -> it.sounds() && style.covers(sign, it))) {
      return;
    }
    int source = bar - (int) XmlValues.number(sign.getTextContent(), 1);
    if (source >= 0 && source < bar) {
      earlier.get(source).notes().stream()
          .filter(note -> style.covers(sign, note))
          .forEach(note -> notes.add(note.copiedTo(bar, 0)));
    }
  }

  private static void repeatBeats(
      Style style,
      List<XmlNote> notes,
      double barQuarters,
      List<XmlPart.Measure> earlier,
      double pulseQuarters) {
    int bar = earlier.size();
    Position end = new Position(bar, barQuarters);
    Position at = new Position(bar, 0);
    for (int beat = 0; beat < MOST_BEATS && at.compareTo(end) < 0; beat++) {
      Element sign = style.inForce(at).orElse(null);
      if (sign == null) {
        at = Optional.ofNullable(style.signs.higherKey(at)).orElse(end);
        continue;
      }
      double stated = XmlValues.noteQuarters(sign, "slash-type", "slash-dot");
      double quarters = stated > 0 ? stated : pulseQuarters;
      if (sounding(style, sign, notes, at, quarters).isEmpty()) {
        boolean overBarline = at.quarters() == 0 && bar > 0;
        Position from =
            overBarline
                ? new Position(bar - 1, earlier.get(bar - 1).filledQuarters() - quarters)
                : at.plus(-quarters);
        List<XmlNote> source = overBarline ? earlier.get(bar - 1).notes() : notes;
        for (XmlNote note : sounding(style, sign, source, from, quarters)) {
          notes.add(note.copiedTo(bar, at.quarters() - from.quarters()));
        }
      }
      at = at.plus(quarters);
    }
  }

  /** Those that start within so many quarters. */
  private static List<XmlNote> sounding(
      Style style, Element sign, List<XmlNote> notes, Position from, double quarters) {
    return notes.stream()
        .filter(note -> note.sounds() && style.covers(sign, note))
        .filter(note -> note.written().compareTo(from) >= 0)
        .filter(note -> note.written().compareTo(from.plus(quarters)) < 0)
        .toList();
  }
}
