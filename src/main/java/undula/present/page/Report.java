package undula.present.page;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import undula.analysis.Version;
import undula.music.Analysis;
import undula.present.text.PartNames;

/** Puts the page together from its template, its scripts, the figures and the sound. */
public final class Report {
  private static final List<String> SCRIPTS =
      List.of(
          "common",
          "data",
          "bars",
          "timeline",
          "plots",
          "lanes",
          "curves",
          "panels",
          "gestures",
          "card",
          "table",
          "main");

  private Report() {}

  /**
   * Writes the page.
   *
   * @param names of the input, and then of its companions, by their role
   * @param recording null if there is no sound
   */
  public static void write(
      Analysis analysis, Map<String, String> names, @Nullable Path recording, OutputStream out)
      throws IOException {
    boolean fits = PageSound.fits(analysis.durationS());
    new Page("report")
        .scripts(SCRIPTS)
        .text("title", names.values().iterator().next())
        .html("summary", SummaryHtml.of(analysis))
        .text("numbering", PartNames.numbering(analysis))
        .text("provenance", provenance(analysis, names))
        .streamed("data", page -> ReportData.write(analysis, page))
        .text(
            "silence",
            recording == null || fits
                ? "There is no sound to play."
                : "The sound of a recording of over "
                    + PageSound.LONGEST_HOURS
                    + " hours is left out.")
        .html(
            "sound",
            recording != null && fits
                ? PageSound.of(analysis, recording, analysis.durationS())
                : "")
        .write(out);
  }

  public static String provenance(Analysis analysis, Map<String, String> names) {
    String files =
        names.entrySet().stream()
            .map(name -> name.getKey() + ": " + name.getValue())
            .collect(Collectors.joining("; "));
    return "Undula " + Version.text() + "; " + files + "; " + analysis.settings();
  }
}
