package undula.salience;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import undula.dsp.Range;

/** Finds the places where the harmonics of one fundamental follow a template together. */
public final class Search {
  public static final int LEAST_VOTES = 10;

  private static final double NARROWEST_CENTS = 10;
  private static final double EXTENT_FACTOR = 1.65;
  private static final double RATE_FACTOR = 1.13;
  // A template holds too little of a slower cycle to tell it from a bend.
  private static final double SLOWEST_HZ = 4;

  // Below the strongest peak. Mere harmonics up there are mostly weaker still.
  private static final double HIGH_NOTE_DB = 12;

  private Search() {}

  /**
   * The best few matches of each frame and extent that are peaks in time too, the best first.
   * Frames in which vibrato is unlikely are skipped.
   */
  public static List<Match> matches(
      Partials partials, Chances chances, Range ratesHz, Range extentsCents, Range cents) {
    List<Match> matches = new ArrayList<>();
    BitSet heard = new BitSet();
    for (int frame = 0; frame < partials.frames(); frame += Layer.FRAME_STEP) {
      heard.set(frame, chances.at(frame) >= Chances.UNLIKELY || mayBeTooHigh(partials, frame));
    }
    double extent = Math.max(NARROWEST_CENTS, extentsCents.from());
    do {
      List<Template> templates = new ArrayList<>();
      double hz = Math.max(SLOWEST_HZ, ratesHz.from());
      do {
        templates.add(new Template(hz, extent));
        hz *= RATE_FACTOR;
      } while (hz <= ratesHz.to() + 1e-6);
      new Summits(new Layer(partials, heard, extent, templates), cents).addTo(matches, heard);
      extent *= EXTENT_FACTOR;
    } while (extent <= extentsCents.to() * 1.1);
    return bestFirst(matches);
  }

  /** Grouped, since a comparator would add up the votes again and again. */
  private static List<Match> bestFirst(List<Match> matches) {
    Map<Integer, List<Match>> byTotal = new TreeMap<>(Comparator.reverseOrder());
    for (Match match : matches) {
      byTotal.computeIfAbsent(match.total(), total -> new ArrayList<>()).add(match);
    }
    return byTotal.values().stream().flatMap(List::stream).toList();
  }

  /** Whether a frame has a strong peak above the fundamentals that the network knows. */
  private static boolean mayBeTooHigh(Partials partials, int frame) {
    float[] levelsDb = partials.levelsDb(frame);
    int firstHigh = partials.firstFrom(frame, Chances.HIGHEST_CENTS);
    float lowDb = -Float.MAX_VALUE;
    for (int peak = 0; peak < levelsDb.length; peak++) {
      if (peak < firstHigh) {
        lowDb = Math.max(lowDb, levelsDb[peak]);
      } else if (levelsDb[peak] > lowDb - HIGH_NOTE_DB) {
        return true;
      }
    }
    return false;
  }
}
