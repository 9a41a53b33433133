package undula.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import undula.dsp.Range;

/**
 * A piece as written.
 *
 * @param notes in order of time
 */
public record Score(
    List<String> partNames, List<ScoreNote> notes, List<Bar> bars, List<Jump> jumps) {
  // Rounding in a file's durations leaves gaps of this size.
  private static final double SAME_TIME_S = 0.02;

  public Score {
    partNames = List.copyOf(partNames);
    notes = notes.stream().sorted(Comparator.comparingDouble(ScoreNote::startS)).toList();
    bars = List.copyOf(bars);
    jumps = List.copyOf(jumps);
  }

  public double durationS() {
    return bars.get(bars.size() - 1).endS();
  }

  /** The notes of these stretches played one after the other from time 0, with ties joined. */
  public List<ScoreNote> played(List<Range> stretchesS) {
    List<ScoreNote> played = new ArrayList<>();
    Map<List<Double>, Integer> latest = new HashMap<>();
    double atS = 0;
    for (Range stretch : stretchesS) {
      for (ScoreNote note : notes) {
        double fromS = Math.max(note.startS(), stretch.from()) - stretch.from() + atS;
        double toS = Math.min(note.endS(), stretch.to()) - stretch.from() + atS;
        if (toS - fromS > 1e-6) {
          add(note.during(fromS, toS), played, latest);
        }
      }
      atS += stretch.to() - stretch.from();
    }
    return played;
  }

  private static void add(
      ScoreNote note, List<ScoreNote> played, Map<List<Double>, Integer> latest) {
    List<Double> key = List.of((double) note.part(), note.midi());
    Integer index = latest.get(key);
    if (index != null) {
      ScoreNote before = played.get(index);
      boolean tied = note.is(ScoreNote.Mark.TIED) && note.startS() < before.endS() + SAME_TIME_S;
      // Two voices of one part that meet on a note play it once.
      if (tied || note.startS() - before.startS() < 1e-6) {
        played.set(index, before.during(before.startS(), Math.max(before.endS(), note.endS())));
        return;
      }
      played.set(index, before.during(before.startS(), Math.min(before.endS(), note.startS())));
    }
    latest.put(key, played.size());
    played.add(note);
  }
}
