package undula.hosts.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.present.plot.FigureStyle;
import undula.present.plot.Sheet;
import undula.study.batch.Format;
import undula.study.compare.Comparison;

/** The files that {@code compare} writes. */
record ComparisonFiles(
    Destination destination, Set<Format> formats, FigureStyle style, Terminal terminal) {
  static final Set<Format> FORMATS = EnumSet.of(Format.CSV, Format.PNG, Format.SVG, Format.PDF);

  private static final List<String> TABLES =
      List.of(Comparison.GROUPS, Comparison.BY_NOTE, Comparison.STEPS);

  void checkReplacesNo(@Nullable Path table) throws IOException {
    for (String name : TABLES) {
      Drafts.checkIsNoInput(destination.folder.resolve(name), Stream.of(table));
    }
  }

  /** Errors name the input. */
  void write(Comparison comparison, Path input) throws IOException {
    Map<String, Drafts.Content> all = new HashMap<>(comparison.tables());
    ByteArrayOutputStream groups = new ByteArrayOutputStream();
    Objects.requireNonNull(all.get(Comparison.GROUPS)).writeTo(groups);
    Path stored = destination.folder.resolve(Comparison.GROUPS);
    // Files that are not asked for this time still belong if the figures are the same.
    boolean another =
        Files.isRegularFile(stored)
            && !Arrays.equals(Files.readAllBytes(stored), groups.toByteArray());
    Set<String> warnings = new LinkedHashSet<>();

    try (Drafts drafts = new Drafts()) {
      for (Format format : FORMATS) {
        String figure = "comparison." + format.name().toLowerCase(Locale.ROOT);
        format
            .figure()
            .map(kind -> new Sheet(kind, style, text -> warnings.add("warning: " + text)))
            .ifPresent(sheet -> all.put(figure, out -> comparison.writePlot(sheet, out)));
        for (String name : format == Format.CSV ? TABLES : List.of(figure)) {
          Path file = destination.folder.resolve(name);
          Drafts.Content content = all.get(name);
          if (content != null && formats.contains(format)) {
            drafts.add(file, content);
          } else if (Files.exists(file) && (content == null || another)) {
            warnings.add(file + ": warning: it is left from another comparison");
          }
        }
      }
      Outputs.of(input, destination.force).publish(drafts).forEach(terminal::warn);
    }
    warnings.forEach(terminal::problem);
  }
}
