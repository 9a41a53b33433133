package undula.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Settings;

/** Recordings in groups, and all that is written of them. One filter holds throughout. */
public final class Comparison {
  private final List<Recording> recordings;
  private final NoteFilter filter;
  private final List<Group> groups;
  private final List<Recording> performances;

  /**
   * Compares recordings.
   *
   * @param label names the group of a recording's part; empty leaves it out
   */
  public Comparison(
      List<Recording> recordings, BiFunction<Recording, Part, String> label, NoteFilter filter) {
    this.recordings = List.copyOf(recordings);
    this.filter = filter;
    groups = Group.of(recordings, label, filter);
    performances = NoteByNoteTable.performancesOfOneScore(recordings);
  }

  /** Whether no group is left, as when every part has a fixed pitch. */
  public boolean isEmpty() {
    return groups.isEmpty();
  }

  public void writeGroups(OutputStream out) throws IOException {
    GroupTable.write(groups, filter, out);
  }

  public void writePlot(OutputStream out) throws IOException {
    ComparisonPlot.write(groups, filter, out);
  }

  /** Whether several of the recordings are performances of one score. */
  public boolean hasScore() {
    return !performances.isEmpty();
  }

  /**
   * Sets the performances of the score side by side.
   *
   * @param names of each recording's file, for the headings
   */
  public void writeNoteByNote(Map<Path, Path> names, OutputStream out) throws IOException {
    NoteByNoteTable.write(performances, names, filter, out);
  }

  /** For the terminal, without line ends. */
  public List<String> lines() {
    return ComparisonText.lines(groups, filter);
  }

  /**
   * What makes the figures less comparable than they look.
   *
   * @param defaults stand in for the parameters that an older result lacks
   */
  public List<String> warnings(Settings defaults) {
    Set<Path> used =
        Stream.concat(
                performances.stream(),
                groups.stream()
                    .flatMap(group -> group.members().stream())
                    .map(Group.Member::recording))
            .map(Recording::file)
            .collect(Collectors.toSet());
    return ComparisonWarnings.of(
        recordings.stream()
            .filter(each -> used.contains(each.file()) || each.comparedParts().isEmpty())
            .toList(),
        filter,
        defaults);
  }
}
