package undula.study.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.files.Stems;
import undula.music.NoteFilter;
import undula.present.plot.Sheet;

/** Recordings in groups, and all that is written of them. One filter holds throughout. */
public final class Comparison {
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

  public void writeGroups(OutputStream out) throws IOException {
    GroupTable.write(groups, filter, grouping.axis(), out);
  }

  /** Whether some group spans several dates or numbers. */
  public boolean hasSteps() {
    return grouping
        .axis()
        .filter(order -> groups.stream().anyMatch(order::spansSeveral))
        .isPresent();
  }

  /** The table of groups, with a row for each date or number of each. It needs an order. */
  public void writeSteps(OutputStream out) throws IOException {
    Order order = grouping.axis().orElseThrow();
    List<Group> steps =
        groups.stream()
            .flatMap(group -> order.steps(group).stream())
            .map(Order.Step::group)
            .toList();
    GroupTable.write(steps, filter, grouping.axis(), out);
  }

  public void writePlot(Sheet sheet, OutputStream out) throws IOException {
    ComparisonPlot.write(groups, grouping, filter, sheet, out);
  }

  /** Whether several of the recordings are performances of one score. */
  public boolean hasScore() {
    return !performances.isEmpty();
  }

  /** Sets the performances of the score side by side. */
  public void writeNoteByNote(OutputStream out) throws IOException {
    Map<Path, Path> names = Stems.of(recordings.stream().map(Recording::file).toList());
    NoteByNoteTable.write(performances, names, filter, out);
  }

  /** For the terminal, without line ends. */
  public List<String> lines() {
    return ComparisonText.lines(groups, filter, grouping.axis());
  }

  /** What makes the figures less comparable than they look. */
  public List<String> warnings() {
    Set<Path> used =
        Stream.concat(
                performances.stream(),
                groups.stream()
                    .flatMap(group -> group.members().stream())
                    .map(Group.Member::recording))
            .map(Recording::file)
            .collect(Collectors.toSet());
    List<Recording> compared =
        recordings.stream()
            .filter(each -> used.contains(each.file()) || each.comparedParts().isEmpty())
            .toList();
    return Stream.concat(duplicates.stream(), ComparisonWarnings.of(compared, filter).stream())
        .toList();
  }
}
