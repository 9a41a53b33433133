package undula.score;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import undula.io.files.Xml;

/**
 * A {@code note} element that has been given its place. It may be a rest.
 *
 * @param written where it stands. Grace notes before it make it sound later, {@code from} on
 * @param midi its pitch with the transposition; NaN if no pitch sounds
 * @param doublingSemitones where the part is doubled, the interval; else 0
 * @param marks can be added to
 */
record XmlNote(
    Element element,
    Position written,
    Position from,
    Position to,
    double midi,
    int doublingSemitones,
    Set<ScoreNote.Mark> marks) {

  static XmlNote of(
      Element note, Position written, Position from, Position to, XmlAttributes attributes) {
    String staff = staff(note);
    XmlAttributes.Transposition by = attributes.transposition(staff, written);
    boolean sounds =
        Xml.has(note, "pitch")
            && !Xml.has(note, "cue")
            && attributes.isPlayed(staff)
            && !attributes.isPercussion(staff);
    double midi = sounds ? writtenMidi(Xml.all(note, "pitch").get(0)) + by.semitones() : Double.NaN;
    if (midi < 0 || midi > 127) {
      throw new IllegalArgumentException("a note lies outside all instruments' range");
    }
    return new XmlNote(note, written, from, to, midi, by.doublingSemitones(), ownMarks(note));
  }

  private static double writtenMidi(Element pitch) {
    return 12 * (XmlValues.number(pitch, "octave", 4) + 1)
        + XmlValues.step(Xml.text(pitch, "step"))
        + XmlValues.number(pitch, "alter", 0);
  }

  private static Set<ScoreNote.Mark> ownMarks(Element note) {
    Set<ScoreNote.Mark> marks = EnumSet.noneOf(ScoreNote.Mark.class);
    // The first is the sound of a tie and the second its sign. Some programs write only one.
    if (Stream.concat(Xml.all(note, "tie").stream(), Xml.all(note, "notations", "tied").stream())
        .anyMatch(tie -> XmlValues.is(tie, "type", "stop"))) {
      marks.add(ScoreNote.Mark.TIED);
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

  static String staff(Element note) {
    return XmlValues.orFirst(Xml.text(note, "staff"));
  }

  String staff() {
    return staff(element);
  }

  String voice() {
    return XmlValues.orFirst(Xml.text(element, "voice"));
  }

  boolean sounds() {
    return !Double.isNaN(midi) && to.compareTo(from) > 0;
  }

  /** Whether its head has a shape, by MusicXML's name or by a pattern for SMuFL's names. */
  boolean hasHead(String shape, String smuflGlyphs) {
    return Xml.all(element, "notehead").stream()
        .anyMatch(
            head ->
                head.getTextContent().strip().equals(shape)
                    || XmlValues.attribute(head, "smufl").matches(smuflGlyphs));
  }

  ScoreNote.OnlyTimes onlyTimes() {
    return new ScoreNote.OnlyTimes(
        XmlValues.times(element.getAttribute("time-only")), tieTimes("stop"), tieTimes("start"));
  }

  private Set<Integer> tieTimes(String type) {
    return Xml.all(element, "tie").stream()
        .filter(tie -> XmlValues.is(tie, "type", type))
        .flatMap(tie -> XmlValues.times(tie.getAttribute("time-only")).stream())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Those elements of one kind under its {@code notations}. */
  List<Element> notations(String... path) {
    return Xml.all(element, "notations").stream()
        .flatMap(notations -> Xml.all(notations, path).stream())
        .toList();
  }

  XmlNote withMidi(double sounding) {
    return new XmlNote(element, written, from, to, sounding, doublingSemitones, marks);
  }

  XmlNote endingBy(Position end) {
    Position earlier = end.compareTo(to) < 0 ? end : to;
    return new XmlNote(element, written, from, earlier, midi, doublingSemitones, marks);
  }

  XmlNote copiedTo(int bar, double laterQuarters) {
    return new XmlNote(
        element,
        new Position(bar, written.quarters() + laterQuarters),
        new Position(bar, from.quarters() + laterQuarters),
        new Position(bar, to.quarters() + laterQuarters),
        midi,
        doublingSemitones,
        ownMarks(element));
  }
}
