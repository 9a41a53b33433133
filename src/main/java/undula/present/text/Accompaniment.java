package undula.present.text;

import java.util.List;
import java.util.Optional;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Interval;
import undula.music.Part;

/** What sounds beside a soloist. */
public final class Accompaniment {
  private Accompaniment() {}

  /** Whether there is sound beside the soloist's part. */
  public static boolean isIn(Analysis analysis) {
    return analysis.hasSoloist()
        && (analysis.isMix() || analysis.parts().size() > 1 || analysis.foundNoSoloist());
  }

  /** Such as "solo for 190 s, and tutti for 21 s in 3 stretches". Empty without a tutti. */
  public static Optional<String> stretches(Analysis analysis) {
    List<Interval> tutti = analysis.tuttiStretches();
    return tutti.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "solo for %s s, and tutti for %s s%s"
                .formatted(
                    seconds(analysis.soloStretches(), 0),
                    seconds(tutti, 0),
                    tutti.size() > 1 ? " in " + tutti.size() + " stretches" : ""));
  }

  public static String seconds(List<Interval> times, int decimals) {
    return Decimals.format(times.stream().mapToDouble(Interval::durationS).sum(), decimals);
  }

  /** The parts that hold others' vibrato; none without a soloist. */
  public static List<Part> parts(Analysis analysis) {
    return analysis.hasSoloist() ? analysis.parts().subList(1, analysis.parts().size()) : List.of();
  }

  /** Such as {@code part 2} or {@code parts 2 to 4}. There must be one. */
  public static String numbers(Analysis analysis) {
    int last = analysis.parts().size();
    return last == 2 ? "part 2" : "parts 2 " + (last == 3 ? "and " : "to ") + last;
  }
}
