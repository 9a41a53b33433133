package undula.pipeline.sources.dry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Tells a note from the period that the notes of a double stop or a chord share. A fifth repeats
 * like a note an octave below it, but has only the harmonics 2, 3, 4, 6, 8, 9 and so on of that.
 */
final class CommonPeriod {
  // A note with a weak fundamental seldom has less than this in its other harmonics.
  private static final double MOST_OTHER_SHARE = 0.01;
  // A bassoon's can be 30 dB down. Below a chord there is only the room.
  private static final double MOST_FUNDAMENTAL_SHARE = 1e-4;
  private static final int REACH_FRAMES = 5;
  private static final int LEAST_FRAMES = 8;
  // The echo of the notes before fills the other harmonics for a while.
  private static final double LEAST_PROVEN_SHARE = 0.25;

  private static final double LEAST_SWING_CENTS = 4;
  // Of the variance.
  private static final double STILL_SHARE = 0.1;

  /** The ratios of the fifth, fourth, thirds, sixths, tenths, tritone, seventh and triads. */
  private static final int[][] CHORDS = {
    {2, 3}, {3, 4}, {4, 5}, {5, 6}, {3, 5}, {5, 8}, {2, 5}, {3, 8}, {5, 7}, {7, 10}, {4, 7}, {5, 9},
    {3, 4, 5}, {4, 5, 6}, {5, 6, 8}, {5, 6, 7}
  };

  private CommonPeriod() {}

  /** The frames in which the line that these harmonics were measured along is not one note. */
  static List<Span> in(Harmonics harmonics) {
    List<Span> shared = new ArrayList<>(underAnotherNote(harmonics));
    shared.addAll(belowAChord(harmonics));
    return shared;
  }

  /** One note's harmonics all swing alike, so a still fundamental is that of a second note. */
  private static List<Span> underAnotherNote(Harmonics harmonics) {
    double[] line = variance(harmonics.guideCents());
    double[] lowest = variance(MathArrays.ebeAdd(harmonics.guideCents(), harmonics.offCents()[0]));
    return Span.where(
        line.length,
        i -> line[i] > LEAST_SWING_CENTS * LEAST_SWING_CENTS && lowest[i] < STILL_SHARE * line[i]);
  }

  private static double[] variance(double[] cents) {
    double[] swing = Series.lessMovingMean(cents, 2 * REACH_FRAMES);
    return Series.movingMean(MathArrays.ebeMultiply(swing, swing), 5 * REACH_FRAMES);
  }

  private static List<Span> belowAChord(Harmonics harmonics) {
    double[] total = Series.movingMean(harmonics.totalPower(), REACH_FRAMES);
    double[] lowest = Series.movingMean(harmonics.power()[0], REACH_FRAMES);
    List<Span> rootless =
        Span.where(total.length, i -> lowest[i] < MOST_FUNDAMENTAL_SHARE * total[i]);
    if (rootless.isEmpty()) {
      return rootless;
    }
    double[] least = total.clone();
    for (int[] chord : CHORDS) {
      double[] other = Series.movingMean(otherPower(harmonics, chord), REACH_FRAMES);
      Arrays.setAll(least, i -> Math.min(least[i], other[i]));
    }
    List<Span> gapped = Span.where(total.length, i -> least[i] < MOST_OTHER_SHARE * total[i]);
    List<Span> shared = new ArrayList<>();
    for (Span run : rootless) {
      List<Span> proven =
          gapped.stream()
              .map(each -> each.within(run))
              .filter(each -> each.length() >= LEAST_FRAMES)
              .toList();
      int frames = proven.stream().mapToInt(Span::length).sum();
      shared.addAll(frames >= LEAST_PROVEN_SHARE * run.length() ? List.of(run) : proven);
    }
    return shared;
  }

  private static double[] otherPower(Harmonics harmonics, int[] chord) {
    double[] other = new double[harmonics.guideCents().length];
    for (int h = 0; h < harmonics.count(); h++) {
      int number = h + 1;
      if (Arrays.stream(chord).noneMatch(note -> number % note == 0)) {
        other = MathArrays.ebeAdd(other, harmonics.power()[h]);
      }
    }
    return other;
  }
}
