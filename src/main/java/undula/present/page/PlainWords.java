package undula.present.page;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.io.files.Decimals;
import undula.io.files.Xml;
import undula.music.Analysis;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Settings;
import undula.music.Summary;
import undula.pipeline.network.SoloInstrument;
import undula.present.text.Accompaniment;
import undula.present.text.Tally;
import undula.present.text.TypicalVibrato;
import undula.signal.Range;

/** The top of the report, in HTML that needs no script, since mail programs run none. */
final class PlainWords {
  private static final List<String> ORDINALS =
      List.of("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth");
  private static final String NO_SOLOIST =
      "<div class=\"card\"><p class=\"lead\">Undula heard no soloist in this recording.</p>"
          + "<p>For the vibrato of a section or a choir, analyse it with <code>--mode mix</code>.</p></div>";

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
    Scope.paragraphs(analysis).forEach(text -> words.element("p", text));
    words.html.append("<div class=\"cards\">");
    if (analysis.isEnsemble() && analysis.parts().size() > 1) {
      analysis
          .parts()
          .forEach(
              part ->
                  words.card(
                      PartNames.of(analysis, part),
                      List.of(part),
                      words.playsNamedInstrument(part)));
    } else if (analysis.foundNoSoloist()) {
      words.html.append(NO_SOLOIST);
      words.others();
    } else if (Accompaniment.isIn(analysis)) {
      words.card(
          PartNames.of(analysis, analysis.parts().get(0)), analysis.parts().subList(0, 1), true);
      words.others();
    } else {
      words.card("", analysis.parts(), true);
    }
    words.html.append("</div>");
    analysis.tuningHz().ifPresent(words::tuning);
    words.html.append("<p class=\"hint\">").append(words.explanation()).append("</p>\n");
    words.element("p class=\"hint\"", words.uncertainty());
    return words.html.toString();
  }

  private String explanation() {
    String terms =
        "Rate counts the swings in a second. "
            + (Scope.lacksPitch(analysis)
                ? ""
                : "Extent is how far the pitch swings to either side, in hundredths of a semitone. ");
    if (typical == null) {
      return terms
          + "No instrument was named, so nothing is compared with typical ranges. To name one, analyse with an option such as <code>--instrument violin</code> or <code>--instrument soprano</code>.";
    }
    // Yang, Chew and Rajab found this.
    boolean erhu = SoloInstrument.of(analysis.settings()).orElse(null) == SoloInstrument.ERHU;
    return terms
        + "Typical are "
        + typical.text()
        + (erhu ? "; the erhu's vibrato tends to be wider than the violin's." : ".")
        + " Other values are not worse.";
  }

  /** In an ensemble, only the score's name for a part says what it plays. */
  private boolean playsNamedInstrument(Part part) {
    return SoloInstrument.of(analysis.settings())
        .map(instrument -> Pattern.compile("(?i)" + instrument.id() + "[eios]?(?!\\p{L})"))
        .filter(name -> name.matcher(part.name()).find())
        .isPresent();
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

  private void card(String title, List<Part> parts, boolean compared) {
    Tally tally = new Tally(analysis, parts);
    Summary summary = tally.summary();
    html.append("<div class=\"card\">");
    if (!title.isEmpty()) {
      element("h3", title);
    }
    if (parts.size() == 1 && analysis.parts().size() > 1) {
      parts
          .get(0)
          .sight()
          .ifPresent(
              sight -> element("p class=\"hint\"", "In the film: " + place(sight.player()) + "."));
    }
    Optional<String> fewJudged = tally.fewJudged().map(few -> "Only " + few + ".");
    element("p class=\"lead\"", fewJudged.orElseGet(() -> amount(tally)));
    if (fewJudged.isPresent()) {
      element("p", amount(tally));
    }
    tally.shareWithDoubtful().ifPresent(share -> element("p", "The share is " + share + "."));
    medians(summary, compared ? typical : null);
    slides(summary);
    leftOut(tally);
    html.append("</div>");
  }

  private static String place(int fromLeft) {
    return fromLeft <= ORDINALS.size()
        ? ORDINALS.get(fromLeft - 1) + " from the left"
        : "in place " + fromLeft + " from the left";
  }

  private void medians(Summary summary, @Nullable TypicalVibrato usual) {
    summary
        .medianRateHz()
        .ifPresent(
            hz ->
                figure(
                    summary,
                    Figure.RATE_HZ,
                    hz,
                    "Rate",
                    usual == null
                        ? ""
                        : compared(hz.value(), usual.rateHz(), "slower", "faster")
                            + usual.players()));
    summary
        .medianExtentCents()
        .ifPresent(
            cents ->
                figure(
                    summary,
                    Figure.EXTENT_CENTS,
                    cents,
                    "Extent",
                    usual == null
                        ? ""
                        : compared(cents.value(), usual.extentCents(), "narrower", "wider")
                            + usual.players()));
  }

  private void slides(Summary summary) {
    if (summary.slides().isEmpty() || summary.slidesPerMinute().isEmpty()) {
      return;
    }
    summary
        .medianSlideDurationS()
        .ifPresentOrElse(
            median ->
                html.append(
                    "<p><strong>%s</strong>, or %s in a minute of notes. The median duration is %s\u00A0s (%s).</p>"
                        .formatted(
                            Tally.count(summary.slides().orElseThrow(), "slide"),
                            Decimals.format(summary.slidesPerMinute().orElseThrow(), 1),
                            Decimals.format(median.value(), 2),
                            Tally.interval(median, 2))),
            () ->
                element(
                    "p",
                    summary.slidesDoubtful() > 0
                        ? "All the slides that were found are doubtful."
                        : "No slide was found."));
  }

  private void leftOut(Tally tally) {
    int slides = tally.summary().slidesDoubtful();
    Optional<String> doubtfulSlides =
        slides == 0 ? Optional.empty() : Optional.of(Tally.count(slides, "doubtful slide"));
    List<String> kinds =
        Stream.of(tally.doubtful(), tally.notJudged(), tally.fixedPitch(), doubtfulSlides)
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
    element(
        "h3",
        Accompaniment.parts(analysis).stream()
            .map(part -> PartNames.of(analysis, part))
            .collect(Collectors.joining(", ")));
    element("p", amount(tally));
    medians(summary, null);
    leftOut(tally);
    element(
        "p class=\"hint\"",
        "This is the vibrato of others than the soloist. Only their notes with vibrato are listed, and such a part need not be one player.");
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
              + (summary.notesWithVibrato() == 0 || Scope.isSilentFilm(analysis)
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

  private void element(String opening, String text) {
    html.append(
        "<" + opening + ">" + Xml.escaped(text) + "</" + opening.replaceFirst(" .*", "") + ">\n");
  }
}
