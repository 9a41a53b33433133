package undula.pipeline.sources.voices;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import undula.signal.Range;

/**
 * The pitches that may sound in one frame.
 *
 * @param chances from 0 to 1 for each
 */
@SuppressWarnings("ArrayRecordComponent")
record Pitches(float[] cents, float[] chances) {
  static final Pitches NONE = new Pitches(new float[0], new float[0]);

  private static final double SAME_CENTS = 50;

  /** The highest chance within a quarter tone of a pitch. */
  float chanceAt(double atCents) {
    float best = 0;
    for (int i = 0; i < cents.length; i++) {
      best = Math.abs(cents[i] - atCents) < SAME_CENTS ? Math.max(best, chances[i]) : best;
    }
    return best;
  }

  Pitches within(Range allowedCents) {
    return where(i -> cents[i] >= allowedCents.from() && cents[i] <= allowedCents.to());
  }

  Pitches where(IntPredicate kept) {
    int[] indexes = IntStream.range(0, cents.length).filter(kept).toArray();
    Pitches fewer = new Pitches(new float[indexes.length], new float[indexes.length]);
    for (int i = 0; i < indexes.length; i++) {
      fewer.cents[i] = cents[indexes[i]];
      fewer.chances[i] = chances[indexes[i]];
    }
    return fewer;
  }
}
