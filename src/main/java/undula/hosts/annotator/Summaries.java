package undula.hosts.annotator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Statistics of a transform's values in each segment. Averages weigh each value by how long it
 * lasts.
 */
public final class Summaries {
  private static final String AVERAGE = ", continuous-time average)";
  private static final Map<String, String> LABELS =
      Map.of(
          "min",
          "(minimum value)",
          "max",
          "(maximum value)",
          "mean",
          "(mean value" + AVERAGE,
          "median",
          "(median value" + AVERAGE,
          "mode",
          "(modal value" + AVERAGE,
          "sum",
          "(sum)",
          "variance",
          "(variance" + AVERAGE,
          "sd",
          "(standard deviation" + AVERAGE,
          "count",
          "(count)");

  private Summaries() {}

  /** The name, if it is that of a summary. */
  public static String checked(String name) {
    if (!LABELS.containsKey(name)) {
      String known = String.join(", ", new TreeSet<>(LABELS.keySet()));
      throw new IllegalArgumentException(
          "a summary must be one of " + known + ", not '" + name + "'");
    }
    return name;
  }

  /** For each name, a row for each segment that has features. */
  static List<Row> of(Rows rows, Collection<String> names, NavigableSet<Double> bordersS) {
    TreeMap<Double, List<Row>> segments = new TreeMap<>();
    for (Row row : rows) {
      Double fromS = bordersS.floor(row.timeS() + 1e-9);
      for (Double toS;
          fromS != null && fromS < row.endS() - 1e-9 && (toS = bordersS.higher(fromS)) != null;
          fromS = toS) {
        double insideS = Math.min(row.endS(), toS) - Math.max(row.timeS(), fromS);
        Row inside = new Row(fromS, insideS, row.values(), "", "");
        segments.computeIfAbsent(fromS, key -> new ArrayList<>()).add(inside);
      }
    }
    List<Row> summaries = new ArrayList<>();
    for (String name : names) {
      segments.forEach(
          (fromS, inside) -> {
            float[] values = new float[inside.get(0).values().length];
            for (int bin = 0; bin < values.length; bin++) {
              values[bin] = (float) statistic(name, inside, bin);
            }
            double lengthS = Objects.requireNonNull(bordersS.higher(fromS)) - fromS;
            summaries.add(new Row(fromS, lengthS, values, LABELS.getOrDefault(name, ""), name));
          });
    }
    return summaries;
  }

  private static double statistic(String name, List<Row> all, int bin) {
    List<Row> rows = all.stream().filter(row -> Float.isFinite(row.values()[bin])).toList();
    TreeMap<Double, Double> lengthsS = new TreeMap<>();
    rows.forEach(row -> lengthsS.merge((double) row.values()[bin], row.durationS(), Double::sum));
    double totalS = rows.stream().mapToDouble(Row::durationS).sum();
    double mean =
        rows.stream().mapToDouble(row -> row.values()[bin] * row.durationS()).sum() / totalS;
    double variance =
        rows.stream()
                .mapToDouble(row -> Math.pow(row.values()[bin] - mean, 2) * row.durationS())
                .sum()
            / totalS;
    return switch (rows.isEmpty() && !name.equals("count") ? "mean" : name) {
      case "count" -> rows.size();
      case "min" -> lengthsS.firstKey();
      case "max" -> lengthsS.lastKey();
      case "sum" -> rows.stream().mapToDouble(row -> row.values()[bin]).sum();
      case "variance" -> variance;
      case "sd" -> Math.sqrt(variance);
      case "mode" -> Collections.max(lengthsS.entrySet(), Map.Entry.comparingByValue()).getKey();
      case "median" -> median(lengthsS, totalS);
      default -> mean;
    };
  }

  private static double median(NavigableMap<Double, Double> lengthsS, double totalS) {
    double belowS = 0;
    for (Map.Entry<Double, Double> each : lengthsS.entrySet()) {
      belowS += each.getValue();
      if (belowS > totalS / 2) {
        return each.getKey();
      }
    }
    return lengthsS.lastKey();
  }
}
