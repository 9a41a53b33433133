package undula.study.batch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOBiConsumer;
import undula.io.files.Drafts;
import undula.io.results.AudacityLabels;
import undula.io.results.NotesMidi;
import undula.io.results.StatisticsTable;
import undula.io.results.Tables;
import undula.io.results.TextGrid;
import undula.music.Analysis;
import undula.present.plot.FigureFormat;
import undula.statistics.Topic;

/**
 * A file that {@code analyse} can write for an input.
 *
 * @param formats all that must be asked for
 */
record ResultFile(String ending, Set<Format> formats, Content content) {
  static final ResultFile NOTES = of(".notes.csv", Format.CSV, Tables::notes);
  static final ResultFile ACTIVITY = of(".activity.csv", Format.CSV, Tables::activity);
  static final ResultFile JSON =
      streamed(".json", Set.of(Format.JSON), (results, warn, out) -> results.writeJson(out));
  static final ResultFile REPORT =
      streamed(".html", Set.of(Format.HTML), (results, warn, out) -> results.writeReport(out));
  static final ResultFile MIDI = of(".mid", Format.MIDI, NotesMidi::write);
  static final ResultFile SESSION_SOUND =
      new ResultFile(".sv.wav", Set.of(Format.SV), (results, warn) -> results::writeSound);
  static final ResultFile DRAWN_FILM =
      new ResultFile(".seen.mp4", Set.of(Format.MP4), (results, warn) -> results::writeFilm);
  static final List<ResultFile> ALL = all();

  /** What a file holds. The consumer is told where it falls short. */
  interface Content {
    Drafts.FileContent of(Results results, Consumer<String> warn);
  }

  private interface Streamed {
    void write(Results results, Consumer<String> warn, OutputStream out) throws IOException;
  }

  private static List<ResultFile> all() {
    List<ResultFile> all =
        new ArrayList<>(
            List.of(
                of(".regions.csv", Format.CSV, Tables::regions),
                NOTES,
                of(".slides.csv", Format.CSV, Tables::slides),
                of(".cycles.csv", Format.CSV, Tables::cycles),
                of(".curves.csv", Format.CSV, Tables::curves),
                ACTIVITY,
                JSON));
    for (FigureFormat figure : FigureFormat.values()) {
      Format format = Format.valueOf(figure.name());
      all.add(
          streamed(
              "." + format.id(),
              Set.of(format),
              (results, warn, out) -> results.writePlot(figure, warn, out)));
      for (Topic topic : Topic.values()) {
        all.add(
            streamed(
                ".statistics-" + topic.id() + "." + format.id(),
                Set.of(Format.STATISTICS, format),
                (results, warn, out) -> results.writeStatistics(topic, figure, warn, out)));
      }
    }
    all.addAll(
        List.of(
            REPORT,
            streamed(
                ".statistics.csv",
                Set.of(Format.STATISTICS),
                (results, warn, out) -> StatisticsTable.of(results.statistics()).writeCsv(out)),
            streamed(
                ".statistics.html",
                Set.of(Format.STATISTICS),
                (results, warn, out) -> results.writeStatistics(out)),
            streamed(".sv", Set.of(Format.SV), (results, warn, out) -> results.writeSession(out)),
            SESSION_SOUND,
            of(".notes.txt", Format.LABELS, AudacityLabels::notes),
            of(".regions.txt", Format.LABELS, AudacityLabels::regions),
            of(".slides.txt", Format.LABELS, AudacityLabels::slides),
            of(".TextGrid", Format.TEXTGRID, TextGrid::write),
            MIDI,
            DRAWN_FILM));
    return List.copyOf(all);
  }

  private static ResultFile of(
      String ending, Format format, IOBiConsumer<Analysis, OutputStream> content) {
    return streamed(
        ending, Set.of(format), (results, warn, out) -> content.accept(results.analysis(), out));
  }

  private static ResultFile streamed(String ending, Set<Format> formats, Streamed content) {
    return new ResultFile(
        ending,
        formats,
        (results, warn) -> Drafts.streamed(out -> content.write(results, warn, out)));
  }

  boolean isFigure() {
    return formats.stream().anyMatch(format -> format.figure().isPresent());
  }

  Path path(Path stem) {
    return stem.resolveSibling(stem.getFileName() + ending);
  }
}
