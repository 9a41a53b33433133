package undula.score;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import undula.score.Section.Ending;
import undula.score.Sign.Kind;

/**
 * Pairs repeat signs and endings into sections. Repeats nest like brackets. The start of a movement
 * opens one too; after that, a repeat without an opening sign starts where the last section ended.
 */
final class Sections {
  private static final int USUAL_PASSES = 2;

  private final Navigation signs;
  private final NavigableMap<Double, Sign> forward;
  private final NavigableMap<Double, Sign> backward;

  private Sections(Navigation signs) {
    this.signs = signs;
    forward = signs.of(Kind.FORWARD_REPEAT);
    backward = signs.of(Kind.BACKWARD_REPEAT);
  }

  /** In the order of their ends, so that an inner section comes before the one around it. */
  static List<Section> of(Navigation signs) {
    return new Sections(signs).paired();
  }

  private List<Section> paired() {
    NavigableMap<Double, List<Ending>> groups = endingGroups();
    NavigableSet<Double> closings = new TreeSet<>(backward.keySet());
    groups.values().stream()
        .flatMap(List::stream)
        .filter(Ending::repeats)
        .map(Ending::endS)
        .forEach(closings::remove);
    NavigableSet<Double> timesS = new TreeSet<>(closings);
    timesS.addAll(groups.keySet());
    timesS.addAll(forward.keySet());
    timesS.addAll(signs.movementStartsS());
    List<Section> sections = new ArrayList<>();
    Deque<Double> open = new ArrayDeque<>();
    double lastEndS = 0;
    for (double timeS : timesS) {
      if (closings.contains(timeS)) {
        sections.add(plain(open.isEmpty() ? lastEndS : open.pop(), timeS));
        lastEndS = timeS;
      }
      List<Ending> group = groups.get(timeS);
      if (group != null) {
        Section section =
            withEndings(open.isEmpty() ? Math.min(lastEndS, timeS) : open.pop(), group);
        sections.add(section);
        lastEndS = section.endS();
      }
      boolean withinRepeat = !open.isEmpty() && forward.containsKey(open.peek());
      if (signs.movementStartsS().contains(timeS) && (!withinRepeat || isLeftOpen(timeS))) {
        open.clear();
        if (!opensWithRepeat(timeS)) {
          open.push(timeS);
        }
      }
      if (forward.containsKey(timeS)) {
        open.push(timeS);
      }
    }
    sections.removeIf(section -> section.startS() >= section.endS());
    return sections;
  }

  /** Whether another repeat opens before any closes. */
  private boolean isLeftOpen(double timeS) {
    Double opensS = forward.ceilingKey(timeS);
    Double closesS = backward.higherKey(timeS);
    return closesS == null || (opensS != null && opensS < closesS);
  }

  /** At once, or after an upbeat. */
  private boolean opensWithRepeat(double startS) {
    Double opensS = forward.ceilingKey(startS);
    return opensS != null && opensS - startS < 0.99 * signs.barLengthS(opensS);
  }

  private Section plain(double startS, double endS) {
    Set<Integer> times = Objects.requireNonNull(backward.get(endS)).times();
    int passes = times.isEmpty() ? USUAL_PASSES : Collections.max(times);
    return new Section(startS, endS, List.of(), passes, isRepeatedAfterJump(endS));
  }

  private Section withEndings(double startS, List<Ending> endings) {
    int passes = endings.stream().mapToInt(Ending::lastPass).max().orElse(0);
    Ending last = endings.get(endings.size() - 1);
    return new Section(
        startS,
        endings.get(0).startS(),
        endings,
        last.repeats() && last.lastPass() == passes ? passes + 1 : passes,
        endings.stream().anyMatch(ending -> isRepeatedAfterJump(ending.endS())));
  }

  private boolean isRepeatedAfterJump(double timeS) {
    return signs.of(Kind.REPEAT_AFTER_JUMP).containsKey(timeS);
  }

  /** The endings of each section, by the time of the first. */
  private NavigableMap<Double, List<Ending>> endingGroups() {
    List<NavigableMap<Double, Set<Integer>>> groups = new ArrayList<>();
    NavigableMap<Double, Set<Integer>> group = new TreeMap<>();
    Set<Integer> taken = new HashSet<>();
    for (Sign start : signs.of(Kind.ENDING_START).values()) {
      boolean follows =
          !group.isEmpty()
              && forward.subMap(group.lastKey(), false, start.timeS(), false).isEmpty()
              && (start.times().isEmpty()
                  ? backward.containsKey(start.timeS())
                  : !taken.containsAll(start.times()) && !start.times().contains(1));
      if (!follows) {
        group = new TreeMap<>();
        groups.add(group);
        taken.clear();
      }
      Set<Integer> passes = start.times().isEmpty() ? Set.of(taken.size() + 1) : start.times();
      group.put(start.timeS(), passes);
      taken.addAll(passes);
    }
    NavigableMap<Double, List<Ending>> endings = new TreeMap<>();
    groups.forEach(each -> endings.put(each.firstKey(), endings(each)));
    return endings;
  }

  /**
   * A bracket may be shorter than its ending, which reaches to the next one. An ending without a
   * repeat sign leads back all the same, unless a da capo or dal segno can reach the next.
   */
  private List<Ending> endings(NavigableMap<Double, Set<Integer>> group) {
    List<Ending> endings = new ArrayList<>();
    for (Map.Entry<Double, Set<Integer>> start : group.entrySet()) {
      double startS = start.getKey();
      Double nextS = group.higherKey(startS);
      if (nextS == null) {
        endings.add(lastEnding(startS, start.getValue()));
      } else {
        Double signS = backward.higherKey(startS);
        boolean signed = signS != null && signS <= nextS;
        double endS = signS != null && signed ? signS : nextS;
        endings.add(
            new Ending(startS, endS, start.getValue(), signed || !signs.returnsOver(startS)));
      }
    }
    return endings;
  }

  /** A first ending that stands alone reaches to its repeat sign. */
  private Ending lastEnding(double startS, Set<Integer> passes) {
    Double stopS = signs.of(Kind.ENDING_STOP).higherKey(startS);
    Double nextS = signs.of(Kind.ENDING_START).higherKey(startS);
    double endS =
        stopS != null && (nextS == null || stopS <= nextS) ? stopS : signs.barEndS(startS);
    Double signS = backward.higherKey(startS);
    return signS != null
            && (signS <= endS || passes.contains(1))
            && forward.subMap(startS, true, signS, false).isEmpty()
        ? new Ending(startS, signS, passes, true)
        : new Ending(startS, endS, passes, false);
  }
}
