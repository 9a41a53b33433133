package undula.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.w3c.dom.Element;
import undula.io.files.Xml;
import undula.score.Instrumentation.Declared;

/** A MusicXML document as a score. */
final class MusicXml {
  private static final Declared UNDECLARED = new Declared("", "", "", 0);

  private MusicXml() {}

  static Score score(Element root) {
    XmlSigns signs = new XmlSigns();
    Map<String, XmlPart> partsById = parts(root, signs);
    List<XmlPart> parts = List.copyOf(partsById.values());
    List<List<XmlPart.Measure>> measures = acrossParts(parts);
    Timeline timeline = timeline(parts, measures);
    List<Bar> bars = new ArrayList<>();
    for (List<XmlPart.Measure> across : measures) {
      XmlPart.Measure top = across.get(0);
      double startS = timeline.barStartS(bars.size());
      double endS = timeline.barStartS(bars.size() + 1);
      bars.add(new Bar(top.number(), startS, endS, top.fifths(), top.minor()));
    }
    Map<String, Declared> byId = declared(root);
    List<Declared> declared =
        partsById.keySet().stream().map(id -> byId.getOrDefault(id, UNDECLARED)).toList();

    List<Declared> instruments = new ArrayList<>();
    List<ScoreNote> notes = new ArrayList<>();
    NavigableMap<Double, Integer> roots = new TreeMap<>();
    for (int i = 0; i < parts.size(); i++) {
      XmlPart part = parts.get(i);
      part.directions().roots().forEach((at, of) -> roots.putIfAbsent(timeline.timeS(at), of));
      Set<String> doubling = Tablature.doublingStaves(i, parts, declared);
      List<ScoreNote> own = part.notes(instruments.size(), declared.get(i), doubling, timeline);
      // A part that only rests keeps its number.
      if (!own.isEmpty() || (doubling.isEmpty() && !part.isUnpitched())) {
        notes.addAll(own);
        instruments.add(declared.get(i));
      }
    }
    Navigation navigation = new Navigation(signs.timed(timeline), bars);
    return new Score(
        instruments.stream().map(Declared::partName).toList(),
        notes,
        bars,
        navigation.jumps(),
        PlayingOrder.of(navigation, true),
        PlayingOrder.of(navigation, false),
        new Harmony(true, roots),
        Instrumentation.fixedPitchParts(instruments, notes));
  }

  private static Map<String, Declared> declared(Element root) {
    Map<String, Declared> declared = new HashMap<>();
    for (Element part : Xml.all(root, "part-list", "score-part")) {
      String program = Xml.text(part, "midi-instrument", "midi-program");
      declared.put(
          XmlValues.attribute(part, "id"),
          new Declared(
              ScoreFile.tidy(Xml.text(part, "part-name")),
              Xml.text(part, "score-instrument", "instrument-sound"),
              Xml.text(part, "score-instrument", "instrument-name"),
              program.matches("\\d{1,3}") ? Integer.parseInt(program) - 1 : 0));
    }
    return declared;
  }

  private static Map<String, XmlPart> parts(Element root, XmlSigns signs) {
    boolean partwise = root.getTagName().equals("score-partwise");
    if (!partwise && !root.getTagName().equals("score-timewise")) {
      throw new IllegalArgumentException("XML, but not a MusicXML score");
    }
    List<Element> listed = Xml.all(root, "part-list", "score-part");
    Map<String, XmlPart> parts = new LinkedHashMap<>();
    for (Element parent : partwise ? List.of(root) : Xml.all(root, "measure")) {
      List<Element> elements = Xml.all(parent, "part");
      for (int i = 0; i < elements.size(); i++) {
        Element element = elements.get(i);
        XmlPart part = parts.computeIfAbsent(id(element, i, listed), id -> new XmlPart(signs));
        if (partwise) {
          Xml.all(element, "measure").forEach(measure -> part.read(measure, measure));
        } else {
          part.read(parent, element);
        }
      }
    }
    return parts;
  }

  /** A part without an id is the one at its place in the list of parts. */
  private static String id(Element part, int index, List<Element> listed) {
    Element named = !part.hasAttribute("id") && index < listed.size() ? listed.get(index) : part;
    return named.hasAttribute("id") ? XmlValues.attribute(named, "id") : "#" + index;
  }

  /** For each bar, that bar of each part that has it. */
  private static List<List<XmlPart.Measure>> acrossParts(List<XmlPart> parts) {
    List<List<XmlPart.Measure>> measures = new ArrayList<>();
    for (XmlPart part : parts) {
      for (int bar = 0; bar < part.bars().size(); bar++) {
        if (bar == measures.size()) {
          measures.add(new ArrayList<>());
        }
        measures.get(bar).add(part.bars().get(bar));
      }
    }
    return measures;
  }

  private static Timeline timeline(List<XmlPart> parts, List<List<XmlPart.Measure>> measures) {
    Map<Position, Double> tempi = new TreeMap<>();
    parts.forEach(part -> tempi.putAll(part.directions().tempi()));
    return new Timeline(measures.stream().mapToDouble(MusicXml::quarters).toArray(), tempi);
  }

  /** A bar is as long as its fullest part, and an empty one as long as its time signature says. */
  private static double quarters(List<XmlPart.Measure> across) {
    double filled = across.stream().mapToDouble(XmlPart.Measure::filledQuarters).max().orElse(0);
    return filled > 0 ? filled : across.get(0).fullQuarters();
  }
}
