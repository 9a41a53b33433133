package undula.study.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.io.files.Drafts;
import undula.io.files.Stems;
import undula.music.NoteFilter;
import undula.present.plot.Sheet;

/** Recordings in groups, and all that is written of them. One filter holds throughout. */
public final class Comparison {
  public static final String GROUPS = "comparison.csv";
  public static final String BY_NOTE = "comparison-notes.csv";
  public static final String STEPS = "comparison-steps.csv";
  public static final String TRENDS = "comparison-trends.csv";

  private final List<Recording> recordings;
  private final NoteFilter filter;
  private final Grouping grouping;
  private final List<Group> groups;
  private final List<Trend> trends;
  private final List<Recording> performances;
  private final List<String> duplicates = new ArrayList<>();
  private @Nullable GroupStatistics statistics;

  public Comparison(List<Recording> recordings, Grouping grouping, NoteFilter filter) {
    this.grouping = grouping;
    this.recordings = List.copyOf(recordings);
    this.filter = filter;
    groups = grouping.groups(recordings, filter, duplicates::add);
    trends =
        grouping
            .axis()
            .filter(order -> !groups.isEmpty())
            .map(order -> Trend.of(groups, order))
            .orElse(List.of());
    performances = NoteByNoteTable.performancesOfOneScore(recordings);
  }

  /** Whether no group is left, as when every part has a fixed pitch. */
  public boolean isEmpty() {
    return groups.isEmpty();
  }

  /** The tables that apply, by the names of their files. */
  public Map<String, Drafts.Content> tables() {
    Map<String, Drafts.Content> tables = new HashMap<>();
    Optional<Order> axis = grouping.axis();
    tables.put(GROUPS, out -> GroupTable.write(groups, filter, axis, out));
    if (!performances.isEmpty()) {

      tables.put(BY_NOTE, out -> NoteByNoteTable.write(performances, names(), filter, out));
    }
    if (axis.isPresent() && groups.stream().anyMatch(axis.get()::spansSeveral)) {
      List<Group> steps =
          groups.stream()
              .map(axis.get()::steps)
              .flatMap(List::stream)
              .map(Order.Step::group)
              .toList();
      tables.put(STEPS, out -> GroupTable.write(steps, filter, axis, out));
    }
    if (!trends.isEmpty()) {
      tables.put(TRENDS, Trend.table(trends)::writeCsv);
    }
    return tables;
  }

  public void writePlot(Sheet sheet, OutputStream out) throws IOException {
    ComparisonPlot.write(groups, grouping, trends, filter, sheet, out);
  }

  /** For each recording's file, a name that no other has. */
  Map<Path, Path> names() {
    return Stems.of(recordings.stream().map(Recording::file).toList());
  }

  /**
   * For the file of each recording that is a group by itself, and in no other, that group's name.
   */
  Map<Path, String> titles() {
    Map<Path, String> titles = new HashMap<>();
    for (Group group : groups) {
      String title = group.members().size() == 1 ? group.name() : "";
      group
          .members()
          .forEach(each -> titles.merge(each.recording().file(), title, (one, other) -> ""));
    }
    titles.values().removeIf(String::isEmpty);
    return titles;
  }

  /** Those that count in some group, in the order of the groups. */
  List<Recording> grouped() {
    Map<Path, Recording> byFile = new LinkedHashMap<>();
    groups.forEach(
        group ->
            group.members().forEach(each -> byFile.put(each.recording().file(), each.recording())));
    return List.copyOf(byFile.values());
  }

  /** Computed when first asked for. */
  public GroupStatistics statistics() {
    if (statistics == null) {
      statistics = new GroupStatistics(this, groups, trends, filter);
    }
    return statistics;
  }

  /** For the terminal, without line ends. */
  public List<String> lines() {
    return ComparisonText.lines(groups, filter, grouping.axis(), trends);
  }

  /** What makes the figures less comparable than they look. */
  public List<String> warnings() {
    Set<Path> used = new HashSet<>();
    performances.forEach(each -> used.add(each.file()));
    groups.forEach(group -> group.members().forEach(each -> used.add(each.recording().file())));
    List<Recording> compared =
        recordings.stream()
            .filter(each -> used.contains(each.file()) || each.comparedParts().isEmpty())
            .toList();
    return Stream.concat(duplicates.stream(), ComparisonWarnings.of(compared, filter).stream())
        .toList();
  }
}
