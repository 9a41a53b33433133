package undula.io.files;

import java.util.List;

/** Lists in messages. */
public final class Listing {
  private static final int MOST_LISTED = 5;

  private Listing() {}

  /** The first few of some places, and how many more there are. */
  public static String of(List<String> places) {
    return of(places, "");
  }

  /** The same, with a unit after the last that is named. */
  public static String of(List<String> places, String unit) {
    int more = places.size() - MOST_LISTED;
    return String.join(", ", places.subList(0, Math.min(places.size(), MOST_LISTED)))
        + unit
        + (more > 0 ? " and " + more + " more" : "");
  }
}
