package undula.music;

import java.util.Optional;
import undula.internal.Internal;

/**
 * Which verdicts count in a summary. The others are doubtful: the tables list them, and labels and
 * plots mark them.
 */
public record NoteFilter(double minConfidence, double minLengthS) {
  public static final Parameter MIN_CONFIDENCE =
      Parameter.number(
          "min-confidence",
          "Least confidence",
          "",
          0,
          1,
          0.8,
          "A verdict that is less likely to be right is marked as doubtful, and summaries leave it out");
  public static final Parameter MIN_NOTE_LENGTH =
      Parameter.number(
          "min-note-length",
          "Least note length",
          "s",
          0,
          10,
          0,
          "A shorter note is marked as doubtful, and summaries leave it out");

  public static final NoteFilter DEFAULT =
      new NoteFilter(MIN_CONFIDENCE.defaultValue(), MIN_NOTE_LENGTH.defaultValue());

  // Values are rounded as in the tables, so that a stored result is filtered as a fresh one is.
  private static final double CONFIDENCE_STEPS = Math.pow(10, Figure.CONFIDENCE.decimals());
  private static final double LENGTH_ROUNDING_S = 0.0005;

  public static NoteFilter of(Settings settings) {
    return new NoteFilter(settings.get(MIN_CONFIDENCE), settings.get(MIN_NOTE_LENGTH));
  }

  /** Whether a note has a verdict, yes or no, and that verdict counts. */
  public boolean counts(Note note) {
    return note.verdict() != Verdict.CANNOT_TELL
        && counts(confidence(note.figures()), note.time().durationS());
  }

  /** Why a note of a part is not counted. Empty if it is. */
  public Optional<Reason> reason(Note note, Part part) {
    if (part.hasFixedPitch()) {
      return Optional.of(Reason.FIXED);
    }
    if (note.verdict() != Verdict.CANNOT_TELL) {
      return counts(note) ? Optional.empty() : Optional.of(Reason.DOUBTFUL);
    }
    if (note.isSkipped()) {
      return Optional.of(Reason.SKIPPED);
    }
    return Optional.of(
        note.ornament().isPresent()
            ? Reason.ORNAMENT
            : note.figures().reason().orElse(Reason.UNCLEAR));
  }

  /**
   * Whether a verdict of this confidence counts, for a note of this length.
   *
   * @hidden
   */
  @Internal
  public boolean counts(double confidence, double noteLengthS) {
    return isConfident(confidence) && noteLengthS >= minLengthS - LENGTH_ROUNDING_S;
  }

  /**
   * Whether a passage of a part counts: it must be confident itself, and so must the note that it
   * lies in, if there is one.
   */
  public boolean counts(Region region, Part part) {
    return !part.hasFixedPitch()
        && isConfident(confidence(region.figures()))
        && part.noteOf(region).map(this::counts).orElse(true);
  }

  /** Whether a slide is confident enough to count. */
  public boolean counts(Slide slide) {
    return isConfident(slide.confidence());
  }

  private static double confidence(Figures figures) {
    return figures.get(Figure.CONFIDENCE).orElse(1);
  }

  private boolean isConfident(double confidence) {
    return Math.round(confidence * CONFIDENCE_STEPS) / CONFIDENCE_STEPS >= minConfidence;
  }
}
