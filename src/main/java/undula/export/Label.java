package undula.export;

import java.util.List;
import undula.extractor.Feature;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Part;

/** A note or a passage as other programs show it: a span and a few words. */
record Label(Interval time, String text) {
  static List<Label> ofNotes(Part part) {
    return part.notes().stream().map(note -> of(note.time(), note.name(), note.figures())).toList();
  }

  static List<Label> ofNoteNames(Part part) {
    return part.notes().stream().map(note -> of(note.time(), note.name(), Figures.NONE)).toList();
  }

  static List<Label> ofRegions(Part part) {
    return part.regions().stream().map(region -> of(region.time(), "", region.figures())).toList();
  }

  static List<Label> ofPlaying(Part part) {
    return part.sight().stream()
        .flatMap(sight -> sight.activity().stream())
        .map(time -> new Label(time, "plays"))
        .toList();
  }

  /** Such as "A4 5.8 Hz ±24 c". Never empty, which would be a rest in Praat. */
  static Label of(Interval time, String name, Figures figures) {
    String text =
        (name + " " + (figures.get(Figure.RATE_HZ).isPresent() ? Feature.label(figures) : ""))
            .strip();
    return new Label(time, text.isEmpty() ? "note" : text);
  }

  /** What sets a part's labels apart; empty for a lone part. */
  static String prefix(Analysis analysis, Part part) {
    return analysis.parts().size() == 1
        ? ""
        : (part.number() + " " + part.name()).replaceAll("[\\p{Cc}\\u2028\\u2029]", " ").strip()
            + ": ";
  }
}
