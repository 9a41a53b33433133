package undula.present.text;

import static undula.present.text.Words.count;
import static undula.present.text.Words.joined;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import undula.music.CorrectionCounts;
import undula.music.Figure;
import undula.music.Summary;

/** The phrases that the summary of a recording and that of a group of recordings both have. */
public final class Facts {
  /** Fewer notes have no middle half to speak of. */
  public static final int LEAST_NOTES_FOR_SPREAD = 4;

  private Facts() {}

  /** Such as "15 of 20 judged notes, 75 %". */
  public static String share(long withVibrato, int judged, String percent) {
    return withVibrato + " of " + count(judged, "judged note") + ", " + percent;
  }

  /**
   * A median rate or extent, and the quartiles of the notes that it is of.
   *
   * @param median empty if unknown
   */
  public static String withSpread(String median, Figure figure, Summary summary) {
    long measured =
        summary.vibratoNotes().stream()
            .filter(note -> note.figures().get(figure).isPresent())
            .count();
    if (measured < LEAST_NOTES_FOR_SPREAD) {
      return median;
    }

    return median
        + "; the middle half of the notes: "
        + (figure == Figure.RATE_HZ ? FigureText.RATE : FigureText.EXTENT)
            .range(
                summary.percentile(figure, 25).orElseThrow(),
                summary.percentile(figure, 75).orElseThrow());
  }

  /** How many slides count, such as "12 in all; 3.4 a minute of playing". They were measured. */
  public static String slides(Summary summary, String perMinute) {
    int count = summary.slides().orElse(0);
    String none = summary.slidesDoubtful() > 0 ? "only doubtful ones" : "none";
    return joined("; ", count == 0 ? none : count + " in all", perMinute);
  }

  /** What a person has corrected, such as "2 notes added, 1 deleted". Empty if nothing. */
  public static String corrections(CorrectionCounts counts) {
    List<String> kinds = new ArrayList<>();
    ObjIntConsumer<String> add =
        (kind, notes) -> {
          if (notes > 0) {
            kinds.add((kinds.isEmpty() ? count(notes, "note") : "" + notes) + " " + kind);
          }
        };
    add.accept("added", counts.added());
    add.accept("changed", counts.changed());
    add.accept("deleted", counts.deleted());
    add.accept("overridden", counts.overridden());
    return String.join(", ", kinds);
  }
}
