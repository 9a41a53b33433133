package undula.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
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
    List<Label> all = new ArrayList<>();
    for (Part part : analysis.parts()) {
      all.addAll(Label.prefixed(Label.prefix(analysis, part), labels.apply(part, filter)));
    }
    all.sort(Comparator.comparingDouble(label -> label.time().startS()));
    for (Label label : all) {
      String start = Decimals.format(label.time().startS(), 3);
      String end = Decimals.format(label.time().endS(), 3);
      out.write((start + "\t" + end + "\t" + label.text() + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }
}
