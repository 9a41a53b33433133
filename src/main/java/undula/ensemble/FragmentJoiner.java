package undula.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Range;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Ornament;

/**
 * Joins notes that were found apart in the sound, and turn out to be one player's note once they
 * are measured: its fragments, and the two pitches of a trill. The next pass measures them whole.
 */
final class FragmentJoiner {
  private static final double SAME_NOTE_CENTS = 40;
  private static final double SAME_CONTOUR_CENTS = 20;
  private static final int LEAST_COMMON_FRAMES = 15;
  private static final Range TRILL_CENTS = new Range(70, 350);
  private static final int LEAST_TRILL_FRAMES = 50;
  // Two players' levels seldom swing so deeply, or so well against each other.
  private static final double TRILL_SWING_DB = 3;
  private static final double TRILL_CORRELATION = -0.45;
  private static final int CYCLE_REACH_FRAMES = 9;
  private static final int LEAST_FRAMES = 10;

  private FragmentJoiner() {}

  /** The notes that were found, in order of time. */
  static List<MeasuredNote> joined(List<MeasuredNote> notes) {
    List<MeasuredNote> done = new ArrayList<>();
    List<MeasuredNote> open = new ArrayList<>();
    for (MeasuredNote note : inTime(notes)) {
      int from = note.frames().from();
      open.stream().filter(other -> other.frames().to() < from).forEach(done::add);
      open.removeIf(other -> other.frames().to() < from);
      add(note, open);
    }
    done.addAll(open);
    return inTime(done);
  }

  static List<MeasuredNote> inTime(List<MeasuredNote> notes) {
    return notes.stream()
        .filter(MeasuredNote::isFound)
        .sorted(Comparator.comparingInt(note -> note.frames().from()))
        .toList();
  }

  private static void add(MeasuredNote note, List<MeasuredNote> open) {
    for (int i = 0; i < open.size(); i++) {
      MeasuredNote other = open.get(i);
      if (isSame(other, note)) {
        open.set(i, other.joinedWith(note));
        return;
      }
      if (isTrill(other, note)) {
        open.remove(i);
        open.addAll(withTrill(other, note));
        return;
      }
    }
    open.add(note);
  }

  private static boolean isSame(MeasuredNote first, MeasuredNote second) {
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

  private static boolean isTrill(MeasuredNote first, MeasuredNote second) {
    Span both = first.frames().within(second.frames());
    if (both.length() < LEAST_TRILL_FRAMES
        || !TRILL_CENTS.holds(Math.abs(first.centreCents() - second.centreCents()))) {
      return false;
    }
    double[] one = levelSwingDb(first, both);
    double[] other = levelSwingDb(second, both);
    return Series.spread(one) * Series.spread(other) > TRILL_SWING_DB * TRILL_SWING_DB
        && Series.correlation(one, 0, other, 0, one.length) < TRILL_CORRELATION;
  }

  private static double[] levelSwingDb(MeasuredNote note, Span frames) {
    double[] levelsDb = frames.shifted(-note.frames().from()).of(note.levelsDb());
    return MathArrays.ebeSubtract(
        Series.movingMean(levelsDb, 1), Series.movingMean(levelsDb, CYCLE_REACH_FRAMES));
  }

  /** The trill, and what either note has before or after it. */
  private static List<MeasuredNote> withTrill(MeasuredNote first, MeasuredNote second) {
    Span both = first.frames().within(second.frames());
    double[] lead = MathArrays.ebeSubtract(levelSwingDb(first, both), levelSwingDb(second, both));
    double[] cents = new double[lead.length];
    Arrays.setAll(cents, i -> (lead[i] > 0 ? first : second).centreCents());
    MeasuredNote longer = first.frames().length() >= second.frames().length() ? first : second;
    List<MeasuredNote> notes = new ArrayList<>();
    notes.add(longer.cutTo(both).asOrnament(Optional.of(Ornament.TRILL), cents));
    for (MeasuredNote note : List.of(first, second)) {
      for (Span rest :
          List.of(
              new Span(note.frames().from(), both.from()),
              new Span(both.to(), note.frames().to()))) {
        if (rest.length() >= LEAST_FRAMES) {
          notes.add(note.cutTo(rest));
        }
      }
    }
    return notes;
  }
}
