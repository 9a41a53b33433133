package undula.score;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.w3c.dom.Element;
import undula.io.files.Xml;

/** Reads one part of a MusicXML score, bar by bar, and hands each element to its reader. */
final class XmlPart {
  /**
   * One bar of the part.
   *
   * @param upbeat whether, if it is short, it lacks its start and not its end
   * @param notes with its rests
   */
  record Measure(
      String number,
      boolean upbeat,
      double filledQuarters,
      double fullQuarters,
      double beatQuarters,
      int fifths,
      boolean minor,
      List<XmlNote> notes) {}

  private final XmlSigns signs;
  private final XmlAttributes attributes = new XmlAttributes();
  private final XmlDirections directions = new XmlDirections();
  private final MeasureStyles styles = new MeasureStyles();
  private final List<Measure> bars = new ArrayList<>();
  private boolean unpitched;

  /** All parts of a score share their signs. */
  XmlPart(XmlSigns signs) {
    this.signs = signs;
  }

  /**
   * Reads the next bar.
   *
   * @param content the measure itself, or in a timewise score its part
   */
  void read(Element measure, Element content) {
    ScoreFile.checkBars(bars.size() + 1);
    String number =
        measure.hasAttribute("number")
            ? ScoreFile.tidy(measure.getAttribute("number"))
            : "" + (bars.size() + 1);
    XmlRhythm rhythm = new XmlRhythm(bars.size(), attributes);
    try {
      Xml.children(content).forEach(element -> readElement(element, rhythm));
      List<XmlNote> notes = rhythm.finish();
      unpitched |= notes.stream().anyMatch(styles::isSlash);
      // Beats under a repeat sign may be missing, where a short bar has a barline of its own.
      boolean goesOn =
          styles.repeatsBeat(new Position(bars.size(), rhythm.filledQuarters()))
              && !Xml.has(content, "barline");
      double quarters = Math.max(rhythm.filledQuarters(), goesOn ? attributes.fullQuarters() : 0);
      bars.add(
          new Measure(
              number,
              bars.isEmpty() || XmlValues.is(measure, "implicit", "yes"),
              quarters,
              attributes.fullQuarters(),
              attributes.beatQuarters(),
              attributes.soundingFifths(rhythm.position()),
              attributes.isMinor(),
              styles.played(notes, quarters, bars, attributes.pulseQuarters())));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("in bar " + number + ", " + e.getMessage(), e);
    }
  }

  private void readElement(Element element, XmlRhythm rhythm) {
    Position at = rhythm.position();
    switch (element.getTagName()) {
      case "attributes" -> {
        attributes.read(element, at);
        styles.read(element, at);
      }
      case "note" -> {
        rhythm.read(element);
        unpitched |=
            Xml.has(element, "unpitched") || attributes.isPercussion(XmlNote.staff(element));
        Position onset = Xml.has(element, "grace") ? at : rhythm.lastOnset();
        Xml.all(element, "notations", "dynamics")
            .forEach(marks -> directions.readDynamics(marks, onset));
      }
      case "backup" -> rhythm.move(-attributes.durationQuarters(element));
      case "forward" -> rhythm.move(attributes.durationQuarters(element));
      case "direction" -> readDirection(element, rhythm);
      case "sound" -> readSound(element, at, rhythm);
      case "harmony" ->
          directions.readHarmony(
              element,
              at.plus(offsetQuarters(element)),
              attributes.transposition(XmlNote.staff(element), at).semitones());
      case "barline" -> signs.readBarline(element, at);
      default -> {}
    }
  }

  /** A direction's offset moves only its print, unless it says otherwise. */
  private void readDirection(Element direction, XmlRhythm rhythm) {
    boolean heard =
        Xml.all(direction, "offset").stream().anyMatch(it -> XmlValues.is(it, "sound", "yes"));
    Position at = rhythm.position().plus(heard ? offsetQuarters(direction) : 0);
    directions.readPrinted(direction, at);
    signs.readPrinted(direction, at);
    Xml.all(direction, "sound").forEach(sound -> readSound(sound, at, rhythm));
  }

  private void readSound(Element sound, Position ofParent, XmlRhythm rhythm) {
    Position at =
        Xml.has(sound, "offset") ? rhythm.position().plus(offsetQuarters(sound)) : ofParent;
    directions.readSound(sound, at);
    // A number in place of "yes" is the length that the final note then has.
    String fine = XmlValues.attribute(sound, "fine");
    boolean timed = fine.matches("[\\d.]+") && at.quarters() > 0;
    signs.readSound(sound, at, timed ? rhythm.lastOnset().plus(attributes.quarters(fine)) : at);
  }

  private double offsetQuarters(Element parent) {
    return attributes.quarters(Xml.text(parent, "offset"));
  }

  List<Measure> bars() {
    return bars;
  }

  XmlDirections directions() {
    return directions;
  }

  /** Whether it is all drums or slashes. */
  boolean isUnpitched() {
    return unpitched && sounding().isEmpty();
  }

  List<XmlNote> sounding() {
    return bars.stream().flatMap(bar -> bar.notes.stream()).filter(XmlNote::sounds).toList();
  }

  boolean isInTablature(XmlNote note) {
    return attributes.isTablature(note.staff());
  }

  /** The notes that sound, as those of the score's part with this index. */
  List<ScoreNote> notes(
      int part, Instrumentation.Declared instrument, Set<String> stavesLeftOut, Timeline timeline) {
    List<XmlNote> written =
        bars.stream()
            .flatMap(bar -> bar.notes.stream())
            .filter(note -> !stavesLeftOut.contains(note.staff()))
            .toList();
    Spanners.mark(written);
    List<ScoreNote> notes = new ArrayList<>();
    for (XmlNote note :
        Harmonics.sounding(written.stream().filter(XmlNote::sounds).toList(), instrument)) {
      notes.add(scoreNote(part, note, timeline));
      if (note.doublingSemitones() != 0) {
        notes.add(scoreNote(part, note.withMidi(note.midi() + note.doublingSemitones()), timeline));
      }
    }
    return notes;
  }

  private ScoreNote scoreNote(int part, XmlNote note, Timeline timeline) {
    int index = note.written().bar();
    Measure bar = bars.get(index);
    double missing = bar.upbeat ? Math.max(0, bar.fullQuarters - timeline.barQuarters(index)) : 0;
    return new ScoreNote(
        part,
        note.midi(),
        timeline.timeS(note.from()),
        timeline.timeS(note.to()),
        index,
        1 + (missing + note.written().quarters()) / bar.beatQuarters,
        directions.velocity(note.written()),
        Set.copyOf(note.marks()),
        note.onlyTimes());
  }
}
