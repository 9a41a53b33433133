package undula.report;

import java.util.List;
import java.util.function.IntFunction;
import undula.dsp.Range;
import undula.media.Decimals;
import undula.media.Xml;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Filming;
import undula.music.Note;
import undula.music.Part;
import undula.music.Summary;

/** The top of the report, in HTML that needs no script, since mail programs run none. */
final class PlainWords {
  // Li et al. for the rate of strings, and Driedger et al. for the extent of singers.
  // The extents of strings and winds are those of the test corpus.
  private static final Range STRINGS_HZ = new Range(4, 7.5);
  private static final Range WINDS_CENTS = new Range(4, 10);
  private static final Range STRINGS_CENTS = new Range(8, 30);
  private static final Range SINGERS_CENTS = new Range(50, 100);
  private static final int LEAST_NOTES_FOR_SPREAD = 4;
  private static final double DOUBTFUL = 0.3;

  private final Analysis analysis;
  private final StringBuilder html = new StringBuilder();

  private PlainWords(Analysis analysis) {
    this.analysis = analysis;
  }

  static String of(Analysis analysis) {
    PlainWords words = new PlainWords(analysis);
    analysis
        .warnings()
        .forEach(text -> words.element("p class=\"warning\"", "Warning: " + text + "."));
    words.scope();
    words.html.append("<div class=\"cards\">");
    if (analysis.isEnsemble() && analysis.parts().size() > 1) {
      analysis
          .parts()
          .forEach(
              part ->
                  words.card(
                      part.title()
                          + part.sight()
                              .map(sight -> ", player " + sight.player() + " from the left")
                              .orElse(""),
                      List.of(part)));
    } else {
      words.card("", analysis.parts());
    }
    words.html.append("</div>");
    words.element(
        "p class=\"hint\"",
        ("Rate counts the swings in a second; string players typically have %s Hz. Extent is how far the pitch swings to either side, in"
                + " hundredths of a semitone: typically ±%s cents on strings, ±%s on winds, and ±%s in operatic singing. Other values are not worse.")
            .formatted(
                text(STRINGS_HZ), text(STRINGS_CENTS), text(WINDS_CENTS), text(SINGERS_CENTS)));
    return words.html.toString();
  }

  private boolean silent() {
    return analysis.filming().filter(Filming::silent).isPresent();
  }

  private void scope() {
    if (silent()) {
      element(
          "p",
          "The film has no sound. The left hand shows where there is vibrato and how fast it is, but not its pitch or extent.");
    } else if (analysis.isMix()) {
      element(
          "p",
          "This was analysed as a mix: where several things sound together, only the notes with vibrato are listed."
              + (analysis.parts().size() > 1
                  ? " Those that overlap are sorted into parts from high to low, so a part is not one player."
                  : ""));
    } else if (analysis.isEnsemble()
        && analysis.parts().stream()
            .allMatch(part -> part.name().isEmpty() && part.sight().isEmpty())) {
      element(
          "p",
          "The parts were told apart by their sound, so some notes may be credited to the wrong one.");
    }
  }

  private void card(String title, List<Part> parts) {
    Summary summary = new Summary(parts);
    html.append("<div class=\"card\">");
    if (!title.isEmpty()) {
      element("h3", title);
    }
    element("p class=\"lead\"", amount(summary));
    summary
        .percentile(Figure.RATE_HZ, 50)
        .ifPresent(hz -> figure(summary, Figure.RATE_HZ, "Rate", "%s\u00A0Hz", speed(hz)));
    summary
        .percentile(Figure.EXTENT_CENTS, 50)
        .ifPresent(
            cents ->
                figure(summary, Figure.EXTENT_CENTS, "Extent", "±%s\u00A0cents", width(cents)));
    List<Note> notes = parts.stream().flatMap(part -> part.notes().stream()).toList();
    long doubtful =
        notes.stream()
            .filter(note -> note.hasVibrato() && note.figures().orNaN(Figure.CONFIDENCE) < DOUBTFUL)
            .count();
    long untold =
        notes.stream()
            .filter(
                note -> !note.hasVibrato() && note.figures().get(Figure.VIBRATO_SHARE).isEmpty())
            .count();
    if (doubtful > 0) {
      element(
          "p class=\"hint\"",
          "The evidence is weak for " + doubtful + " of the notes with vibrato.");
    }
    if (untold > 0) {
      element("p class=\"hint\"", notes(untold) + " could not be judged.");
    }
    html.append("</div>");
  }

  private String amount(Summary summary) {
    if (summary.vibratoS() == 0) {
      return "No vibrato was found.";
    }
    if (analysis.isMix() || silent()) {
      return "Vibrato was found for "
          + Decimals.format(summary.vibratoS(), 1)
          + " seconds"
          + (summary.notes() == 0 || silent()
              ? "."
              : ", in " + notes(summary.notesWithVibrato()) + ".");
    }
    return "Vibrato is on %s of %s, for %s\u00A0%% of the sounding time."
        .formatted(
            summary.notesWithVibrato(),
            notes(summary.notes()),
            Math.round(100 * summary.vibratoS() / summary.soundingS()));
  }

  private void figure(Summary summary, Figure figure, String name, String form, String verdict) {
    IntFunction<String> at =
        percent -> Decimals.format(summary.percentile(figure, percent).orElseThrow(), 1);
    String spread =
        summary.notesWithVibrato() < LEAST_NOTES_FOR_SPREAD
            ? ""
            : " The middle half has " + form.formatted(at.apply(25) + " to " + at.apply(75)) + ".";
    html.append(
        "<p><strong>%s %s</strong>, %s.%s</p>"
            .formatted(name, form.formatted(at.apply(50)), verdict, spread));
  }

  private static String speed(double hz) {
    return hz < STRINGS_HZ.from()
        ? "slower than is typical"
        : hz > STRINGS_HZ.to() ? "faster than is typical" : "in the typical range";
  }

  private static String width(double cents) {
    if (cents < STRINGS_CENTS.from()) {
      return cents < WINDS_CENTS.from() ? "very narrow" : "narrow, as on many winds";
    }
    if (cents < SINGERS_CENTS.from()) {
      return cents <= STRINGS_CENTS.to()
          ? "typical of strings"
          : "wide for strings, narrow for opera";
    }
    return cents <= SINGERS_CENTS.to()
        ? "wide, as in operatic singing"
        : "over a semitone either way";
  }

  private static String notes(long count) {
    return count + (count == 1 ? " note" : " notes");
  }

  private static String text(Range range) {
    return (range.from() + " to " + range.to()).replace(".0", "");
  }

  private void element(String opening, String text) {
    html.append(
        "<" + opening + ">" + Xml.escaped(text) + "</" + opening.replaceFirst(" .*", "") + ">\n");
  }
}
