package undula.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.BinomialDistribution;
import undula.dsp.Series;

/**
 * The notes with vibrato of one group.
 *
 * @param recordings the notes of each
 */
public record Group(String name, List<List<Recording.Sounded>> recordings) {
  private static final double WANTED_COVERAGE = 0.95;

  /**
   * The median of the recordings' medians. The notes of one recording are not independent.
   *
   * @param coverage the chance that the interval holds the true median; under 95 % below six
   *     recordings
   */
  public record Estimate(int recordings, double median, double low, double high, double coverage) {}

  /** In the order of their names. Notes without a group's name are left out. */
  public static List<Group> of(
      List<Recording> recordings, BiFunction<Recording, Recording.Sounded, String> label) {
    Map<String, List<List<Recording.Sounded>>> groups = new TreeMap<>();
    for (Recording recording : recordings) {
      recording.notes().stream()
          .collect(Collectors.groupingBy(note -> label.apply(recording, note)))
          .forEach(
              (name, notes) ->
                  groups
                      .computeIfAbsent(name, key -> new ArrayList<>())
                      .add(notes.stream().filter(note -> note.rateHz() > 0).toList()));
    }
    groups.remove("");
    return groups.entrySet().stream()
        .map(entry -> new Group(entry.getKey(), entry.getValue()))
        .toList();
  }

  double[] medians(ToDoubleFunction<Recording.Sounded> figure) {
    return recordings.stream()
        .mapToDouble(notes -> Series.median(notes.stream().mapToDouble(figure).toArray()))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** The interval lies between two of the ordered medians, which assumes no distribution. */
  public Estimate estimate(ToDoubleFunction<Recording.Sounded> figure) {
    double[] medians = medians(figure);
    if (medians.length < 2) {
      return new Estimate(
          medians.length, Series.median(medians), Double.NaN, Double.NaN, Double.NaN);
    }
    BinomialDistribution below = new BinomialDistribution(medians.length, 0.5);
    int spared = 0;
    while (1 - 2 * below.cumulativeProbability(spared + 1) >= WANTED_COVERAGE) {
      spared++;
    }
    return new Estimate(
        medians.length,
        Series.median(medians),
        medians[spared],
        medians[medians.length - 1 - spared],
        1 - 2 * below.cumulativeProbability(spared));
  }

  public int notes() {
    return recordings.stream().mapToInt(List::size).sum();
  }
}
