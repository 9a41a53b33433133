package undula.hosts.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.present.plot.FigureFormat;
import undula.present.plot.FigureStyle;
import undula.present.plot.Sheet;
import undula.statistics.Topic;
import undula.study.batch.Format;
import undula.study.compare.Comparison;
import undula.study.compare.PairedRecordings;
import undula.study.pairs.Pairing;
import undula.study.pairs.PairsFigure;
import undula.study.pairs.PairsTable;

/** The files that {@code compare} writes. */
final class ComparisonFiles {
  static final Set<Format> FORMATS =
      EnumSet.of(
          Format.CSV,
          Format.JSON,
          Format.PNG,
          Format.HTML,
          Format.SVG,
          Format.PDF,
          Format.STATISTICS);
  private static final String STATISTICS = "comparison-statistics";
  private static final List<String> OF_GROUPS =
      List.of(Comparison.GROUPS, Comparison.BY_NOTE, Comparison.STEPS, Comparison.TRENDS);

  /**
   * One file.
   *
   * @param formats all that must be asked for
   * @param content null if this comparison has no such file
   */
  private record Output(String name, Set<Format> formats, Drafts.@Nullable Content content) {}

  private final Destination destination;
  private final Set<Format> formats;
  private final FigureStyle style;
  private final List<Output> outputs = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  ComparisonFiles(Destination destination, Set<Format> formats, FigureStyle style) {
    this.destination = destination;
    this.formats = formats;
    this.style = style;
  }

  static void checkReplacesNo(@Nullable Path table, Destination destination) throws IOException {
    for (String name :
        Stream.concat(
                OF_GROUPS.stream(),
                Stream.of(
                    PairedRecordings.PAIRS, PairedRecordings.DIFFERENCES, STATISTICS + ".csv"))
            .toList()) {
      Drafts.checkIsNoInput(destination.folder.resolve(name), Stream.of(table));
    }
  }

  /** Errors name the input. */
  void write(
      Comparison comparison, @Nullable PairedRecordings paired, Path input, Terminal terminal)
      throws IOException {
    Map<String, Drafts.Content> tables = comparison.tables();
    OF_GROUPS.forEach(name -> outputs.add(new Output(name, Set.of(Format.CSV), tables.get(name))));
    addFigure("comparison", Set.of(), comparison::writePlot);
    List<Pairing> pairings = paired == null ? List.of() : paired.pairings();
    addPairs(paired, comparison.warnings());
    addStatistics(comparison, pairings);
    // Files that are not asked for this time still belong if the figures are the same.
    boolean another = differs(Comparison.GROUPS) || differs(PairedRecordings.PAIRS);
    try (Drafts drafts = new Drafts()) {
      for (Output output : outputs) {
        Path file = destination.folder.resolve(output.name);
        if (output.content != null && formats.containsAll(output.formats)) {
          drafts.add(file, output.content);
        } else if (Files.exists(file) && (output.content == null || another)) {
          warnings.add(file + ": warning: it is left from another comparison");
        }
      }
      Outputs.of(input, destination.force).publish(drafts).forEach(terminal::warn);
    }
    warnings.forEach(terminal::problem);
  }

  private void addPairs(@Nullable PairedRecordings paired, List<String> caveats) {
    List<Pairing> pairings = paired == null ? List.of() : paired.pairings();
    outputs.add(
        new Output(
            PairedRecordings.PAIRS,
            Set.of(Format.CSV),
            paired == null ? null : paired::writeTable));
    outputs.add(
        new Output(
            PairedRecordings.DIFFERENCES,
            Set.of(Format.CSV),
            paired == null ? null : PairsTable.differences(pairings)::writeCsv));
    addFigure(
        "comparison-pairs",
        Set.of(),
        pairings.isEmpty() ? null : (sheet, out) -> PairsFigure.write(pairings, sheet, out));
    outputs.add(
        new Output(
            "comparison-pairs.html",
            Set.of(Format.HTML),
            paired == null || pairings.isEmpty()
                ? null
                : out -> paired.writePage(caveats, this::warn, out)));
  }

  private void addStatistics(Comparison comparison, List<Pairing> pairings) {
    Set<Format> asked = Set.of(Format.STATISTICS);
    outputs.add(
        new Output(STATISTICS + ".csv", asked, out -> comparison.statistics().writeTable(out)));
    outputs.add(
        new Output(STATISTICS + ".html", asked, out -> comparison.statistics().writePage(out)));
    for (Topic topic : Topic.values()) {
      addFigure(
          STATISTICS + "-" + topic.id(),
          asked,
          (sheet, out) -> comparison.statistics().writeFigure(topic, sheet, out));
    }
    outputs.add(
        new Output(
            "comparison.json",
            Set.of(Format.JSON),
            out -> comparison.statistics().writeJson(PairsTable.differences(pairings), out)));
  }

  private void addFigure(String stem, Set<Format> besides, Sheet.@Nullable Drawing figure) {
    for (FigureFormat kind : FigureFormat.values()) {
      Format format = Format.valueOf(kind.name());
      Set<Format> needed = EnumSet.of(format);
      needed.addAll(besides);
      outputs.add(
          new Output(
              stem + "." + format.id(),
              needed,
              figure == null
                  ? null
                  : out -> figure.write(new Sheet(kind, style, this::warn), out)));
    }
  }

  private void warn(String text) {
    warnings.add("warning: " + text);
  }

  /** Whether the folder has a table of this name, with other figures. */
  private boolean differs(String name) throws IOException {
    Path stored = destination.folder.resolve(name);
    for (Output output : outputs) {
      if (output.name.equals(name) && output.content != null && Files.isRegularFile(stored)) {
        ByteArrayOutputStream fresh = new ByteArrayOutputStream();
        output.content.writeTo(fresh);
        return !Arrays.equals(Files.readAllBytes(stored), fresh.toByteArray());
      }
    }
    return false;
  }
}
