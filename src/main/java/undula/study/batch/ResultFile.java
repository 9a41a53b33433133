package undula.study.batch;

import java.nio.file.Path;

/** Each file that {@code analyse} can write for an input. */
enum ResultFile {
  REGIONS(Format.CSV, ".regions.csv"),
  NOTES(Format.CSV, ".notes.csv"),
  SLIDES(Format.CSV, ".slides.csv"),
  CURVES(Format.CSV, ".curves.csv"),
  ACTIVITY(Format.CSV, ".activity.csv"),
  JSON(Format.JSON, ".json"),
  PLOT(Format.PNG, ".png"),
  PLOT_SVG(Format.SVG, ".svg"),
  PLOT_PDF(Format.PDF, ".pdf"),
  REPORT(Format.HTML, ".html"),
  SESSION(Format.SV, ".sv"),
  SESSION_SOUND(Format.SV, ".sv.wav"),
  NOTE_LABELS(Format.LABELS, ".notes.txt"),
  REGION_LABELS(Format.LABELS, ".regions.txt"),
  SLIDE_LABELS(Format.LABELS, ".slides.txt"),
  TEXT_GRID(Format.TEXTGRID, ".TextGrid"),
  DRAWN_FILM(Format.MP4, ".seen.mp4");

  final Format format;
  final String ending;

  ResultFile(Format format, String ending) {
    this.format = format;
    this.ending = ending;
  }

  Path path(Path stem) {
    return stem.resolveSibling(stem.getFileName() + ending);
  }
}
