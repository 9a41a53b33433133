package undula.io.results;

import java.util.List;
import java.util.function.Function;
import undula.music.Analysis;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Region;
import undula.music.Sight;
import undula.music.Slide;
import undula.present.text.LabelText;

/** A note or a passage as other programs show it: a span and a few words. */
record Label(Interval time, String text) {
  static List<Label> ofNotes(Part part, NoteFilter filter) {
    return of(part.notes(), Note::time, note -> LabelText.of(note, filter));
  }

  static List<Label> ofRegions(Part part, NoteFilter filter) {
    return of(part.regions(), Region::time, region -> LabelText.of(region, part, filter));
  }

  static List<Label> ofSlides(Part part, NoteFilter filter) {
    return of(part.slides(), Slide::time, slide -> LabelText.of(slide, filter));
  }

  static List<Label> ofPlaying(Part part) {
    return of(part.sight().map(Sight::activity).orElse(List.of()), time -> time, time -> "plays");
  }

  static List<Label> prefixed(String prefix, List<Label> labels) {
    return of(labels, Label::time, label -> prefix + label.text());
  }

  private static <T> List<Label> of(
      List<T> rows, Function<T, Interval> time, Function<T, String> text) {
    return rows.stream().map(row -> new Label(time.apply(row), text.apply(row))).toList();
  }

  /** What sets a part's labels apart; empty for a lone part. */
  static String prefix(Analysis analysis, Part part) {
    return analysis.parts().size() == 1
        ? ""
        : (part.number() + " " + part.name()).replaceAll("[\\p{Cc}\\u2028\\u2029]", " ").strip()
            + ": ";
  }
}
