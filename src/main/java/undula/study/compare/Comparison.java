package undula.study.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import undula.io.files.Drafts;
import undula.io.files.Stems;
import undula.music.NoteFilter;
import undula.present.plot.Sheet;

/** Recordings in groups, and all that is written of them. One filter holds throughout. */
public final class Comparison {
  public static final String GROUPS = "comparison.csv";
  public static final String BY_NOTE = "comparison-notes.csv";
  public static final String STEPS = "comparison-steps.csv";

  private final List<Recording> recordings;
  private final NoteFilter filter;
  private final Grouping grouping;
  private final List<Group> groups;
  private final List<Recording> performances;
  private final List<String> duplicates = new ArrayList<>();

  public Comparison(List<Recording> recordings, Grouping grouping, NoteFilter filter) {
    this.grouping = grouping;
    this.recordings = List.copyOf(recordings);
    this.filter = filter;
    groups = grouping.groups(recordings, filter, duplicates::add);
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
      Map<Path, Path> names = Stems.of(recordings.stream().map(Recording::file).toList());
      tables.put(BY_NOTE, out -> NoteByNoteTable.write(performances, names, filter, out));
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
    return tables;
  }

  public void writePlot(Sheet sheet, OutputStream out) throws IOException {
    ComparisonPlot.write(groups, grouping, filter, sheet, out);
  }

  /** For the terminal, without line ends. */
  public List<String> lines() {
    return ComparisonText.lines(groups, filter, grouping.axis());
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
