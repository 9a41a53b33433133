package undula.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.NoteFilter;
import undula.music.Part;

/**
 * A TextGrid for Praat, with tiers of notes, vibrato, playing and slides for each part. It starts
 * at 0 also for an excerpt, and so lines up with the whole sound.
 */
public final class TextGrid {
  private final List<String> tiers = new ArrayList<>();
  private final long endMs;

  private TextGrid(double endS) {
    endMs = Math.max(1, ms(endS));
  }

  public static void write(Analysis analysis, OutputStream out) throws IOException {
    TextGrid grid =
        new TextGrid(
            analysis.parts().stream()
                .flatMap(part -> part.notes().stream())
                .mapToDouble(note -> note.time().endS())
                .reduce(analysis.endS(), Math::max));
    NoteFilter filter = NoteFilter.of(analysis.settings());
    for (Part part : analysis.parts()) {
      String prefix = Label.prefix(analysis, part);
      grid.add(prefix + "notes", Label.ofNotes(part, filter));
      grid.add(prefix + "vibrato", Label.ofRegions(part, filter));
      if (part.sight().isPresent()) {
        grid.add(prefix + "playing", Label.ofPlaying(part));
      }
    }
    // Last, since Praat's scripts address a tier by its number.
    for (Part part : analysis.parts()) {
      if (part.hasSlidesMeasured()) {
        grid.add(Label.prefix(analysis, part) + "slides", Label.ofSlides(part, filter));
      }
    }
    String text =
        "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n%stiers? <exists>\nsize = %s\nitem []:\n%s"
            .formatted(span("", 0, grid.endMs), grid.tiers.size(), String.join("", grid.tiers));
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** A tier's intervals must fill it and not overlap, so a chord goes on in a further tier. */
  private void add(String name, List<Label> labels) {
    List<String> intervals = new ArrayList<>();
    List<Label> overlapping = new ArrayList<>();
    long reachedMs = 0;
    for (Label label : labels) {
      long fromMs = Math.max(0, ms(label.time().startS()));
      long toMs = Math.min(endMs, ms(label.time().endS()));
      if (toMs > fromMs && fromMs < reachedMs) {
        overlapping.add(label);
      } else if (toMs > fromMs) {
        append(intervals, reachedMs, fromMs, "");
        append(intervals, fromMs, toMs, label.text());
        reachedMs = toMs;
      }
    }
    append(intervals, reachedMs, endMs, "");
    tiers.add(
        "    item [%s]:\n        class = \"IntervalTier\"\n        name = %s\n%s        intervals: size = %s\n%s"
            .formatted(
                tiers.size() + 1,
                quoted(name),
                span(" ".repeat(8), 0, endMs),
                intervals.size(),
                String.join("", intervals)));
    if (!overlapping.isEmpty()) {
      add(name + "+", overlapping);
    }
  }

  private static void append(List<String> intervals, long fromMs, long toMs, String text) {
    if (toMs > fromMs) {
      intervals.add(
          "        intervals [%s]:\n%s            text = %s\n"
              .formatted(intervals.size() + 1, span(" ".repeat(12), fromMs, toMs), quoted(text)));
    }
  }

  private static String span(String indent, long fromMs, long toMs) {
    return "%1$sxmin = %2$s\n%1$sxmax = %3$s\n"
        .formatted(indent, Decimals.format(fromMs / 1000.0, 3), Decimals.format(toMs / 1000.0, 3));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  private static long ms(double seconds) {
    return Math.round(1000 * seconds);
  }
}
