package undula.extractor;

import undula.media.Decimals;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Region;
import undula.music.Verdict;

/**
 * The text of every label, in hosts and in files. Scripts parse the label of a verdict that counts,
 * so it has no suffix. All others end in a remark in brackets.
 */
public final class LabelText {
  private static final String DOUBTFUL = " (doubtful)";

  private LabelText() {}

  /** Such as "A4 5.8 Hz ±24 c", "A4" or "A4 (trill)". Never empty, which is a rest in Praat. */
  public static String of(Note note, NoteFilter filter) {
    String vibrato =
        note.hasVibrato()
            ? figures(
                note.figures().orNaN(Figure.RATE_HZ), note.figures().orNaN(Figure.EXTENT_CENTS))
            : "";
    return orNote((note.name() + " " + vibrato).strip()) + suffix(note, filter);
  }

  /** Such as "5.8 Hz ±24 c" or "5.8 Hz ±24 c (doubtful)". */
  public static String of(Region region, Part part, NoteFilter filter) {
    return ofPassage(region.rateHz(), region.extentCents(), filter.counts(region, part));
  }

  /** A note's label without its rate and extent. */
  public static String ofName(Note note, NoteFilter filter) {
    return orNote(note.name()) + suffix(note, filter);
  }

  /** The extent is NaN if unknown. */
  public static String ofPassage(double rateHz, double extentCents, boolean counts) {
    return figures(rateHz, extentCents) + (counts ? "" : DOUBTFUL);
  }

  /** What stands for the verdict of a note that has none: its ornament, or "cannot tell". */
  public static String ofUnjudged(Note note) {
    return note.ornament().map(Ornament::text).orElse("cannot tell");
  }

  private static String suffix(Note note, NoteFilter filter) {
    if (note.verdict() == Verdict.CANNOT_TELL) {
      return " (" + ofUnjudged(note) + ")";
    }
    return filter.counts(note) ? "" : DOUBTFUL;
  }

  private static String orNote(String text) {
    return text.isEmpty() ? "note" : text;
  }

  private static String figures(double rateHz, double extentCents) {
    String extent = Decimals.format(extentCents, 0);
    return Decimals.format(rateHz, 1) + " Hz" + (extent.isEmpty() ? "" : " ±" + extent + " c");
  }
}
