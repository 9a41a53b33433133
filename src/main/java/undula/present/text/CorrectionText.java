package undula.present.text;

import java.util.ArrayList;
import java.util.List;
import undula.music.CorrectionCounts;

/** What a person has corrected, in words. */
public final class CorrectionText {
  private CorrectionText() {}

  /** Such as "2 notes added, 1 deleted". Empty if nothing is corrected. */
  public static String of(CorrectionCounts counts) {
    List<String> kinds = new ArrayList<>();
    add(kinds, counts.added(), "added");
    add(kinds, counts.changed(), "changed");
    add(kinds, counts.deleted(), "deleted");
    add(kinds, counts.overridden(), "overridden");
    return String.join(", ", kinds);
  }

  private static void add(List<String> kinds, int count, String kind) {
    if (count > 0) {
      kinds.add((kinds.isEmpty() ? Tally.count(count, "note") : "" + count) + " " + kind);
    }
  }
}
