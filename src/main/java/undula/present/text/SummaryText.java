package undula.present.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.audio.Excerpt;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Filming;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Settings;
import undula.music.Summary;

/** The few lines that the command prints for a recording. */
public final class SummaryText {
  private static final String INTERVAL = "95 % interval ";
  private static final String NO_SOLOIST =
      " soloist was heard; --mode mix finds a section's vibrato";

  private final Analysis analysis;
  private final StringBuilder text = new StringBuilder();

  private SummaryText(Analysis analysis) {
    this.analysis = analysis;
  }

  /** Indented lines, each with its line end. */
  public static String of(Analysis analysis) {
    SummaryText lines = new SummaryText(analysis);
    lines.scope();
    if (!analysis.foundNoSoloist()) {
      lines.whole();
    }
    lines.parts();
    return lines.text.toString();
  }

  /** The lines that say which notes of some parts do not count. Empty if all do. */
  public static String leftOut(Analysis analysis, List<Part> parts) {
    SummaryText lines = new SummaryText(analysis);
    lines.leftOut(new Tally(analysis, parts));
    return lines.text.toString();
  }

  /** For the head of a plot, without a line end. */
  public static String ofSoloist(Analysis analysis) {
    Tally tally = Tally.of(analysis);
    return analysis.foundNoSoloist()
        ? "No" + NO_SOLOIST
        : tally.fewJudged().map(few -> "Only " + few + ".\n").orElse("")
            + joined(
                "; ", "Soloist's vibrato: " + amount(tally, INTERVAL), medians(tally.summary()));
  }

  private void scope() {
    Settings settings = analysis.settings();
    line(
        "Length",
        Decimals.format(analysis.durationS(), 1)
            + " s"
            + (analysis.startS() > 0 || settings.get(Excerpt.END) > 0
                ? ", from %s to %s s"
                    .formatted(
                        Decimals.format(analysis.startS(), 2), Decimals.format(analysis.endS(), 2))
                : ""));
    if (settings.get(Excerpt.TRANSFER_SPEED) != 1) {
      line("Speed", "pitches and rates are divided by " + option(Excerpt.TRANSFER_SPEED));
    }
    line("Edits", CorrectionText.of(analysis.summary(analysis.parts()).corrections()));
    if (analysis.isMix() && !analysis.hasSoloist()) {
      line("Mode", "mix, where only notes with vibrato are listed (see --mode)");
    }
    analysis.filming().ifPresent(film -> line("Film", ofFilm(film)));
    if (Accompaniment.isIn(analysis)) {
      line(
          "Soloist",
          analysis.foundNoSoloist()
              ? "no" + NO_SOLOIST
              : joined(
                  ": ",
                  "part 1, heard with other sound",
                  Accompaniment.stretches(analysis).orElse("")));
    }
  }

  private void whole() {
    Tally tally = Tally.of(analysis);
    Summary summary = tally.summary();
    tally.fewJudged().ifPresent(few -> line("Caution", "only " + few));
    line("Vibrato", joined("; ", amount(tally, INTERVAL), tally.shareWithDoubtful().orElse("")));
    if (tally.finding() == Tally.Finding.SHARE_OF_NOTES) {
      summary.timeShare().ifPresent(share -> line("", ofTime(summary, share)));
    }
    leftOut(tally);
    summary
        .medianRateHz()
        .ifPresent(hz -> line("Rate", ofMedian(summary, Figure.RATE_HZ, hz, "%s Hz", 2)));
    summary
        .medianExtentCents()
        .ifPresent(
            cents -> line("Extent", ofMedian(summary, Figure.EXTENT_CENTS, cents, "±%s cents", 1)));
    summary
        .extentLevelCorrelation()
        .ifPresent(r -> line("Level", "r = " + Decimals.format(r, 2) + " with extent"));
    slides(summary);
    analysis.tuningHz().ifPresent(hz -> line("Tuning", ofTuning(hz)));
    TypicalVibrato.of(analysis.settings()).ifPresent(usual -> line("Typical", usual.text()));
  }

  private void slides(Summary summary) {
    if (summary.slidesPerMinute().isEmpty()) {
      return;
    }
    int count = summary.slides().orElse(0);
    line(
        "Slides",
        joined(
            "; ",
            count == 0
                ? "none"
                : "%s, or %s a minute of playing"
                    .formatted(count, Decimals.format(summary.slidesPerMinute().getAsDouble(), 1)),
            summary.slidesDoubtful() == 0
                ? ""
                : "left out: " + Tally.count(summary.slidesDoubtful(), "doubtful slide")));
    summary
        .medianSlideDurationS()
        .ifPresent(median -> line("", ofMedian(median, "%s s long", 3, INTERVAL)));
  }

  private void leftOut(Tally tally) {
    List<String> kinds =
        Stream.of(
                tally.doubtful().map(doubtful -> doubtful + " (" + filterOptions() + ")"),
                tally.notJudged(),
                tally.fixedPitch())
            .flatMap(Optional::stream)
            .toList();
    for (int i = 0; i < kinds.size(); i++) {
      line(i == 0 ? "Left out" : "", kinds.get(i));
    }
  }

  private String filterOptions() {
    Settings settings = analysis.settings();
    return joined(
        ", ",
        option(NoteFilter.MIN_CONFIDENCE),
        settings.get(NoteFilter.MIN_NOTE_LENGTH) > 0 ? option(NoteFilter.MIN_NOTE_LENGTH) : "");
  }

  private String option(Parameter parameter) {
    return "--" + parameter.id() + " " + analysis.settings().text(parameter);
  }

  /** Notes a semitone lower fit the same scale, so A = 415 Hz reads as 440 unless it is given. */
  private String ofTuning(double hz) {
    return "A = %s Hz, if it is within a quarter tone of %s"
        .formatted(Decimals.format(hz, 1), option(Pitch.A4));
  }

  private void parts() {
    List<Part> others = Accompaniment.parts(analysis);
    if (!others.isEmpty()) {
      brief(
          "Others",
          Accompaniment.numbers(analysis) + ", where only notes with vibrato are listed: ",
          others);
    }
    if (analysis.isEnsemble() && analysis.parts().size() > 1) {
      for (Part part : analysis.parts()) {
        String player = part.sight().map(sight -> " (player " + sight.player() + ")").orElse("");
        brief(
            "Part " + part.number(),
            part.name().isEmpty() ? "" : part.name() + player + ": ",
            List.of(part));
      }
    }
  }

  private void brief(String name, String heading, List<Part> parts) {
    Tally tally = new Tally(analysis, parts);
    line(name, heading + amount(tally, ""));
    line("", medians(tally.summary()));
    // The lines on the whole name the options, unless they are the soloist's and had no need to.
    String options = Tally.of(analysis).doubtful().isPresent() ? "" : " (" + filterOptions() + ")";
    String leftOut =
        joined(
            "; ",
            tally.doubtful().map(doubtful -> doubtful + options).orElse(""),
            tally.notJudged().orElse(""));
    line("", leftOut.isEmpty() ? "" : "left out: " + leftOut);
  }

  private String ofFilm(Filming film) {
    long players = analysis.parts().stream().filter(part -> part.sight().isPresent()).count();
    return Tally.count(players, "player")
        + (film.offsetS() == 0
            ? ""
            : ", from " + Decimals.format(film.offsetS(), 2) + " s of the recording")
        + (film.silent()
            ? (analysis.parts().stream()
                    .flatMap(part -> part.notes().stream())
                    .allMatch(note -> note.name().isEmpty())
                ? "; no sound, so only passages of vibrato are listed, without pitch or extent"
                : "; no sound, so pitch and extent come from the given pitch track")
            : "");
  }

  private static String amount(Tally tally, String intervalName) {
    Summary summary = tally.summary();
    String judged = Tally.count(summary.notesJudged(), "judged note");
    Optional<Estimate> share = summary.share();
    String interval =
        share.map(it -> " (" + intervalName + Tally.percentInterval(it) + " %)").orElse("");
    return switch (tally.finding()) {
      case SHARE_OF_NOTES ->
          "%s of %s, %s %%%s"
              .formatted(
                  summary.notesWithVibrato(),
                  judged,
                  Tally.percent(share.orElseThrow().value()),
                  interval);
      case TIME_ONLY ->
          Decimals.format(summary.vibratoS(), 1)
              + " s"
              + (summary.notesWithVibrato() == 0
                  ? ""
                  : " in " + Tally.count(summary.notesWithVibrato(), "note"))
              + addedUp(summary);
      case ONLY_DOUBTFUL ->
          "all that was found is doubtful"
              + (share.isPresent() ? ", beside " + judged + " without" : "");
      case NONE_IN_NOTES -> "none in " + judged + interval;
      case NONE_FOUND -> "none found";
      case NONE_SEEN -> "none could be seen";
      case NOTHING_JUDGED -> "cannot tell, since no note could be judged with confidence";
      case NO_NOTES -> "cannot tell, since no note was found";
      case FIXED_PITCH -> "not measured, since the score names an instrument of fixed pitch";
    };
  }

  private static String ofTime(Summary summary, double share) {
    return "%s %% of the judged notes' time, %s of %s s%s"
        .formatted(
            Tally.percent(share),
            Decimals.format(summary.vibratoS(), 1),
            Decimals.format(summary.judgedS(), 1),
            addedUp(summary));
  }

  private static String addedUp(Summary summary) {
    return summary.hasOverlaps() ? ", adding up what sounds at once" : "";
  }

  private static String medians(Summary summary) {
    return joined(
        ", ",
        summary.medianRateHz().map(hz -> ofMedian(hz, "%s Hz", 2, "")).orElse(""),
        summary.medianExtentCents().map(cents -> ofMedian(cents, "±%s cents", 1, "")).orElse(""));
  }

  private static String ofMedian(
      Summary summary, Figure figure, Estimate median, String form, int decimals) {
    IntFunction<String> at =
        percent ->
            Decimals.format(summary.percentile(figure, percent).orElse(Double.NaN), decimals);
    return ofMedian(median, form, decimals, INTERVAL)
        + (summary.notesWithVibrato() < Tally.LEAST_NOTES_FOR_SPREAD
            ? ""
            : "; the middle half of the notes: " + at.apply(25) + " to " + at.apply(75));
  }

  private static String ofMedian(Estimate median, String form, int decimals, String intervalName) {
    return form.formatted(Decimals.format(median.value(), decimals))
        + " ("
        + intervalName
        + Tally.interval(median, decimals)
        + ")";
  }

  private static String joined(String separator, String... texts) {
    return Stream.of(texts).filter(each -> !each.isEmpty()).collect(Collectors.joining(separator));
  }

  /** An empty value makes no line. */
  private void line(String name, String value) {
    if (!value.isEmpty()) {
      text.append(String.format(Locale.ROOT, "  %-8s %s\n", name, value));
    }
  }
}
