package undula.report;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.dsp.Range;
import undula.export.Accompaniment;
import undula.export.Tally;
import undula.export.TypicalVibrato;
import undula.media.Decimals;
import undula.media.Xml;
import undula.music.Analysis;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Filming;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Settings;
import undula.music.Summary;
import undula.soloist.SoloInstrument;

/** The top of the report, in HTML that needs no script, since mail programs run none. */
final class PlainWords {
  private static final Range STRINGS_HZ = TypicalVibrato.BOWED_STRINGS.rateHz();
  private static final Range WINDS_CENTS = TypicalVibrato.WINDS.extentCents();
  private static final Range STRINGS_CENTS = TypicalVibrato.BOWED_STRINGS.extentCents();
  private static final Range SINGERS_CENTS = TypicalVibrato.SINGERS.extentCents();

  private final Analysis analysis;
  private final @Nullable TypicalVibrato typical;
  private final StringBuilder html = new StringBuilder();

  private PlainWords(Analysis analysis) {
    this.analysis = analysis;
    typical = TypicalVibrato.of(analysis.settings()).orElse(null);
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
    } else if (Accompaniment.isIn(analysis)) {
      words.card("Soloist", analysis.parts().subList(0, 1));
      words.others();
    } else {
      words.card("", analysis.parts());
    }
    words.html.append("</div>");
    analysis.tuningHz().ifPresent(words::tuning);
    words.element("p class=\"hint\"", words.explanation() + " Other values are not worse.");
    words.element("p class=\"hint\"", words.uncertainty());
    return words.html.toString();
  }

  private String explanation() {
    if (typical == null) {
      return ("Rate counts the swings in a second; string players typically have %s Hz. Extent is how far the pitch swings to either side, in"
              + " hundredths of a semitone: typically ±%s cents on strings, ±%s on winds, and ±%s in operatic singing.")
          .formatted(
              Stream.of(STRINGS_HZ, STRINGS_CENTS, WINDS_CENTS, SINGERS_CENTS)
                  .map(TypicalVibrato::text)
                  .toArray());
    }
    // Yang, Chew and Rajab found this.
    boolean erhu = SoloInstrument.of(analysis.settings()).orElse(null) == SoloInstrument.ERHU;
    return "Rate counts the swings in a second. Extent is how far the pitch swings to either side, in hundredths of a semitone. Typical are "
        + typical.text()
        + (erhu ? "; the erhu's vibrato tends to be wider than the violin's." : ".");
  }

  private void tuning(double hz) {
    element(
        "p",
        "The tuning is A\u00A0=\u00A0%s\u00A0Hz, if it is within a quarter tone of %s\u00A0Hz."
            .formatted(Decimals.format(hz, 1), analysis.settings().text(Pitch.A4)));
  }

  private String uncertainty() {
    Settings settings = analysis.settings();
    return "Brackets hold 95\u00A0% intervals. A verdict is doubtful if its confidence is below "
        + settings.text(NoteFilter.MIN_CONFIDENCE)
        + (settings.get(NoteFilter.MIN_NOTE_LENGTH) > 0
            ? ", or its note is shorter than "
                + settings.text(NoteFilter.MIN_NOTE_LENGTH)
                + "\u00A0s."
            : ".");
  }

  private boolean silent() {
    return analysis.filming().filter(Filming::silent).isPresent();
  }

  private void scope() {
    if (silent()) {
      element(
          "p",
          "The film has no sound. The left hand shows where there is vibrato and how fast it is, but not its pitch or extent.");
    } else if (Accompaniment.isIn(analysis)) {
      element(
          "p",
          analysis.summary().notes() == 0
              ? "No soloist was found."
              : "The soloist was followed through other sound, and is part 1, with every note.");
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
    Tally tally = new Tally(analysis, parts);
    Summary summary = tally.summary();
    html.append("<div class=\"card\">");
    if (!title.isEmpty()) {
      element("h3", title);
    }
    element("p class=\"lead\"", amount(tally));
    summary
        .medianRateHz()
        .ifPresent(hz -> figure(summary, Figure.RATE_HZ, hz, "Rate", speed(hz.value())));
    summary
        .medianExtentCents()
        .ifPresent(
            cents -> figure(summary, Figure.EXTENT_CENTS, cents, "Extent", width(cents.value())));
    leftOut(tally);
    html.append("</div>");
  }

  private void leftOut(Tally tally) {
    List<String> kinds =
        Stream.of(tally.doubtful(), tally.notJudged(), tally.fixedPitch())
            .flatMap(Optional::stream)
            .toList();
    if (!kinds.isEmpty()) {
      element("p class=\"hint\"", "Left out: " + String.join("; ", kinds) + ".");
    }
  }

  /** Without saying what is typical, since nothing says what the others play. */
  private void others() {
    Tally tally = new Tally(analysis, Accompaniment.parts(analysis));
    Summary summary = tally.summary();
    if (summary.notes() == 0) {
      return;
    }
    html.append("<div class=\"card\">");
    element("h3", "Others, in " + Accompaniment.numbers(analysis));
    element("p", amount(tally));
    summary.medianRateHz().ifPresent(hz -> figure(summary, Figure.RATE_HZ, hz, "Rate", ""));
    summary
        .medianExtentCents()
        .ifPresent(cents -> figure(summary, Figure.EXTENT_CENTS, cents, "Extent", ""));
    leftOut(tally);
    element(
        "p class=\"hint\"",
        "Only their notes with vibrato are listed, and such a part need not be one player.");
    html.append("</div>");
  }

  private String amount(Tally tally) {
    Summary summary = tally.summary();
    String judged = Tally.count(summary.notesJudged(), "judged note");
    String interval =
        summary.share().map(share -> " (" + Tally.percentInterval(share) + "\u00A0%)").orElse("");
    String addedUp = summary.hasOverlaps() ? " What sounds at once is added up." : "";
    return switch (tally.finding()) {
      case SHARE_OF_NOTES ->
          "Vibrato is on %s of %s, or %s\u00A0%%%s, and for %s\u00A0%% of their time.%s"
              .formatted(
                  summary.notesWithVibrato(),
                  judged,
                  Tally.percent(summary.share().orElseThrow().value()),
                  interval,
                  Tally.percent(summary.timeShare().orElse(0)),
                  addedUp);
      case TIME_ONLY ->
          "Vibrato was found for "
              + Decimals.format(summary.vibratoS(), 1)
              + " seconds"
              + (summary.notesWithVibrato() == 0 || silent()
                  ? "."
                  : ", in " + Tally.count(summary.notesWithVibrato(), "note") + ".")
              + addedUp;
      case ONLY_DOUBTFUL ->
          "All the vibrato that was found is doubtful"
              + (summary.share().isPresent() ? ", beside " + judged + " without." : ".");
      case NONE_IN_NOTES -> "There is no vibrato in " + judged + interval + ".";
      case NONE_FOUND -> "No vibrato was found.";
      case NONE_SEEN -> "No vibrato could be seen.";
      case NOTHING_JUDGED ->
          "It cannot be told whether there is vibrato, since no note could be judged with confidence.";
      case NO_NOTES -> "It cannot be told whether there is vibrato, since no note was found.";
      case FIXED_PITCH ->
          "The score names an instrument of fixed pitch, whose player cannot make vibrato. So this part has no vibrato figures, and counts in no summary.";
    };
  }

  /** The comparison with what is typical may be empty. */
  private void figure(
      Summary summary, Figure figure, Estimate median, String name, String comparison) {
    boolean rate = figure == Figure.RATE_HZ;
    int decimals = rate ? 2 : 1;
    UnaryOperator<String> withUnit = text -> rate ? text + "\u00A0Hz" : "±" + text + "\u00A0cents";
    IntFunction<String> at =
        percent ->
            Decimals.format(summary.percentile(figure, percent).orElse(Double.NaN), decimals);
    String spread =
        summary.notesWithVibrato() < Tally.LEAST_NOTES_FOR_SPREAD
            ? ""
            : " The middle half has " + withUnit.apply(at.apply(25) + " to " + at.apply(75)) + ".";
    html.append(
        "<p><strong>%s %s</strong> (%s)%s.%s</p>"
            .formatted(
                name,
                withUnit.apply(Decimals.format(median.value(), decimals)),
                Tally.interval(median, decimals),
                comparison.isEmpty() ? "" : ", " + comparison,
                spread));
  }

  private static String compared(double value, Range usual, String below, String above) {
    return value < usual.from()
        ? below + " than is typical of "
        : value > usual.to() ? above + " than is typical of " : "typical of ";
  }

  private String speed(double hz) {
    if (typical != null) {
      return compared(hz, typical.rateHz(), "slower", "faster") + typical.players();
    }
    return hz < STRINGS_HZ.from()
        ? "slower than is typical"
        : hz > STRINGS_HZ.to() ? "faster than is typical" : "in the typical range";
  }

  private String width(double cents) {
    if (typical != null) {
      return compared(cents, typical.extentCents(), "narrower", "wider") + typical.players();
    }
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

  private void element(String opening, String text) {
    html.append(
        "<" + opening + ">" + Xml.escaped(text) + "</" + opening.replaceFirst(" .*", "") + ">\n");
  }
}
