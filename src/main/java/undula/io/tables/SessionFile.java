package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.w3c.dom.Element;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.InputLimits;
import undula.io.files.Listing;
import undula.io.files.Xml;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Pitch;

/** Reads notes from a session or an exported layer of Sonic Visualiser or Tony. */
record SessionFile(Path file, NoteList list, List<Layer> layers) {
  // Curves are nearly all of a session, and as elements would take ten times its size.
  private static final Pattern CURVE_POINT =
      Pattern.compile("<point frame=\"\\d+\" value=\"[^\"]*\" label=\"\" ?/>");
  private static final Pattern PREFIXED = Pattern.compile("(?:(\\d+)(?: .*)?: )?(.*)");
  private static final Pattern CHECKSUM = Pattern.compile(".*( #\\p{XDigit}{8})");
  private static final Pattern NOT_NOTES =
      Pattern.compile("(?i)(.*: )?(vibrato( regions)?|slides|playing)( #\\w+)?( <\\d+>)?");
  private static final double A4_MIDI = 69;
  // A label belongs to a note that has since been moved by this much.
  private static final double LABEL_REACH_S = 0.1;

  /**
   * @param title as the user sees it
   */
  record Layer(String title, String type, Element model, List<Element> points) {
    String name() {
      return model.getAttribute("name");
    }

    boolean isCalled(String text) {
      return PREFIXED.matcher(name()).replaceFirst("$2").equals(text);
    }

    OptionalInt part() {
      Matcher name = PREFIXED.matcher(name());
      return NoteLabel.part(name.matches() && name.group(1) != null ? name.group(1) : "1");
    }

    boolean holdsNotes() {
      return type.matches("(flexi)?notes?");
    }

    boolean holdsRegions() {
      return type.matches("regions?");
    }

    /** The first release wrote its notes as regions. */
    boolean isUndulas() {
      return isCalled(SessionLayers.NOTES)
          || (holdsRegions()
              && isCalled("Notes")
              && points.stream().anyMatch(point -> label(point).isOfNote()));
    }

    double seconds(Element point, String attribute) {
      return number(point, attribute) / number(model, "sampleRate");
    }
  }

  static void addNotes(Path file, String text, NoteList list) throws BadFile {
    Element root = Xml.parse(file, CURVE_POINT.matcher(text).replaceAll(""));
    if (!Xml.has(root, "data", "model")) {
      throw new BadFile(file, "XML, but no session or layer of Sonic Visualiser or Tony");
    }
    SessionFile session = new SessionFile(file, list, shownLayers(root));
    boolean exported = !Xml.has(root, "display", "view") && session.layers.size() == 1;
    List<Layer> chosen = exported ? session.layers : session.chosen();
    if (chosen.stream().allMatch(layer -> layer.points.isEmpty())) {
      throw new BadFile(
          file, exported ? "the layer has no notes" : "the session has no layer with notes");
    }
    for (Layer layer : chosen) {
      session.add(layer);
    }
    if (!exported) {
      session.warnOfOthers(chosen);
    }
  }

  /** Those that a pane shows. A deleted layer may stay in the data, to be brought back. */
  private static List<Layer> shownLayers(Element root) {
    Map<String, Element> sets = byAttribute(Xml.all(root, "data", "dataset"), "id");
    Map<String, Element> shown = byAttribute(Xml.all(root, "display", "view", "layer"), "model");
    Map<String, Element> defined = byAttribute(Xml.all(root, "data", "layer"), "model");
    boolean panes = Xml.has(root, "display", "view");
    List<Layer> layers = new ArrayList<>();
    for (Element model : Xml.all(root, "data", "model")) {
      String id = model.getAttribute("id");
      Element set = sets.get(model.getAttribute("dataset"));
      if (set != null && (!panes || shown.containsKey(id))) {
        Element layer = defined.getOrDefault(id, shown.getOrDefault(id, model));
        String type = layer.getAttribute(layer.equals(model) ? "subtype" : "type");
        String title = layer.getAttribute("presentationName");
        String name = title.isEmpty() ? layer.getAttribute("name") : title;
        layers.add(new Layer(name, type, model, Xml.all(set, "point")));
      }
    }
    return layers;
  }

  private static Map<String, Element> byAttribute(List<Element> elements, String attribute) {
    Map<String, Element> map = new LinkedHashMap<>();
    elements.forEach(element -> map.putIfAbsent(element.getAttribute(attribute), element));
    return map;
  }

  private List<Layer> where(Predicate<Layer> test) {
    return layers.stream().filter(test).toList();
  }

  private static boolean couldBeNotes(Layer layer) {
    return !layer.points.isEmpty()
        && (layer.holdsNotes()
            || (layer.holdsRegions()
                && !NOT_NOTES.matcher(layer.name()).matches()
                && !NOT_NOTES.matcher(layer.title).matches()));
  }

  private List<Layer> chosen() throws BadFile {
    List<Layer> own = where(Layer::isUndulas);
    if (own.stream().anyMatch(layer -> !layer.points.isEmpty())) {
      return own;
    }
    List<Layer> possible = where(SessionFile::couldBeNotes);
    List<Layer> notes = possible.stream().filter(Layer::holdsNotes).toList();
    List<Layer> named =
        possible.stream().filter(layer -> layer.title.strip().matches("(?i)notes?")).toList();
    List<Layer> fitting = named.size() == 1 ? named : notes.isEmpty() ? possible : notes;
    if (fitting.size() > 1) {
      throw new BadFile(
          file,
          "the notes could be any of the layers "
              + titles(fitting)
              + "; rename just one of them to 'Notes', or export it");
    }
    return fitting;
  }

  private static String titles(List<Layer> layers) {
    return Listing.of(layers.stream().map(layer -> "'" + layer.title + "'").toList());
  }

  private void add(Layer layer) throws BadFile {
    boolean own = layer.isUndulas();
    List<GivenNote> notes = new ArrayList<>();
    for (Element point : layer.points) {
      double startS = layer.seconds(point, "frame");
      double lengthS = point.hasAttribute("duration") ? layer.seconds(point, "duration") : 0;
      if (!(startS >= 0 && lengthS >= 0 && Math.max(startS, lengthS) <= InputLimits.LONGEST_S)) {
        throw new BadFile(
            file,
            "note %s of the layer '%s' has no time between 0 and %s hours"
                .formatted(notes.size() + 1, layer.title, InputLimits.LONGEST_HOURS));
      }
      notes.add(
          new GivenNote(
              new Interval(startS, startS + lengthS),
              own ? layer.part() : OptionalInt.empty(),
              pitchHz(layer, point),
              Optional.empty()));
    }
    if (own) {
      addTypedWords(layer, notes);
      list.markUndulas();
    }
    for (int i = 0; i < notes.size(); i++) {
      list.add(notes.get(i), layer.points.get(i).getAttribute("label"));
    }
  }

  /** A region's value is no pitch, nor is the height of a note in a layer without a unit. */
  private static OptionalDouble pitchHz(Layer layer, Element point) {
    String unit = layer.model.getAttribute("units").toLowerCase(Locale.ROOT);
    double value = number(point, "value");
    if (!layer.holdsNotes() || !(unit.equals("hz") || unit.contains("midi"))) {
      return OptionalDouble.empty();
    }
    return SessionLayers.pitchHz(
        unit.equals("hz") ? value : Pitch.hz(100 * (value - A4_MIDI)), number(point, "level"));
  }

  /** Gives the notes the words that were typed into the labels shown on them. */
  private void addTypedWords(Layer of, List<GivenNote> notes) throws BadFile {
    for (Layer labels :
        where(layer -> layer.isCalled(SessionLayers.LABELS) && layer.part().equals(of.part()))) {
      for (Element point : labels.points) {
        NoteLabel label = label(point);
        double timeS = labels.seconds(point, "frame");
        if (label.typed().isEmpty()) {
          continue;
        }
        Optional<Integer> nearest =
            noteAt(notes, timeS, number(point, "value") / SessionLayers.LABEL_HEIGHT);
        if (nearest.isEmpty()) {
          list.warn("the label at " + Decimals.format(timeS, 2) + " s has a word, but no note");
        } else {
          int index = nearest.get();
          GivenNote note = notes.get(index);
          NoteList.typed(file, label, note)
              .ifPresent(word -> notes.set(index, note.withOverride(word)));
        }
      }
    }
  }

  /** Of the notes that sound then, the nearest in semitones and tenths of a second. */
  private static Optional<Integer> noteAt(List<GivenNote> notes, double timeS, double hz) {
    return IntStream.range(0, notes.size())
        .filter(i -> notes.get(i).time().startS() - LABEL_REACH_S <= timeS)
        .filter(i -> timeS + LABEL_REACH_S / 10 < notes.get(i).time().endS())
        .boxed()
        .min(
            Comparator.comparingDouble(
                i ->
                    Math.abs(notes.get(i).time().startS() - timeS) / LABEL_REACH_S
                        + Math.abs(Pitch.cents(notes.get(i).pitchHz().orElse(hz)) - Pitch.cents(hz))
                            / 100));
  }

  private void warnOfOthers(List<Layer> chosen) {
    List<Layer> unread =
        where(layer -> !chosen.contains(layer) && (isEdited(layer) || couldBeNotes(layer)));
    if (!unread.isEmpty()) {
      list.warn(
          "the notes are those of %s; what was drawn or changed in %s is not read"
              .formatted(titles(chosen), titles(unread)));
    }
  }

  private static boolean isEdited(Layer layer) {
    Matcher name = CHECKSUM.matcher(layer.name());
    return name.matches()
        && !name.group(1)
            .equals(SessionLayers.checksum(layer.points.stream().map(SessionFile::span)));
  }

  private static SessionLayers.Span span(Element point) {
    return new SessionLayers.Span(
        (long) number(point, "frame"),
        (long) number(point, "duration"),
        point.getAttribute("label"));
  }

  private static NoteLabel label(Element point) {
    return NoteLabel.of(point.getAttribute("label"));
  }

  private static double number(Element element, String attribute) {
    return Decimals.parse(element.getAttribute(attribute));
  }
}
