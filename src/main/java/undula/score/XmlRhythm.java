package undula.score;

import java.util.ArrayList;
import java.util.List;
import org.w3c.dom.Element;
import undula.io.files.Xml;

/** Places the notes of one bar of one part: chords, voices and grace notes. */
final class XmlRhythm {
  private static final double GRACE_QUARTERS = 0.125;
  // Of the note that they take their time from.
  private static final double USUAL_MOST_GRACE_SHARE = 0.5;
  private static final double MOST_GRACE_SHARE = 0.9;

  private final int bar;
  private final XmlAttributes attributes;
  private final List<XmlNote> notes = new ArrayList<>();
  // Chords of grace notes that wait for the note after them.
  private final List<List<Element>> graces = new ArrayList<>();
  private double cursor;
  private double filledQuarters;
  private double chordStart;
  private double chordDelay;
  // Where the notes of the chord that ends at the cursor begin in the list; -1 if there is none.
  private int chordIndex = -1;

  XmlRhythm(int bar, XmlAttributes attributes) {
    this.bar = bar;
    this.attributes = attributes;
  }

  Position position() {
    return new Position(bar, cursor);
  }

  /** Where the last note or rest began. */
  Position lastOnset() {
    return new Position(bar, chordStart);
  }

  double filledQuarters() {
    return filledQuarters;
  }

  /** For {@code forward}, and with a negative length for {@code backup}. */
  void move(double quarters) {
    if (quarters < 0 || chordIndex >= 0) {
      placeAfterGraces(graces.size());
    }
    chordIndex = -1;
    advance(quarters);
  }

  private void advance(double quarters) {
    cursor = Math.max(0, cursor + quarters);
    filledQuarters = Math.max(filledQuarters, cursor);
  }

  void read(Element note) {
    boolean chord = Xml.has(note, "chord");
    if (Xml.has(note, "grace")) {
      if (!chord || graces.isEmpty()) {
        graces.add(new ArrayList<>());
      }
      graces.get(graces.size() - 1).add(note);
      return;
    }
    double quarters = attributes.durationQuarters(note);
    if (!chord) {
      if (chordIndex >= 0) {
        placeAfterGraces(
            (int) graces.stream().takeWhile(grace -> stolenShare(grace, "previous") > 0).count());
      }
      chordStart = cursor;
      chordDelay = placeGraces(graces.size(), "following", quarters);
      chordIndex = notes.size();
      advance(quarters);
    }
    add(note, chordStart, chordStart + chordDelay, chordStart + quarters);
  }

  /** The bar's notes and rests, in the file's order. */
  List<XmlNote> finish() {
    placeAfterGraces(graces.size());
    return notes;
  }

  /** Grace notes that take their time from the end of the chord before them. */
  private void placeAfterGraces(int count) {
    int chordEnd = notes.size();
    double lenderQuarters = chordIndex < 0 ? cursor : cursor - chordStart - chordDelay;
    double taken = placeGraces(count, "previous", lenderQuarters);
    if (taken > 0 && chordIndex >= 0) {
      Position end = new Position(bar, cursor - taken);
      notes.subList(chordIndex, chordEnd).replaceAll(note -> note.endingBy(end));
    }
  }

  /**
   * Places the first so many of the waiting grace notes, and returns their length.
   *
   * @param lender {@code previous} or {@code following}: the note that they take their time from
   */
  private double placeGraces(int count, String lender, double lenderQuarters) {
    List<List<Element>> placed = graces.subList(0, count);
    double stated = placed.stream().mapToDouble(grace -> stolenShare(grace, lender)).sum();
    double quarters =
        stated > 0
            ? Math.min(MOST_GRACE_SHARE, stated) * lenderQuarters
            : Math.min(USUAL_MOST_GRACE_SHARE * lenderQuarters, GRACE_QUARTERS * count);
    double start = lender.equals("previous") ? cursor - quarters : cursor;
    for (int i = 0; i < count; i++) {
      for (Element note : placed.get(i)) {
        add(note, start, start + quarters * i / count, start + quarters * (i + 1) / count);
      }
    }
    placed.clear();
    return quarters;
  }

  private static double stolenShare(List<Element> graceChord, String lender) {
    Element grace = Xml.all(graceChord.get(0), "grace").get(0);
    return Math.max(0, XmlValues.number(grace.getAttribute("steal-time-" + lender), 0) / 100);
  }

  private void add(Element note, double written, double from, double to) {
    notes.add(
        XmlNote.of(
            note,
            new Position(bar, written),
            new Position(bar, from),
            new Position(bar, to),
            attributes));
  }
}
