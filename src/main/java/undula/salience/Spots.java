package undula.salience;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undula.dsp.Series;

/** Places to follow a note from where the network hears vibrato, though no template may fit. */
public final class Spots {
  private static final double LEAST_CHANCE = 0.2;
  private static final double USUAL_RATE_HZ = 5.8;
  // A string's or a wind's, a light voice's and an operatic one's.
  private static final double[] EXTENTS_CENTS = {12, 35, 100};
  private static final int[] VOTES =
      IntStream.rangeClosed(1, Layer.HARMONICS)
          .map(harmonic -> (int) (Layer.MOST_PER_HARMONIC / Math.sqrt(harmonic)))
          .toArray();

  private record Spot(int frame, double cents, double chance) {}

  private Spots() {}

  /** The likeliest first. */
  public static List<Match> in(Chances chances) {
    List<Spot> spots = new ArrayList<>();
    for (int step = 0; step < chances.steps(); step += 2) {
      spots.add(likeliest(chances, step));
    }
    spots.removeIf(spot -> !(spot.chance > LEAST_CHANCE));
    spots.sort(Comparator.comparingDouble(spot -> -spot.chance));
    List<Match> matches = new ArrayList<>();
    for (Spot spot : spots) {
      for (double extentCents : EXTENTS_CENTS) {
        Template template = new Template(USUAL_RATE_HZ, extentCents);
        matches.add(new Match(spot.frame, spot.cents, template, VOTES));
      }
    }
    return matches;
  }

  private static Spot likeliest(Chances chances, int step) {
    double[] each = new double[Chances.BINS];
    Arrays.setAll(each, bin -> chances.inBin(step, bin));
    int top = Series.highest(each);
    double below = chances.inBin(step, top - 1);
    double above = chances.inBin(step, top + 1);
    double offset = (above - below) / (below + each[top] + above + 1e-9);
    double cents = Chances.cents(top + offset);
    return new Spot(step * Chances.STEP_FRAMES + 1, cents, chances.ofNote(step, cents));
  }
}
