package undula.hosts.annotator;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** Numbers the unbroken lines among the points of a pitch output, where several may sound. */
final class Contours {
  // Frames are 10 ms apart, so one missing frame breaks a line.
  private static final double LONGEST_STEP_S = 0.015;

  /** The last point so far of one contour. */
  private record End(double timeS, int index, double hz) {}

  private final NavigableSet<End> ends =
      new TreeSet<>(Comparator.comparingDouble(End::timeS).thenComparingInt(End::index));

  /**
   * Adds a point to the nearest in pitch of the contours that end just before it, or starts one.
   */
  int indexOf(double timeS, double hz) {
    Optional<End> continued =
        ends.subSet(new End(timeS - LONGEST_STEP_S, 0, hz), new End(timeS, 0, hz)).stream()
            .min(Comparator.comparingDouble(end -> Math.abs(Math.log(hz / end.hz()))));
    int index = continued.map(End::index).orElse(ends.size());
    continued.ifPresent(ends::remove);
    ends.add(new End(timeS, index, hz));
    return index;
  }
}
