package undula.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.w3c.dom.Element;
import undula.media.Xml;

/** A MusicXML document as a score. */
final class MusicXml {
  private MusicXml() {}

  static Score score(Element root) {
    Map<String, Instrumentation.Declared> declared = new HashMap<>();
    for (Element part : Xml.all(root, "part-list", "score-part")) {
      String program = Xml.text(part, "midi-instrument", "midi-program");
      declared.put(
          part.getAttribute("id"),
          new Instrumentation.Declared(
              ScoreFile.tidy(Xml.text(part, "part-name")),
              Xml.text(part, "score-instrument", "instrument-sound"),
              Xml.text(part, "score-instrument", "instrument-name"),
              program.matches("\\d{1,3}") ? Integer.parseInt(program) - 1 : 0));
    }
    Navigation navigation = new Navigation();
    Map<String, XmlPart> parts = parts(root, navigation);
    int count = parts.values().stream().mapToInt(part -> part.bars.size()).max().orElse(0);
    double[] starts = new double[count + 1];
    Map<Double, Double> tempi = new HashMap<>();
    for (int bar = 0; bar < count; bar++) {
      List<XmlPart.Measure> across = across(parts, bar);
      double filled = across.stream().mapToDouble(XmlPart.Measure::filledQuarters).max().orElse(0);
      double start = starts[bar];
      starts[bar + 1] = start + (filled > 0 ? filled : across.get(0).fullQuarters());
      across.forEach(
          measure -> measure.tempi().forEach((place, tempo) -> tempi.put(start + place, tempo)));
    }
    TempoMap tempo = new TempoMap(tempi);
    List<Bar> bars = new ArrayList<>();
    for (int bar = 0; bar < count; bar++) {
      XmlPart.Measure first = across(parts, bar).get(0);
      bars.add(
          new Bar(
              first.number(),
              tempo.timeS(starts[bar]),
              tempo.timeS(starts[bar + 1]),
              first.fifths(),
              first.minor()));
    }
    List<Instrumentation.Declared> instruments = new ArrayList<>();
    List<ScoreNote> notes = new ArrayList<>();
    parts.forEach(
        (id, part) -> {
          if (!part.isPercussion()) {
            notes.addAll(part.notes(instruments.size(), starts, tempo));
            instruments.add(declared.getOrDefault(id, new Instrumentation.Declared("", "", "", 0)));
          }
        });
    NavigableMap<Double, Integer> roots = new TreeMap<>();
    parts.values().forEach(part -> part.addRoots(roots, starts, tempo));
    return new Score(
        instruments.stream().map(Instrumentation.Declared::partName).toList(),
        notes,
        bars,
        navigation.jumps(bars),
        navigation.order(bars, true),
        navigation.order(bars, false),
        new Harmony(true, roots),
        Instrumentation.fixedPitchParts(instruments, notes));
  }

  private static Map<String, XmlPart> parts(Element root, Navigation navigation) {
    boolean byPart = root.getTagName().equals("score-partwise");
    if (!byPart && !root.getTagName().equals("score-timewise")) {
      throw new IllegalArgumentException("XML, but not a MusicXML score");
    }
    Map<String, XmlPart> parts = new LinkedHashMap<>();
    for (Element outer : Xml.all(root, byPart ? "part" : "measure")) {
      for (Element inner : Xml.all(outer, byPart ? "measure" : "part")) {
        parts
            .computeIfAbsent(
                (byPart ? outer : inner).getAttribute("id"), id -> new XmlPart(navigation))
            .read(byPart ? inner : outer, inner);
      }
    }
    return parts;
  }

  private static List<XmlPart.Measure> across(Map<String, XmlPart> parts, int bar) {
    return parts.values().stream()
        .filter(part -> bar < part.bars.size())
        .map(part -> part.bars.get(bar))
        .toList();
  }
}
