package undula.score;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A stretch that is played several times.
 *
 * @param bodyEndS where its endings begin, or else where it ends
 * @param passes how often it is played
 * @param afterJump whether it is also repeated after a da capo or dal segno
 */
record Section(
    double startS, double bodyEndS, List<Ending> endings, int passes, boolean afterJump) {
  /**
   * One of the alternative endings.
   *
   * @param passes those in which it is played, counted from 1
   * @param repeats whether it leads back to the start of the section
   */
  record Ending(double startS, double endS, Set<Integer> passes, boolean repeats) {
    int lastPass() {
      return passes.stream().mapToInt(pass -> pass).max().orElse(0);
    }
  }

  double endS() {
    return endings.isEmpty() ? bodyEndS : endings.get(endings.size() - 1).endS;
  }

  /** The ending for a pass. Where the numbers have a gap, it is the next one. */
  Optional<Ending> ending(int pass) {
    return endings.stream()
        .filter(ending -> ending.passes.contains(pass))
        .findFirst()
        .or(() -> endings.stream().filter(ending -> ending.lastPass() > pass).findFirst());
  }
}
