package undula.io.results;

import java.util.List;
import undula.music.Analysis;
import undula.music.Interval;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.present.text.LabelText;

/** A note or a passage as other programs show it: a span and a few words. */
record Label(Interval time, String text) {
  static List<Label> ofNotes(Part part, NoteFilter filter) {
    return part.notes().stream()
        .map(note -> new Label(note.time(), LabelText.of(note, filter)))
        .toList();
  }

  static List<Label> ofRegions(Part part, NoteFilter filter) {
    return part.regions().stream()
        .map(region -> new Label(region.time(), LabelText.of(region, part, filter)))
        .toList();
  }

  static List<Label> ofSlides(Part part, NoteFilter filter) {
    return part.slides().stream()
        .map(slide -> new Label(slide.time(), LabelText.of(slide, filter)))
        .toList();
  }

  static List<Label> ofPlaying(Part part) {
    return part.sight().stream()
        .flatMap(sight -> sight.activity().stream())
        .map(time -> new Label(time, "plays"))
        .toList();
  }

  /** What sets a part's labels apart; empty for a lone part. */
  static String prefix(Analysis analysis, Part part) {
    return analysis.parts().size() == 1
        ? ""
        : (part.number() + " " + part.name()).replaceAll("[\\p{Cc}\\u2028\\u2029]", " ").strip()
            + ": ";
  }
}
