package undula.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.NoteFilter;
import undula.music.Part;

/** Label tracks for Audacity: a start, an end and a text in each line. */
public final class AudacityLabels {
  private AudacityLabels() {}

  public static void notes(Analysis analysis, OutputStream out) throws IOException {
    write(analysis, Label::ofNotes, out);
  }

  public static void regions(Analysis analysis, OutputStream out) throws IOException {
    write(analysis, Label::ofRegions, out);
  }

  public static void slides(Analysis analysis, OutputStream out) throws IOException {
    write(analysis, Label::ofSlides, out);
  }

  private static void write(
      Analysis analysis, BiFunction<Part, NoteFilter, List<Label>> labels, OutputStream out)
      throws IOException {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    String lines =
        analysis.parts().stream()
            .flatMap(
                part ->
                    labels.apply(part, filter).stream()
                        .map(
                            label ->
                                new Label(
                                    label.time(), Label.prefix(analysis, part) + label.text())))
            .sorted(Comparator.comparingDouble(label -> label.time().startS()))
            .map(
                label ->
                    Decimals.format(label.time().startS(), 3)
                        + "\t"
                        + Decimals.format(label.time().endS(), 3)
                        + "\t"
                        + label.text()
                        + "\n")
            .collect(Collectors.joining());
    out.write(lines.getBytes(StandardCharsets.UTF_8));
  }
}
