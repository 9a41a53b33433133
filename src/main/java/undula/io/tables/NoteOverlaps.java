package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import undula.io.files.BadFile;
import undula.io.files.Listing;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Pitch;

/** Tells notes that sound together from those that were drawn a little too long. */
final class NoteOverlaps {
  // Spans that people draw by hand overlap a little.
  static final double DRAWN_S = 0.1;
  static final Comparator<GivenNote> IN_TIME =
      Comparator.comparingDouble((GivenNote note) -> note.time().startS())
          .thenComparingDouble(note -> note.time().endS());

  private NoteOverlaps() {}

  /** Whether the notes could be those of one line, whatever their parts and pitches. */
  static boolean followEachOther(List<GivenNote> notes) {
    List<Interval> times = inOrder(notes).stream().map(GivenNote::time).distinct().toList();
    for (int i = 0; i + 1 < times.size(); i++) {
      if (!isSlight(times.get(i), times.get(i + 1))) {
        return false;
      }
    }
    return true;
  }

  /**
   * The notes in order of time. In one line, a slight overlap goes to the later note.
   *
   * @param exact whether the times are Undula's. Then even a slight overlap is a double stop,
   *     unless an edge was drawn by hand, and it is that edge that gives way
   * @param byName whether the pitches are those of names, which a unison shares
   */
  static List<GivenNote> resolved(
      Path file, List<GivenNote> given, boolean exact, boolean byName, Consumer<String> warnings)
      throws BadFile {
    List<GivenNote> notes = inOrder(given);
    boolean oneLine = !exact && followEachOther(notes);
    List<String> unisons = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      GivenNote note = notes.get(i);
      for (int j = i + 1;
          j < notes.size() && notes.get(j).time().startS() < note.time().endS();
          j++) {
        GivenNote next = notes.get(j);
        if (!next.part().equals(note.part())) {
          continue;
        }
        double cents = apartCents(note, next);
        boolean samePitch = Double.isNaN(cents) || Pitch.isSameNote(cents, 0);
        boolean slight = isSlight(note.time(), next.time());
        boolean drawnEnd = isDrawn(note.time().endS());
        if (exact
            && slight
            && !drawnEnd
            && isDrawn(next.time().startS())
            && next.time().endS() > note.time().endS()) {
          notes.set(j, next.withTime(new Interval(note.time().endS(), next.time().endS())));
        } else if (slight && (oneLine || drawnEnd || samePitch)) {
          note = note.withTime(new Interval(note.time().startS(), next.time().startS()));
        } else if (Double.isNaN(cents) || (cents == 0 && !byName)) {
          throw new BadFile(
              file,
              "the notes at %s and %s s overlap, and neither a part nor a pitch tells them apart"
                  .formatted(note.time().startS(), next.time().startS()));
        } else if (samePitch) {
          unisons.add(NoteList.at(next));
        }
      }
      notes.set(i, note);
    }
    if (!unisons.isEmpty()) {
      warnings.accept(
          "two notes of one part overlap at nearly the same pitch at "
              + Listing.of(unisons)
              + "; to merge them, delete one");
    }
    return inOrder(notes);
  }

  /** Undula's own times are those of frames. */
  private static boolean isDrawn(double timeS) {
    return Math.abs(timeS - Curve.timeS(Curve.frame(timeS))) > 1e-6;
  }

  private static List<GivenNote> inOrder(List<GivenNote> notes) {
    List<GivenNote> sorted = new ArrayList<>(notes.stream().distinct().toList());
    sorted.sort(IN_TIME);
    return sorted;
  }

  private static boolean isSlight(Interval earlier, Interval later) {
    return earlier.endS() <= later.startS() + DRAWN_S && earlier.startS() < later.startS();
  }

  /** NaN unless both have a pitch. */
  private static double apartCents(GivenNote one, GivenNote other) {
    return Math.abs(
        Pitch.cents(one.pitchHz().orElse(Double.NaN))
            - Pitch.cents(other.pitchHz().orElse(Double.NaN)));
  }
}
