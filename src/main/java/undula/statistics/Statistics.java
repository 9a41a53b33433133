package undula.statistics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.music.Analysis;
import undula.music.Estimate;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Summary;
import undula.present.text.PartNames;
import undula.statistics.Topic.Relation;

/**
 * All statistics of one recording or of one group. The notes of a recording are not independent, so
 * a group's figure is the median of its recordings' figures, and its interval is over those.
 */
public final class Statistics {
  // Two notes that happen to agree would give an interval of almost no width.
  private static final int LEAST_NOTES = 3;

  private final String name;
  private final int recordings;
  private final Map<Relation, List<Point>> points = new HashMap<>();

  /** Takes a sample for each recording. */
  public Statistics(String name, List<NoteSample> samples) {
    this.name = name;
    recordings = samples.size();
    for (Topic topic : Topic.values()) {
      for (Relation relation : topic.relations()) {
        Stream<Point> all =
            relation.quantity() == Quantity.SHARE
                ? shares(samples, relation.against())
                : medians(samples, relation);
        points.put(
            relation,
            all.filter(point -> point.notes() >= LEAST_NOTES)
                .map(point -> bounded(point, relation.quantity()))
                .toList());
      }
    }
  }

  /** Those of each player of an ensemble, and else those of the notes in the summary. */
  public static List<Statistics> of(Analysis analysis) {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    List<Part> parts = PartNames.leadingWithFreePitch(analysis);
    if (PartNames.players(analysis).isEmpty()) {
      return List.of(new Statistics("", List.of(new NoteSample(analysis, parts, filter))));
    }
    return parts.stream()
        .map(
            part ->
                new Statistics(
                    PartNames.of(analysis, part),
                    List.of(new NoteSample(analysis, List.of(part), filter))))
        .toList();
  }

  /** Of the group or the player. Empty for a whole recording. */
  public String name() {
    return name;
  }

  public int recordings() {
    return recordings;
  }

  /** In the order of their places, and then any slope. */
  public List<Point> points(Relation relation) {
    return points.getOrDefault(relation, List.of());
  }

  private static Stream<Point> medians(List<NoteSample> samples, Relation relation) {
    Stream<Point> slopes =
        samples.stream()
            .filter(sample -> relation.hasSlope())
            .flatMap(sample -> sample.slope(relation).stream());
    return Stream.concat(
            samples.stream().flatMap(sample -> sample.medians(relation).stream()), slopes)
        .collect(Collectors.groupingBy(Point::place, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Statistics::overRecordings);
  }

  private static Point overRecordings(List<Point> points) {
    return points.size() == 1
        ? points.get(0)
        : new Point(
            points.get(0).place(),
            Estimate.median(points.stream().mapToDouble(each -> each.estimate().value()).toArray()),
            points.stream().mapToInt(Point::notes).sum(),
            points.size());
  }

  private static Stream<Point> shares(List<NoteSample> samples, Against against) {
    Map<Double, List<Summary>> places = new TreeMap<>();
    for (NoteSample sample : samples) {
      sample
          .summaries(against)
          .forEach(
              (place, summary) ->
                  places.computeIfAbsent(place, absent -> new ArrayList<>()).add(summary));
    }
    return places.entrySet().stream()
        .flatMap(each -> share(each.getKey(), each.getValue()).stream());
  }

  private static Optional<Point> share(double place, List<Summary> recordings) {
    List<Summary> judged = recordings.stream().filter(each -> each.notesJudged() > 0).toList();
    Optional<Estimate> share =
        judged.size() > 1
            ? Optional.of(ClusteredShare.of(recordings))
            : judged.stream().findFirst().flatMap(Summary::share);
    return share.map(
        each ->
            new Point(
                place, each, judged.stream().mapToInt(Summary::notesJudged).sum(), judged.size()));
  }

  /**
   * Within what is possible. The notes of one recording give no interval for a group of several.
   */
  private Point bounded(Point point, Quantity quantity) {
    Estimate all = point.estimate();
    double least = point.isSlope() ? Double.NEGATIVE_INFINITY : quantity.least();
    Estimate estimate =
        recordings > 1 && point.recordings() == 1
            ? new Estimate(all.value(), Double.NaN, Double.NaN)
            : new Estimate(all.value(), Math.max(least, all.low()), all.high());
    return new Point(point.place(), estimate, point.notes(), point.recordings());
  }
}
