package undula.present.text;

import static undula.present.text.FigureText.DURATION;
import static undula.present.text.Words.joined;
import static undula.present.text.Words.when;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import undula.io.files.Decimals;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Reason;
import undula.music.Verdict;

/** One note in words. */
public record NoteText(Note note, Part part, NoteFilter filter) {
  static final String DOUBTFUL = "Doubtful, and left out of the summary.";

  /** The note as played, or else as the score has it. Empty if neither is known. */
  public String name() {
    return name(note);
  }

  static String name(Note note) {
    return withSharp(note.name().isEmpty() ? note.place().note() : note.name());
  }

  static String withSharp(String name) {
    return name.replace('#', '♯');
  }

  /** Such as "2" or "1.33". Empty without a score. */
  public String beat() {
    return withoutZeros(note.place().beat());
  }

  private static String withoutZeros(double value) {
    return Decimals.format(value, 2).replaceFirst("\\.?0+$", "");
  }

  /** Such as "A4 at 0:12.0, bar 3, beat 1". */
  public String title() {
    String bar = note.place().bar();
    return (name().isEmpty() ? "Passage" : name())
        + " at "
        + Words.clock(note.time().startS())
        + when(!bar.isEmpty(), ", bar " + bar + ", beat " + beat());
  }

  /** Why it is not counted. Empty if it is. */
  public Optional<Reason> reason() {
    return filter.reason(note, part);
  }

  /** Whether it has a verdict that summaries leave out. */
  public boolean isDoubtful() {
    return reason().equals(Optional.of(Reason.DOUBTFUL));
  }

  /** In a word or two, such as "yes, doubtful", "trill" or "cannot tell, short". */
  public String verdict() {
    String found = note.hasVibrato() ? "yes" : "no";
    return reason()
        .map(
            reason ->
                switch (reason) {
                  case DOUBTFUL -> found + ", doubtful";
                  case FIXED -> "fixed pitch";
                  case SKIPPED, ORNAMENT -> LabelText.ofUnjudged(note);
                  default -> LabelText.ofUnjudged(note) + ", " + reason.text();
                })
        .orElse(found + when(note.override().isPresent(), ", forced"));
  }

  /** That of a verdict which was found, and else NaN. */
  public double confidence() {
    return note.verdict() == Verdict.CANNOT_TELL || note.override().isPresent()
        ? Double.NaN
        : figure(Figure.CONFIDENCE);
  }

  /** All that is said of it, with those of the slides that lead into or out of it. */
  public String sentences(List<SlideText> slides, double a4Hz) {
    double deviationCents = figure(Figure.DEVIATION_CENTS);
    double levelDb = figure(Figure.LEVEL_DB);
    return joined(
        " ",
        note.edit().map(edit -> "A person " + edit.text() + " this note.").orElse(""),
        when(
            note.name().isEmpty() && !name().isEmpty(),
            "The score has this note, but its pitch was not found."),
        reason().map(this::whyLeftOut).orElseGet(this::judgement),
        slides.stream().map(slide -> slide.seenFrom(note)).collect(Collectors.joining(" ")),
        "It lasts "
            + DURATION.of(note.time().durationS())
            + when(Double.isFinite(levelDb), ", at " + FigureText.LEVEL.of(levelDb))
            + ".",
        when(
            Double.isFinite(deviationCents),
            "Its centre is %s cents from equal temperament at A = %s Hz."
                .formatted(Words.signed(deviationCents), Pitch.A4.format(a4Hz))));
  }

  private String whyLeftOut(Reason reason) {
    String since = "It cannot be told whether this note has vibrato, since ";
    return switch (reason) {
      case DOUBTFUL -> DOUBTFUL + " " + judgement();
      case SKIPPED -> "Skipped by a person, and left out of the summary.";
      case FIXED -> "The instrument's pitch is fixed, so it has no vibrato.";
      case ORNAMENT ->
          "A "
              + note.ornament().map(Ornament::text).orElse("trill or tremolo")
              + ", so it cannot be told whether it has vibrato.";
      case SHORT -> since + "it is too short.";
      case UNSTEADY -> since + "its pitch is not held, or swings outside the limits.";
      case UNHEARD -> since + "too little of it was heard.";
      case UNCLEAR -> since + "the evidence is even.";
      case FLUTTER -> since + "its swing may be the wow or flutter of the tape or disc.";
    };
  }

  private String judgement() {
    boolean yes = note.hasVibrato();
    return joined(
        " ",
        note.override().isPresent()
            ? "A person ruled that it has " + when(!yes, "no ") + "vibrato."
            : when(!yes, "No vibrato."),
        when(yes, vibrato()),
        ofConfidence(confidence()));
  }

  static String ofConfidence(double confidence) {
    return when(
        Double.isFinite(confidence),
        "The confidence is " + FigureText.CONFIDENCE.of(confidence) + ".");
  }

  private String vibrato() {
    if (Double.isNaN(figure(Figure.RATE_HZ))) {
      return "No cycles were found to measure.";
    }
    double cycles = figure(Figure.CYCLES);
    String delay = DURATION.of(figure(Figure.DELAY_S));
    String trend = note.extentTrend();
    return joined(
            ", ",
            FigureText.RATE.withMargin(figure(Figure.RATE_HZ), figure(Figure.RATE_MARGIN_HZ)),
            FigureText.EXTENT.withMargin(
                figure(Figure.EXTENT_CENTS), figure(Figure.EXTENT_MARGIN_CENTS)),
            when(Double.isFinite(cycles), withoutZeros(cycles) + " cycles"),
            when(!delay.isEmpty() && !delay.equals(DURATION.of(0)), "after a delay of " + delay))
        + "."
        + when(!trend.isEmpty(), " The extent " + trend.replace("steady", "is steady") + ".");
  }

  /** NaN if unknown. */
  public double figure(Figure figure) {
    return note.figures().orNaN(figure);
  }
}
