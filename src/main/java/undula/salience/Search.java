package undula.salience;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import undula.dsp.Range;
import undula.dsp.Span;

/** Finds the places where the harmonics of one fundamental follow a template together. */
public final class Search {
  public static final int LEAST_VOTES = 10;

  private static final double NARROWEST_CENTS = 10;
  private static final double EXTENT_FACTOR = 1.65;
  private static final double RATE_FACTOR = 1.13;
  // A template holds too little of a slower cycle to tell it from a bend.
  private static final double SLOWEST_HZ = 4;
  private static final int MOST_PER_FRAME = 6;
  private static final double APART_CENTS = 60;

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
      scan(new Layer(partials, extent, templates), partials.frames(), cents, matches);
      extent *= EXTENT_FACTOR;
    } while (extent <= extentsCents.to() * 1.1);
    matches.sort(Comparator.comparingInt(match -> -match.total()));
    return matches;
  }

  private static void scan(Layer layer, int frames, Range cents, List<Match> matches) {
    byte[][] best = new byte[3][layer.bins];
    byte[][] templates = new byte[3][layer.bins];
    Span bins =
        new Span(layer.bin(cents.from()), layer.bin(cents.to()))
            .within(new Span(1, layer.bins - 1));
    for (int frame = 0; frame < frames; frame++) {
      layer.vote(frame, best[frame % 3], templates[frame % 3]);
      if (frame >= 2) {
        int middle = (frame - 1) % 3;
        for (int bin : peaks(best[(frame - 2) % 3], best[middle], best[frame % 3], bins, layer)) {
          int template = templates[middle][bin];
          int[] votes = layer.votes(frame - 1, template, bin);
          matches.add(new Match(frame - 1, layer.cents(bin), layer.templates.get(template), votes));
        }
      }
    }
  }

  private static List<Integer> peaks(
      byte[] before, byte[] now, byte[] after, Span bins, Layer layer) {
    List<Integer> peaks = new ArrayList<>();
    int reach = (int) Math.ceil(APART_CENTS / layer.stepCents);
    for (int bin = bins.from(); bin < bins.to(); bin++) {
      int value = now[bin];
      if (value >= Byte.MIN_VALUE + LEAST_VOTES && value > now[bin - 1] && value >= now[bin + 1]) {
        boolean highest = true;
        for (int b = Math.max(0, bin - reach);
            highest && b < Math.min(now.length, bin + reach);
            b++) {
          highest = now[b] <= value && before[b] < value && after[b] <= value;
        }
        if (highest) {
          peaks.add(bin);
        }
      }
    }
    // Of equals the highest comes first: any fraction of a fundamental has its harmonics too.
    peaks.sort(Comparator.<Integer>comparingInt(bin -> -now[bin]).thenComparingInt(bin -> -bin));
    return peaks.subList(0, Math.min(MOST_PER_FRAME, peaks.size()));
  }
}
