package undula.salience;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import undula.dsp.Range;

/** Finds the places where the harmonics of one fundamental follow a template together. */
public final class Search {
  public static final int LEAST_VOTES = 10;

  private static final double NARROWEST_CENTS = 10;
  private static final double EXTENT_FACTOR = 1.65;
  private static final double RATE_FACTOR = 1.13;
  // A template holds too little of a slower cycle to tell it from a bend.
  private static final double SLOWEST_HZ = 4;

  private Search() {}

  /** The best few matches of each frame and extent that are peaks in time too, the best first. */
  public static List<Match> matches(
      Partials partials, Range ratesHz, Range extentsCents, Range cents) {
    List<Match> matches = new ArrayList<>();
    double extent = Math.max(NARROWEST_CENTS, extentsCents.from());
    do {
      List<Template> templates = new ArrayList<>();
      double hz = Math.max(SLOWEST_HZ, ratesHz.from());
      do {
        templates.add(new Template(hz, extent));
        hz *= RATE_FACTOR;
      } while (hz <= ratesHz.to() + 1e-6);
      new Summits(new Layer(partials, extent, templates), cents).addTo(matches, partials.frames());
      extent *= EXTENT_FACTOR;
    } while (extent <= extentsCents.to() * 1.1);
    matches.sort(Comparator.comparingInt(match -> -match.total()));
    return matches;
  }
}
