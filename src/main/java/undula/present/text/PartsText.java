package undula.present.text;

import static undula.present.text.FigureText.EXTENT;
import static undula.present.text.FigureText.PERCENT;
import static undula.present.text.FigureText.RATE;
import static undula.present.text.FigureText.SLIDES_PER_MINUTE;
import static undula.present.text.FigureText.SLIDE_DURATION;
import static undula.present.text.FigureText.TOTAL_TIME;
import static undula.present.text.Words.count;
import static undula.present.text.Words.joined;
import static undula.present.text.Words.when;

import java.util.List;
import java.util.Optional;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Reason;
import undula.music.Summary;

/** The summary of some parts of a recording: the soloist, the others, one player, or all. */
public final class PartsText {
  // The interval of a median of fewer notes is not to be trusted.
  private static final int LEAST_NOTES_TO_LEAD = 8;

  private final Analysis analysis;
  private final List<Part> parts;

  private final Summary summary;
  private final LeftOut leftOut;

  public PartsText(Analysis analysis, List<Part> parts) {
    this.analysis = analysis;
    this.parts = parts;
    summary = analysis.summary(parts);
    leftOut = new LeftOut(parts, NoteFilter.of(analysis.settings()));
  }

  /** Of the soloist if there is one, and else of all parts. */
  public static PartsText ofWhole(Analysis analysis) {
    return new PartsText(analysis, PartNames.leading(analysis));
  }

  /** All that is said of them, with the weightiest first. */
  public List<Fact> facts() {
    Optional<TypicalVibrato> typical = TypicalVibrato.of(analysis, parts);
    Optional<Estimate> hz = summary.medianRateHz();
    Optional<Estimate> cents = summary.medianExtentCents();
    String r = Decimals.format(summary.extentLevelCorrelation().orElse(Double.NaN), 2);
    return List.of(
        Fact.of("Caution", caution()),
        Fact.of("Vibrato", joined("; ", amount(true), shareWithDoubtful()), shareOfTime()),
        leftOut.fact(),
        Fact.of(
            "Rate",
            Facts.withSpread(hz.map(RATE::of).orElse(""), Figure.RATE_HZ, summary),
            typical.flatMap(usual -> hz.map(usual::ofRate)).orElse("")),
        Fact.of(
            "Extent",
            Facts.withSpread(cents.map(EXTENT::of).orElse(""), Figure.EXTENT_CENTS, summary),
            typical.flatMap(usual -> cents.map(usual::ofExtent)).orElse("")),
        Fact.of(
            "Level",
            when(!r.isEmpty(), "r = " + r + " with extent (the correlation across notes)")),
        Fact.of(
            "Slides", slides(), summary.medianSlideDurationS().map(SLIDE_DURATION::of).orElse("")));
  }

  /** The main figures in a few lines, under the facts of the whole. */
  Fact brief(String name, String heading) {
    String duration = summary.medianSlideDurationS().map(SLIDE_DURATION::brief).orElse("");
    return Fact.of(
        name,
        joined(": ", heading, amount(false)),
        medians(),
        named("slides", Words.present(slides(), duration)),
        named("left out", leftOut.fact().lines()));
  }

  private static String named(String name, List<String> lines) {
    return when(!lines.isEmpty(), name + ": " + String.join("; ", lines));
  }

  /** What must be said before the figures, if they rest on a handful or a minority of the notes. */
  String caution() {
    int judged = summary.notesJudged();
    int tried = summary.notes() - summary.notesLeftOut(Reason.SKIPPED);
    if (summary.share().isEmpty() || (2 * judged >= tried && judged >= LEAST_NOTES_TO_LEAD)) {
      return "";
    }
    return judged < tried
        ? "only %s of %s notes could be judged with confidence, so what follows may not hold for the rest"
            .formatted(judged, tried)
        : "only " + count(judged, "note") + " could be judged, too few to speak for a performance";
  }

  /** How much vibrato there is. What is doubtful or cannot be judged is never called none. */
  String amount(boolean namingInterval) {
    int withVibrato = summary.notesWithVibrato();
    String judged = count(summary.notesJudged(), "judged note");
    Optional<Estimate> share = summary.share();
    if (!parts.isEmpty() && parts.stream().allMatch(Part::hasFixedPitch)) {
      return "not measured, since the score names an instrument of fixed pitch";
    }
    if (withVibrato > 0 && share.isPresent()) {
      String percent = namingInterval ? PERCENT.of(share.get()) : PERCENT.brief(share.get());
      return Facts.share(withVibrato, summary.notesJudged(), percent);
    }
    if (withVibrato > 0 || summary.vibratoS() > 0) {
      // What a silent film lists are passages, which need not be notes.
      String notes = count(withVibrato, RecordingText.isSilentFilm(analysis) ? "passage" : "note");
      return TOTAL_TIME.of(summary.vibratoS()) + when(withVibrato > 0, " in " + notes) + addedUp();
    }
    if (leftOut.doubtfulWithVibrato() > 0 || summary.doubtfulVibratoS() > 0) {
      return "all that was found is doubtful"
          + when(share.isPresent(), ", beside " + judged + " without");
    }
    if (summary.notes() > 0 && summary.notesJudged() == 0) {
      return "cannot tell, since no note could be judged with confidence";
    }
    if (!summary.hasEveryNote()) {
      return RecordingText.isSilentFilm(analysis) ? "none could be seen" : "none found";
    }
    return share
        .map(none -> "none in " + judged + " (" + PERCENT.interval(none) + ")")
        .orElse("cannot tell, since no note was found");
  }

  private boolean hasShare() {
    return summary.notesWithVibrato() > 0 && summary.hasEveryNote();
  }

  /** Empty unless the doubtful notes would change the share. */
  private String shareWithDoubtful() {
    double withVibrato = summary.notesWithVibrato();
    String without = PERCENT.of(withVibrato / summary.notesJudged());
    String with =
        PERCENT.of(
            (withVibrato + leftOut.doubtfulWithVibrato())
                / (summary.notesJudged() + summary.notesDoubtful()));
    return when(hasShare() && !with.equals(without), with + " with the doubtful notes");
  }

  private String shareOfTime() {
    return when(
        hasShare() && summary.timeShare().isPresent(),
        "%s of the judged notes' time, %s of %s%s"
            .formatted(
                PERCENT.of(summary.timeShare().orElse(0)),
                TOTAL_TIME.number(summary.vibratoS()),
                TOTAL_TIME.of(summary.judgedS()),
                addedUp()));
  }

  private String addedUp() {
    return when(summary.hasOverlaps(), ", adding up what sounds at once");
  }

  String medians() {
    return joined(
        ", ",
        summary.medianRateHz().map(RATE::brief).orElse(""),
        summary.medianExtentCents().map(EXTENT::brief).orElse(""));
  }

  /** The time of playing is known only where every note is listed. */
  private String slides() {
    double perMinute = summary.slidesPerMinute().orElse(Double.NaN);
    return when(
        !Double.isNaN(perMinute),
        Facts.slides(
            summary,
            when(perMinute > 0 && summary.hasEveryNote(), SLIDES_PER_MINUTE.of(perMinute))));
  }
}
