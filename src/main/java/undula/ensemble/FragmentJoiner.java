package undula.ensemble;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Span;

/**
 * Joins the fragments of a note that were found apart in the sound, and turn out to be one once
 * they are measured. The next pass measures it whole.
 */
final class FragmentJoiner {
  private static final double SAME_NOTE_CENTS = 40;
  private static final double SAME_CONTOUR_CENTS = 20;
  private static final int LEAST_COMMON_FRAMES = 15;

  private FragmentJoiner() {}

  /** The notes that were found, in order of time. */
  static List<EnsembleNote> joined(List<EnsembleNote> notes) {
    List<EnsembleNote> done = new ArrayList<>();
    List<EnsembleNote> open = new ArrayList<>();
    for (EnsembleNote note : inTime(notes)) {
      int from = note.frames().from();
      open.stream().filter(other -> other.frames().to() < from).forEach(done::add);
      open.removeIf(other -> other.frames().to() < from);
      add(note, open);
    }
    done.addAll(open);
    return inTime(done);
  }

  static List<EnsembleNote> inTime(List<EnsembleNote> notes) {
    return notes.stream()
        .filter(EnsembleNote::isFound)
        .sorted(Comparator.comparingInt(note -> note.frames().from()))
        .toList();
  }

  private static void add(EnsembleNote note, List<EnsembleNote> open) {
    for (int i = 0; i < open.size(); i++) {
      EnsembleNote other = open.get(i);
      if (isSame(other, note)) {
        open.set(i, other.joinedWith(note));
        return;
      }
    }
    open.add(note);
  }

  private static boolean isSame(EnsembleNote first, EnsembleNote second) {
    Span both = first.frames().within(second.frames());
    if (both.length() < 0
        || !first.hypothesis().ornament().equals(second.hypothesis().ornament())) {
      return false;
    }
    return Math.abs(first.centreCents() - second.centreCents()) < SAME_NOTE_CENTS
        || (both.length() >= LEAST_COMMON_FRAMES
            && MathArrays.distance1(first.centsIn(both), second.centsIn(both))
                < SAME_CONTOUR_CENTS * both.length());
  }
}
