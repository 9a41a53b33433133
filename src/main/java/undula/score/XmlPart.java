package undula.score;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import undula.media.Decimals;
import undula.media.Xml;

/** Reads one part of a MusicXML score, bar by bar. Places and lengths are in quarter notes. */
final class XmlPart {
  private static final String STEPS = "C D EF G A B";
  private static final List<String> DYNAMICS =
      List.of("pppp", "ppp", "pp", "p", "mp", "mf", "f", "ff", "fff", "ffff");
  private static final double FORTE = 90;
  private static final double DYNAMIC_STEP = 12;
  private static final List<String> NOTE_TYPES =
      List.of("32nd", "16th", "eighth", "quarter", "half", "whole", "breve");
  private static final double GRACE_QUARTERS = 0.125;

  /**
   * One bar of the part.
   *
   * @param upbeat whether, if it is short, it lacks its start and not its end
   */
  record Measure(
      String number,
      boolean upbeat,
      double filledQuarters,
      double fullQuarters,
      double beatQuarters,
      int fifths,
      boolean minor,
      Map<Double, Double> tempi) {}

  /** Grace notes take the start of their main note, which then sounds later than it is written. */
  private record Written(
      double midi, int bar, double place, double from, double to, Set<ScoreNote.Mark> marks) {}

  private record Symbol(int bar, double place, int root) {}

  final List<Measure> bars = new ArrayList<>();
  private final List<Symbol> symbols = new ArrayList<>();

  private final Navigation navigation;
  private final List<Written> written = new ArrayList<>();
  private final List<List<Element>> graces = new ArrayList<>();
  private final Map<Integer, TreeMap<Double, Double>> dynamics = new HashMap<>();
  private final Map<String, Set<String>> openSlurs = new HashMap<>();
  private Map<Double, Double> tempi = new HashMap<>();
  private String number = "";
  private double divisions = 1;
  private double fullQuarters = 4;
  private double beatQuarters = 1;
  private double transposition;
  private int fifths;
  private boolean minor;
  private boolean unpitched;
  private double place;
  private double chordPlace;
  private double graceQuarters;

  XmlPart(Navigation navigation) {
    this.navigation = navigation;
  }

  void read(Element measure, Element content) {
    ScoreFile.checkBars(bars.size() + 1);
    number =
        measure.hasAttribute("number")
            ? ScoreFile.tidy(measure.getAttribute("number"))
            : "" + (bars.size() + 1);
    tempi = new HashMap<>();
    place = 0;
    double filled = 0;
    for (Element element : Xml.children(content)) {
      switch (element.getTagName()) {
        case "attributes" -> readAttributes(element);
        case "note" -> readNote(element);
        case "backup" -> {
          addTrailingGraces();
          place = Math.max(0, place - length(element));
        }
        case "forward" -> place += length(element);
        case "direction" -> readDirection(element);
        case "sound" -> readSound(element);
        case "harmony" -> readHarmony(element);
        case "barline" -> navigation.readBarline(bars.size(), element);
        default -> {}
      }
      filled = Math.max(filled, place);
    }
    addTrailingGraces();
    boolean upbeat = bars.isEmpty() || measure.getAttribute("implicit").equals("yes");
    int sounding =
        transposition % 12 == 0
            ? fifths
            : Math.floorMod(fifths + 7 * (int) transposition + 5, 12) - 5;
    bars.add(
        new Measure(number, upbeat, filled, fullQuarters, beatQuarters, sounding, minor, tempi));
  }

  private void readAttributes(Element attributes) {
    divisions = number(Xml.text(attributes, "divisions"), divisions);
    for (Element time : Xml.all(attributes, "time")) {
      double unit = number(Xml.text(time, "beat-type"), 0);
      if (unit > 0) {
        beatQuarters = 4 / unit;
        fullQuarters =
            beatQuarters
                * Pattern.compile("\\+")
                    .splitAsStream(Xml.text(time, "beats"))
                    .mapToDouble(beats -> number(beats, 0))
                    .sum();
      }
    }
    for (Element key : Xml.all(attributes, "key")) {
      fifths = (int) number(Xml.text(key, "fifths"), 0);
      minor = Xml.text(key, "mode").equals("minor");
    }
    for (Element by : Xml.all(attributes, "transpose")) {
      transposition =
          number(Xml.text(by, "chromatic"), 0) + 12 * number(Xml.text(by, "octave-change"), 0);
    }
  }

  private void readDirection(Element direction) {
    for (Element type : Xml.all(direction, "direction-type")) {
      navigation.readPrinted(bars.size(), type);
      Xml.all(type, "dynamics").forEach(this::readDynamics);
      for (Element mark : Xml.all(type, "metronome")) {
        int unit = NOTE_TYPES.indexOf(Xml.text(mark, "beat-unit"));
        Matcher perMinute = Pattern.compile("\\d+(\\.\\d+)?").matcher(Xml.text(mark, "per-minute"));
        if (unit >= 0 && perMinute.find()) {
          double dotted = 2 - Math.pow(2, -Xml.all(mark, "beat-unit-dot").size());
          tempi.put(place, Double.parseDouble(perMinute.group()) * dotted * Math.pow(2, unit - 3));
        }
      }
    }
    Xml.all(direction, "sound").forEach(this::readSound);
  }

  private void readDynamics(Element marks) {
    for (Element mark : Xml.children(marks)) {
      int level = DYNAMICS.indexOf(mark.getTagName());
      if (level >= 0) {
        dynamics
            .computeIfAbsent(bars.size(), bar -> new TreeMap<>())
            .put(place, FORTE + DYNAMIC_STEP * (level - DYNAMICS.indexOf("f")));
      }
    }
  }

  private void readHarmony(Element harmony) {
    String step = Xml.text(harmony, "root", "root-step");
    if (step.matches("[A-G]")) {
      double root =
          STEPS.indexOf(step) + number(Xml.text(harmony, "root", "root-alter"), 0) + transposition;
      symbols.add(new Symbol(bars.size(), place, Math.floorMod(Math.round(root), 12)));
    }
  }

  /** Adds the roots of its chord symbols, by their time. */
  void addRoots(Map<Double, Integer> roots, double[] starts, TempoMap tempo) {
    symbols.forEach(
        symbol -> roots.putIfAbsent(tempo.timeS(starts[symbol.bar] + symbol.place), symbol.root));
  }

  private void readSound(Element sound) {
    navigation.readSound(bars.size(), sound);
    if (sound.hasAttribute("tempo")) {
      tempi.put(place, number(sound.getAttribute("tempo"), 0));
    }
  }

  private void readNote(Element note) {
    boolean chord = Xml.has(note, "chord");
    unpitched |= Xml.has(note, "unpitched");
    Xml.all(note, "notations", "dynamics").forEach(this::readDynamics);
    if (Xml.has(note, "grace")) {
      if (!chord || graces.isEmpty()) {
        graces.add(new ArrayList<>());
      }
      graces.get(graces.size() - 1).add(note);
      return;
    }
    double length = length(note);
    if (!chord) {
      chordPlace = place;
      place += length;
      graceQuarters = Math.min(length / 2, GRACE_QUARTERS * graces.size());
      addGraces(chordPlace, graceQuarters);
    }
    add(note, chordPlace, chordPlace + graceQuarters, chordPlace + length);
  }

  private void addTrailingGraces() {
    double length = Math.min(place, GRACE_QUARTERS * graces.size());
    addGraces(place - length, length);
  }

  private void addGraces(double from, double length) {
    for (int i = 0; i < graces.size(); i++) {
      for (Element note : graces.get(i)) {
        add(note, from, from + length * i / graces.size(), from + length * (i + 1) / graces.size());
      }
    }
    graces.clear();
  }

  private void add(Element note, double writtenPlace, double from, double to) {
    Set<ScoreNote.Mark> marks = marks(note);
    if (!Xml.has(note, "pitch") || Xml.has(note, "cue") || to <= from) {
      return;
    }
    String step = Xml.text(note, "pitch", "step");
    if (!step.matches("[A-G]")) {
      throw fault("'" + ScoreFile.tidy(step) + "' is no note name");
    }
    double midi =
        12 * (number(Xml.text(note, "pitch", "octave"), 4) + 1)
            + STEPS.indexOf(step)
            + number(Xml.text(note, "pitch", "alter"), 0)
            + transposition;
    if (midi < 0 || midi > 127) {
      throw fault("a note lies outside all instruments' range");
    }
    written.add(new Written(midi, bars.size(), writtenPlace, from, to, marks));
  }

  private Set<ScoreNote.Mark> marks(Element note) {
    Set<ScoreNote.Mark> marks = EnumSet.noneOf(ScoreNote.Mark.class);
    if (Stream.concat(Xml.all(note, "tie").stream(), Xml.all(note, "notations", "tied").stream())
        .anyMatch(tie -> tie.getAttribute("type").equals("stop"))) {
      marks.add(ScoreNote.Mark.TIED);
    }
    Set<String> open = openSlurs.computeIfAbsent(Xml.text(note, "voice"), voice -> new HashSet<>());
    List<Element> slurs = Xml.all(note, "notations", "slur");
    slurs.stream()
        .filter(slur -> slur.getAttribute("type").equals("stop"))
        .forEach(slur -> open.remove(slur.getAttribute("number")));
    slurs.stream()
        .filter(slur -> slur.getAttribute("type").equals("start"))
        .forEach(slur -> open.add(slur.getAttribute("number")));
    if (!open.isEmpty()) {
      marks.add(ScoreNote.Mark.SLURRED);
    }
    if (Xml.has(note, "grace")) {
      marks.add(ScoreNote.Mark.GRACE);
    }
    if (Stream.of("trill-mark", "shake")
        .anyMatch(name -> Xml.has(note, "notations", "ornaments", name))) {
      marks.add(ScoreNote.Mark.TRILL);
    }
    if (Xml.has(note, "notations", "ornaments", "tremolo")) {
      marks.add(ScoreNote.Mark.TREMOLO);
    }
    return marks;
  }

  private double length(Element element) {
    double length = number(Xml.text(element, "duration"), 0) / divisions;
    if (!(length >= 0 && Double.isFinite(length))) {
      throw fault("a duration is negative, or the divisions are 0");
    }
    return length;
  }

  private double number(String text, double otherwise) {
    if (text.isBlank()) {
      return otherwise;
    }
    double value = Decimals.parse(text.strip());
    if (Double.isNaN(value)) {
      throw fault("'" + ScoreFile.tidy(text) + "' is not a number");
    }
    return value;
  }

  private IllegalArgumentException fault(String cause) {
    return new IllegalArgumentException("in bar " + number + ", " + cause);
  }

  boolean isPercussion() {
    return unpitched && written.isEmpty();
  }

  /**
   * The part's notes.
   *
   * @param starts the place at which each bar starts, and the last one ends
   */
  List<ScoreNote> notes(int part, double[] starts, TempoMap tempo) {
    TreeMap<Double, Double> levels = new TreeMap<>(Map.of(-1.0, FORTE - DYNAMIC_STEP));
    dynamics.forEach(
        (bar, marks) -> marks.forEach((at, level) -> levels.put(starts[bar] + at, level)));
    List<ScoreNote> notes = new ArrayList<>();
    for (Written note : written) {
      Measure bar = bars.get(note.bar);
      double start = starts[note.bar];
      double missing =
          bar.upbeat ? Math.max(0, bar.fullQuarters - (starts[note.bar + 1] - start)) : 0;
      double level =
          Objects.requireNonNull(levels.floorEntry(start + note.place + 1e-6)).getValue();
      notes.add(
          new ScoreNote(
              part,
              note.midi,
              tempo.timeS(start + note.from),
              tempo.timeS(start + note.to),
              note.bar,
              1 + (missing + note.place) / bar.beatQuarters,
              level,
              note.marks));
    }
    return notes;
  }
}
