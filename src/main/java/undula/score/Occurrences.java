package undula.score;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import undula.score.Score.Occurrence;
import undula.score.ScoreNote.Mark;
import undula.signal.Range;

/** Turns written notes into those that are played: in order, tied, and each unison once. */
final class Occurrences {
  // Rounding in a file's durations leaves gaps of this size.
  private static final double LONGEST_GAP_S = 0.02;
  private static final double SAME_TIME_S = 1e-6;

  private record Key(int part, double midi) {
    Key(ScoreNote note) {
      this(note.part(), note.midi());
    }
  }

  /** A note at one time through, and whether a tie may then lead to it and from it. */
  private record Reached(Occurrence note, boolean tiedToLast, boolean tiesToNext) {}

  private Occurrences() {}

  /** Takes notes in order of time. */
  static List<Occurrence> of(List<ScoreNote> notes, List<Range> stretchesS) {
    return withUnisonsMerged(withTiesJoined(laidOut(notes, stretchesS)));
  }

  private static List<Reached> laidOut(List<ScoreNote> notes, List<Range> stretchesS) {
    List<Reached> played = new ArrayList<>();
    int[] timesReached = new int[notes.size()];
    double atS = 0;
    for (Range stretch : stretchesS) {
      for (int i = 0; i < notes.size() && notes.get(i).startS() < stretch.to(); i++) {
        ScoreNote note = notes.get(i);
        double fromS = Math.max(note.startS(), stretch.from()) - stretch.from() + atS;
        double toS = Math.min(note.endS(), stretch.to()) - stretch.from() + atS;
        if (toS - fromS > SAME_TIME_S) {
          int time = ++timesReached[i];
          ScoreNote.OnlyTimes only = note.onlyTimes();
          if (only.played().isEmpty() || only.played().contains(time)) {
            played.add(
                new Reached(
                    new Occurrence(note, note.during(fromS, toS)),
                    note.is(Mark.TIED) && tieHolds(only.tiedToLast(), time, note, stretchesS),
                    tieHolds(only.tiedToNext(), time, note, stretchesS)));
          }
        }
      }
      atS += stretch.to() - stretch.from();
    }
    return played;
  }

  /** A note that is reached once, as in a second ending, is reached at the time that it names. */
  private static boolean tieHolds(
      Set<Integer> times, int time, ScoreNote note, List<Range> stretchesS) {
    return times.isEmpty()
        || times.contains(time)
        || stretchesS.stream()
                .filter(it -> it.from() <= note.startS() && note.startS() < it.to())
                .count()
            == 1;
  }

  /** Several voices may hold one pitch, and a tie continues the note that ends where it starts. */
  private static List<Occurrence> withTiesJoined(List<Reached> all) {
    List<Occurrence> joined = new ArrayList<>();
    Map<Key, List<Integer>> sounding = new HashMap<>();
    for (Reached next : all) {
      ScoreNote note = next.note.played();
      List<Integer> held = sounding.computeIfAbsent(new Key(note), key -> new ArrayList<>());
      held.removeIf(i -> joined.get(i).played().endS() + LONGEST_GAP_S <= note.startS());
      int index = joined.size();
      if (next.tiedToLast && !held.isEmpty()) {
        ToDoubleFunction<Integer> gapS = i -> joined.get(i).played().endS() - note.startS();
        index =
            Collections.min(
                held,
                Comparator.comparingLong(i -> Math.round(gapS.applyAsDouble(i) / LONGEST_GAP_S)));
        joined.set(index, continued(joined.get(index), note));
      } else {
        held.add(index);
        joined.add(next.note);
      }
      if (!next.tiesToNext) {
        held.remove(Integer.valueOf(index));
      }
    }
    return joined;
  }

  /** An ornament on any of the tied notes is one of the whole, and a slur leaves from the last. */
  private static Occurrence continued(Occurrence first, ScoreNote tied) {
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    first.played().marks().stream().filter(mark -> mark != Mark.SLURRED).forEach(marks::add);
    tied.marks().stream().filter(mark -> mark != Mark.TIED).forEach(marks::add);
    marks.remove(Mark.GRACE);
    return until(
        new Occurrence(first.written().marked(marks), first.played().marked(marks)),
        Math.max(first.played().endS(), tied.endS()));
  }

  /**
   * Where two voices of a part meet on a pitch, a note that lies within a longer one is not played
   * apart. One that outlasts the held note takes over from it.
   */
  private static List<Occurrence> withUnisonsMerged(List<Occurrence> all) {
    List<Occurrence> merged = new ArrayList<>();
    Map<Key, Integer> latest = new HashMap<>();
    for (Occurrence next : all) {
      ScoreNote note = next.played();
      Integer index = latest.get(new Key(note));
      if (index != null && merged.get(index).played().endS() > note.startS()) {
        ScoreNote held = merged.get(index).played();
        if (note.endS() <= held.endS() + SAME_TIME_S) {
          continue;
        }
        if (note.startS() - held.startS() < SAME_TIME_S) {
          merged.set(index, next);
          continue;
        }
        merged.set(index, until(merged.get(index), note.startS()));
      }
      latest.put(new Key(note), merged.size());
      merged.add(next);
    }
    return merged;
  }

  private static Occurrence until(Occurrence note, double endS) {
    ScoreNote written = note.written();
    ScoreNote played = note.played();
    return new Occurrence(
        written.during(written.startS(), written.startS() + endS - played.startS()),
        played.during(played.startS(), endS));
  }
}
