package undula.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.w3c.dom.Element;

/**
 * Marks the notes that a slur or a trill's wavy line spans. A line that never ends marks nothing,
 * so that one slip in a file does not reach to the end of the piece.
 */
final class Spanners {
  private record Line(Element sign, XmlNote first, XmlNote last) {}

  private final List<XmlNote> inTime;
  private final Map<String, NavigableMap<Position, List<XmlNote>>> chordsByVoice = new HashMap<>();

  private Spanners(List<XmlNote> notes) {
    inTime = notes.stream().sorted(Comparator.comparing(XmlNote::from)).toList();
    for (XmlNote note : inTime) {
      chords(note.voice()).computeIfAbsent(note.from(), at -> new ArrayList<>()).add(note);
    }
  }

  /** Takes all notes and rests of one part. */
  static void mark(List<XmlNote> notes) {
    Spanners spanners = new Spanners(notes);
    spanners.lines("slur").forEach(spanners::markSlur);
    spanners.lines("ornaments", "wavy-line").forEach(spanners::markTrill);
  }

  private NavigableMap<Position, List<XmlNote>> chords(String voice) {
    return chordsByVoice.computeIfAbsent(voice, key -> new TreeMap<>());
  }

  private void markSlur(Line slur) {
    chords(slur.first.voice())
        .subMap(slur.first.from(), slur.last.from())
        .values()
        .forEach(chord -> chord.forEach(note -> note.marks().add(ScoreNote.Mark.SLURRED)));
  }

  /** A wavy line without a trill's sign asks for vibrato. In a chord, only one note trills. */
  private void markTrill(Line wavy) {
    if (!wavy.first.marks().contains(ScoreNote.Mark.TRILL)
        && !wavy.sign.getAttribute("smufl").contains("Trill")) {
      return;
    }
    for (List<XmlNote> chord :
        chords(wavy.first.voice())
            .subMap(wavy.first.from(), true, wavy.last.from(), true)
            .values()) {
      chord.stream()
          .filter(note -> note.sounds() && !note.marks().contains(ScoreNote.Mark.GRACE))
          .min(Comparator.comparingDouble(note -> Math.abs(note.midi() - wavy.first.midi())))
          .ifPresent(note -> note.marks().add(ScoreNote.Mark.TRILL));
    }
  }

  /** One note may end a line and start the next, in either order, or hold a whole line. */
  private List<Line> lines(String... path) {
    List<Line> ended = new ArrayList<>();
    Map<List<String>, Line> open = new HashMap<>();
    for (XmlNote note : inTime) {
      List<Element> signs = note.notations(path);
      List<Element> unmatched = new ArrayList<>();
      for (Element stop : ofType(signs, "stop")) {
        close(open, stop, note).ifPresentOrElse(ended::add, () -> unmatched.add(stop));
      }
      for (Element start : ofType(signs, "start")) {
        open.put(List.of(number(start), note.voice()), new Line(start, note, note));
      }
      unmatched.forEach(stop -> close(open, stop, note).ifPresent(ended::add));
    }
    return ended;
  }

  /** A line may cross to another voice, so one of another voice ends if the note's has none. */
  private static Optional<Line> close(Map<List<String>, Line> open, Element stop, XmlNote note) {
    List<String> own = List.of(number(stop), note.voice());
    Optional<List<String>> key =
        open.containsKey(own)
            ? Optional.of(own)
            : open.entrySet().stream()
                .filter(line -> number(line.getValue().sign).equals(number(stop)))
                .filter(line -> line.getValue().first.from().compareTo(note.from()) < 0)
                .max(Comparator.comparing(line -> line.getValue().first.from()))
                .map(Map.Entry::getKey);
    return key.map(open::remove).map(line -> new Line(line.sign, line.first, note));
  }

  private static List<Element> ofType(List<Element> signs, String type) {
    return signs.stream().filter(sign -> XmlValues.is(sign, "type", type)).toList();
  }

  private static String number(Element sign) {
    return XmlValues.orFirst(sign.getAttribute("number"));
  }
}
