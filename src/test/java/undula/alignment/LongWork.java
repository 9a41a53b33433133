package undula.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import undula.score.Bar;
import undula.score.Score;
import undula.score.ScoreNote;

/** A trio of any length, in which no passage comes twice. A longer one starts as a shorter does. */
final class LongWork {
  private static final int[] MAJOR = {0, 2, 4, 5, 7, 9, 11};
  private static final int[] LOWEST_KEYS = {72, 60, 48};
  private static final double BEAT_S = 0.5;

  private LongWork() {}

  static Score of(int minutes) {
    double durationS = 60.0 * minutes;
    List<ScoreNote> notes = new ArrayList<>();
    for (int part = 0; part < LOWEST_KEYS.length; part++) {
      Random random = new Random(part);
      for (double atS = 0; atS < durationS; ) {
        double endS = Math.min(durationS, atS + BEAT_S * (1 + random.nextInt(2 + part)));
        int key = LOWEST_KEYS[part] + MAJOR[random.nextInt(MAJOR.length)];
        notes.add(new ScoreNote(part, key, atS, endS, 0, 1 + atS / BEAT_S, 80, Set.of()));
        atS = endS;
      }
    }
    return new Score(
        List.of("Violin", "Viola", "Cello"), notes, List.of(new Bar("1", 0, durationS, 0, false)));
  }

  /** When a time of the score is played: a fifth slower, with a rubato. */
  static double playedS(double writtenS) {
    return 1.2 * writtenS + 0.5 * Math.sin(writtenS / 3);
  }

  /** When a note of the score starts, from its beat. */
  static double writtenS(ScoreNote note) {
    return (note.beat() - 1) * BEAT_S;
  }
}
