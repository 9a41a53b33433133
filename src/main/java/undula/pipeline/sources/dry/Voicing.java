package undula.pipeline.sources.dry;

import java.util.Arrays;
import java.util.List;
import undula.music.Pitch;
import undula.pipeline.model.Leaps;
import undula.signal.Series;
import undula.signal.Span;

/** Takes the pitch away from what is periodic but not played: hum, and the room's echo. */
final class Voicing {
  private static final int SURROUNDINGS_FRAMES = 50;
  private static final double BACKGROUND_DB = 25;
  private static final double RELEASE_DB = 13;
  private static final int LONGEST_RELEASE_FRAMES = 60;
  private static final double ATTACK_DB = 20;
  private static final int LONGEST_ATTACK_FRAMES = 30;
  private static final int SHORTEST_REST_FRAMES = 15;

  private Voicing() {}

  /** Clears, in place, what lies far below the playing next to it. */
  static void trim(double[] cents, double[] levelsDb) {
    for (Span run : Leaps.between(cents)) {
      double around =
          loudest(levelsDb, run.from() - SURROUNDINGS_FRAMES, run.to() + SURROUNDINGS_FRAMES);
      // The level's window reaches into the playing next to it.
      if (Series.quantile(levelsDb, run.from(), run.to(), 0.9) < around - BACKGROUND_DB) {
        Arrays.fill(cents, run.from(), run.to(), Double.NaN);
      }
    }
    for (Span run : sounding(cents)) {
      if (Double.isNaN(Series.mean(cents, run.to(), run.to() + SHORTEST_REST_FRAMES))) {
        Arrays.fill(cents, releaseEnd(cents, levelsDb, run), run.to(), Double.NaN);
      }
      Arrays.fill(cents, run.from(), attackStart(levelsDb, run), Double.NaN);
    }
  }

  private static List<Span> sounding(double[] cents) {
    return Span.where(cents.length, i -> !Double.isNaN(cents[i]));
  }

  private static int releaseEnd(double[] cents, double[] levelsDb, Span run) {
    for (int i = Math.max(run.from() + 1, run.to() - LONGEST_RELEASE_FRAMES); i < run.to(); i++) {
      double before = loudest(levelsDb, Math.max(run.from(), i - SURROUNDINGS_FRAMES), i);
      boolean sameNote =
          Math.abs(cents[i] - cents[Math.max(run.from(), i - 10)]) < Pitch.SAME_NOTE_CENTS;
      if (sameNote && loudest(levelsDb, i, run.to()) < before - RELEASE_DB) {
        return i;
      }
    }
    return run.to();
  }

  private static int attackStart(double[] levelsDb, Span run) {
    for (int i = Math.min(run.to() - 1, run.from() + LONGEST_ATTACK_FRAMES); i > run.from(); i--) {
      double after = loudest(levelsDb, i, Math.min(run.to(), i + LONGEST_ATTACK_FRAMES));
      if (loudest(levelsDb, run.from(), i) < after - ATTACK_DB) {
        return i;
      }
    }
    return run.from();
  }

  private static double loudest(double[] levelsDb, int from, int to) {
    return Series.max(levelsDb, from, to);
  }
}
