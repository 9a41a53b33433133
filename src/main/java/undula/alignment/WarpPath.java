package undula.alignment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import undula.alignment.Reference.Branch;
import undula.alignment.TimeWarp.Frontier;
import undula.alignment.TimeWarp.Mark;
import undula.signal.Range;

/**
 * The best path of a recording through a reference. While it gains, only the places near it and
 * near its rivals are computed, so the time grows with the length and not with its square. Where it
 * stops gaining, the last seconds are computed again over the whole reference.
 */
final class WarpPath {
  // Around a take, for the notes that sound into it and for the error of its ends.
  private static final double MARGIN_S = 2;
  private static final int BLOCK_STEPS = 50;
  private static final double LEAST_GAIN_PER_S = 0.5;

  private final Reference reference;
  private final List<PitchProfile> heard;
  private final TimeWarp warp;
  private final Frontier end;

  WarpPath(Reference reference, List<PitchProfile> heard, float[] moveCosts) {
    this.reference = reference;
    this.heard = heard;
    warp = new TimeWarp(reference, moveCosts);
    end = searched();
  }

  private Frontier searched() {
    Frontier now = Frontier.START;
    // The start of the latest block, or its end if the whole reference was searched in it.
    Frontier unsearched = now;
    boolean lost = true;
    while (now.step() < heard.size()) {
      int until = Math.min(heard.size(), now.step() + BLOCK_STEPS);
      Frontier next = advanced(now, until, lost);
      boolean searched = lost || (!gains(now, next) && warp.prunes());
      if (searched && !lost) {
        next = advanced(unsearched, until, true);
      }
      unsearched = searched ? next : now;
      lost = !gains(now, next);
      now = next;
    }
    return now;
  }

  private boolean gains(Frontier before, Frontier after) {
    return after.outside() - before.outside()
        >= LEAST_GAIN_PER_S * PitchProfile.soundingS(heard.subList(before.step(), after.step()));
  }

  private Frontier advanced(Frontier from, int untilStep, boolean everywhere) {
    Frontier now = from;
    for (int step = from.step(); step < untilStep; step++) {
      now = warp.advanced(now, heard.get(step), everywhere, step + 1 == heard.size());
    }
    return now;
  }

  /** How much better than no reference at all the path fits, in steps of perfect fit. */
  double gain() {
    return end.outside();
  }

  long placesComputed() {
    return warp.placesComputed();
  }

  List<Take> takes() {
    Deque<Take> takes = new ArrayDeque<>();
    Deque<Mark> run = new ArrayDeque<>();
    for (Mark mark = end.outsideMark(); mark != null; mark = mark.before()) {
      if (mark.opens()) {
        take(mark.step(), List.copyOf(run)).ifPresent(takes::addFirst);
        run.clear();
      } else {
        run.addFirst(mark);
      }
    }
    return List.copyOf(takes);
  }

  private Optional<Take> take(int firstStep, List<Mark> run) {
    double placeS = reference.placeS;
    List<Range> stretches = new ArrayList<>();
    Branch opening = run.get(0).branch();
    double fromS =
        Math.max(
            0,
            (opening == null ? run.get(0).place() * placeS : opening.fromS())
                - MARGIN_S / PitchProfile.STEP_S * placeS);
    double earlierS = 0;
    double[] heardS = new double[run.size()];
    double[] playedS = new double[run.size()];
    int count = 0;
    for (Mark mark : run) {
      if (mark.branch() != null) {
        stretches.add(new Range(fromS, mark.branch().fromS()));
        earlierS += mark.branch().fromS() - fromS;
        fromS = mark.branch().toS();
      }
      heardS[count] = (mark.step() + 0.5) * PitchProfile.STEP_S;
      playedS[count] = earlierS + (mark.place() + 0.5) * placeS - fromS;
      if (count == 0
          || (heardS[count] > heardS[count - 1] && playedS[count] > playedS[count - 1])) {
        count++;
      }
    }
    Mark last = run.get(run.size() - 1);
    stretches.add(
        new Range(
            fromS,
            Math.min(
                reference.places * placeS,
                (last.place() + MARGIN_S / PitchProfile.STEP_S) * placeS)));
    Range timeS =
        new Range(firstStep * PitchProfile.STEP_S, (last.step() + 1) * PitchProfile.STEP_S);
    return count < 2
        ? Optional.empty()
        : Optional.of(
            new Take(
                stretches, timeS, Arrays.copyOf(heardS, count), Arrays.copyOf(playedS, count)));
  }
}
