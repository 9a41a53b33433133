package undula.present.text;

import undula.io.files.Decimals;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Region;
import undula.music.Slide;
import undula.music.Verdict;

/**
 * The text of every label, in hosts and in files. Scripts parse the label of a found verdict that
 * counts, so it has no suffix. All others end in a remark in brackets. A note's label is read back
 * by {@link undula.io.tables.NoteFile}.
 */
public final class LabelText {
  private static final String DOUBTFUL = " (doubtful)";

  private LabelText() {}

  /** Such as "A4 5.8 Hz ±24 c", "A4" or "A4 (trill)". Never empty, which is a rest in Praat. */
  public static String of(Note note, NoteFilter filter) {
    String vibrato =
        note.hasVibrato() && note.figures().get(Figure.RATE_HZ).isPresent()
            ? figures(
                note.figures().orNaN(Figure.RATE_HZ), note.figures().orNaN(Figure.EXTENT_CENTS))
            : "";
    String forced = note.hasVibrato() ? "yes" : "no";
    return (name(note) + " " + vibrato).strip() + suffix(note, filter, forced);
  }

  /** Such as "5.8 Hz ±24 c" or "5.8 Hz ±24 c (doubtful)". */
  public static String of(Region region, Part part, NoteFilter filter) {
    return ofPassage(region.rateHz(), region.extentCents(), filter.counts(region, part));
  }

  /** Such as "portamento +200 c 120 ms" or "fall -150 c 90 ms (doubtful)". */
  public static String of(Slide slide, NoteFilter filter) {
    return "%s %s%s c %s ms%s"
        .formatted(
            slide.kind().text(),
            slide.intervalCents() > 0 ? "+" : "",
            Decimals.format(slide.intervalCents(), 0),
            Decimals.format(1000 * slide.time().durationS(), 0),
            filter.counts(slide) ? "" : DOUBTFUL);
  }

  /** A note's label without its rate and extent, and without a word that sets an override. */
  public static String ofName(Note note, NoteFilter filter) {
    return name(note) + suffix(note, filter, note.hasVibrato() ? "vibrato" : "straight");
  }

  /** The extent is NaN if unknown. */
  public static String ofPassage(double rateHz, double extentCents, boolean counts) {
    return figures(rateHz, extentCents) + (counts ? "" : DOUBTFUL);
  }

  /**
   * What stands for the verdict of a note that has none: "skipped", its ornament, or "cannot tell".
   */
  public static String ofUnjudged(Note note) {
    return note.isSkipped() ? "skipped" : note.ornament().map(Ornament::text).orElse("cannot tell");
  }

  private static String suffix(Note note, NoteFilter filter, String forced) {
    if (note.verdict() == Verdict.CANNOT_TELL) {
      return " (" + ofUnjudged(note) + ")";
    }
    if (note.override().isPresent()) {
      return " (forced " + forced + ")";
    }
    return filter.counts(note) ? "" : DOUBTFUL;
  }

  private static String name(Note note) {
    return note.name().isEmpty() ? "note" : note.name();
  }

  private static String figures(double rateHz, double extentCents) {
    return Words.joined(
        " ", FigureText.SHORT_RATE.of(rateHz), FigureText.SHORT_EXTENT.of(extentCents));
  }
}
