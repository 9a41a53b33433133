package undula.study.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import undula.analysis.Analyser;
import undula.io.files.BadFile;
import undula.io.files.FileBytes;
import undula.io.files.FileNames;
import undula.io.files.Listing;
import undula.io.files.Outputs;
import undula.io.files.Stems;
import undula.io.files.Written;
import undula.io.results.ResultReader;
import undula.music.Analysis;
import undula.study.batch.Inputs;

/**
 * Finds what a comparison's inputs stand for. A folder that holds results stands for those alone.
 */
public final class ComparedInputs {
  private final List<Path> files = new ArrayList<>();
  private final List<Path> passedOver = new ArrayList<>();
  private final Consumer<String> warn;

  public ComparedInputs(List<Path> inputs, Consumer<String> warn) throws BadFile {
    this.warn = warn;
    for (Path input : inputs) {
      List<Path> results =
          Files.isDirectory(input) ? Inputs.walk(input, ComparedInputs::isResult) : List.of();
      if (results.isEmpty()) {
        files.addAll(Inputs.expanded(input, warn));
      } else {
        warnOfUnread(input);
        files.addAll(results);
        passedOver.addAll(Inputs.expanded(input, unsaid -> {}));
      }
    }
  }

  private static boolean isResult(Path file) {
    return isStored(file) && !Outputs.isSetAside(file) && ResultReader.isResult(file);
  }

  /** Tables of notes among the results, of which no JSON tells. */
  private void warnOfUnread(Path folder) throws BadFile {
    for (Path table : Inputs.walk(folder, file -> file.toString().matches(".*[.-]notes\\.csv"))) {
      String name = String.valueOf(table.getFileName());
      Optional<Written> written =
          name.equals("undula-notes.csv") ? Written.of(table) : Optional.empty();
      if (name.endsWith(".notes.csv")
          && Files.notExists(table.resolveSibling(name.replaceFirst("notes\\.csv$", "json")))) {
        warn.accept(table + " has no JSON beside it, so it was left out");
      } else if (written.isPresent() && !written.get().sha256().equals(FileBytes.sha256(table))) {
        warn.accept(
            "the edits in "
                + table
                + " are not read; give a recording's corrected notes to analyse --notes");
      }
    }
  }

  public static boolean isStored(Path file) {
    return Stems.ending(file).equals("json");
  }

  /** Results and recordings, each once. */
  public List<Path> files() {
    return List.copyOf(Stems.of(files).keySet());
  }

  /**
   * Reads a result, or analyses a recording.
   *
   * @param given what the analyser was given besides its settings, by role
   */
  public Recording read(Path file, Analyser analyser, Map<String, String> given, boolean withCurves)
      throws IOException {
    if (isStored(file)) {
      return NotesBeside.applied(Recording.read(file, withCurves), warn);
    }
    Analysis analysis = analyser.analyse(file);
    analysis.warnings().forEach(text -> warn.accept(file + ": " + text));
    Recording fresh = Recording.of(file, analysis, given);
    return withCurves ? fresh : fresh.withoutCurves();
  }

  /**
   * The one that a file names: that file itself, or else the stored result of that recording.
   *
   * @throws BadFile if several results are of it
   */
  public static Optional<Recording> named(Path file, List<Recording> recordings) throws BadFile {
    List<Recording> results = new ArrayList<>();
    for (Recording each : recordings) {
      if (FileNames.place(each.file()).equals(FileNames.place(file))) {
        return Optional.of(each);
      }
      if (each.name().equals(String.valueOf(file.getFileName()))
          && isStored(each.file())
          && each.mayBeOf(file)) {
        results.add(each);
      }
    }
    if (results.size() > 1) {
      throw new BadFile(
          file,
          "several results are of it, so name one of them: "
              + Listing.of(results.stream().map(each -> "" + each.file()).toList()));
    }
    return results.stream().findFirst();
  }

  /** The recordings that lie among results, and have none. */
  public List<Path> withoutResult(List<Recording> results) throws BadFile {
    Map<String, List<Recording>> byName =
        results.stream().collect(Collectors.groupingBy(Recording::name));
    Map<String, Long> namesakes = new HashMap<>();
    passedOver.forEach(file -> namesakes.merge(String.valueOf(file.getFileName()), 1L, Long::sum));
    List<Path> missing = new ArrayList<>();
    for (Path file : passedOver) {
      String name = String.valueOf(file.getFileName());
      List<Recording> named = byName.getOrDefault(name, List.of());
      if (named.size() < namesakes.getOrDefault(name, 0L)) {
        String sha256 = named.isEmpty() ? "" : FileBytes.sha256(file);
        if (named.stream().noneMatch(each -> each.result().recordingSha256().equals(sha256))) {
          missing.add(file);
        }
      }
    }
    return missing;
  }
}
