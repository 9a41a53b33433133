package undula.study.evaluation;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.lang3.StringUtils;
import undula.io.files.Decimals;
import undula.io.results.Tables;
import undula.io.tables.LabelledNote;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Region;
import undula.music.Verdict;
import undula.study.evaluation.RecordingScore.NoteMatch;

/** The figures of each group and of all recordings, and each labelled note beside its reading. */
public final class EvaluationTables {
  static final List<String> LABEL_COLUMNS =
      List.of("start_s", "end_s", "pitch_hz", "vibrato", "rate_hz", "extent_cents");
  private static final List<Figure> READ =
      List.of(
          Figure.RATE_HZ,
          Figure.EXTENT_CENTS,
          Figure.CONFIDENCE,
          Figure.RATE_MARGIN_HZ,
          Figure.EXTENT_MARGIN_CENTS);
  private static final int NAME_WIDTH = 28;
  private static final int LEAST_WIDTH = 6;

  private record Group(String name, List<RecordingScore> scores) {}

  private final List<RecordingScore> scores;
  private final List<Group> groups = new ArrayList<>();

  public EvaluationTables(List<RecordingScore> scores) {
    this.scores = List.copyOf(scores);
    scores.stream()
        .filter(score -> !score.labels().group().isEmpty())
        .collect(
            Collectors.groupingBy(
                score -> score.labels().group(), TreeMap::new, Collectors.toList()))
        .forEach((name, members) -> groups.add(new Group(name, members)));
    groups.add(new Group("all", this.scores));
  }

  /** For a terminal, with a column for each group. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(line("", Group::name)));
    for (Metric metric : Metric.values()) {
      lines.add(line(metric.column(), group -> metric.text(group.scores())));
    }
    return lines;
  }

  private String line(String name, Function<Group, String> cell) {
    StringBuilder line = new StringBuilder(StringUtils.rightPad(name, NAME_WIDTH));
    for (Group group : groups) {
      int width = 1 + Math.max(LEAST_WIDTH, group.name().length());
      line.append(' ').append(StringUtils.leftPad(cell.apply(group), width));
    }
    return line.toString().stripTrailing();
  }

  public void writeFigures(OutputStream out) throws IOException {
    CSVPrinter csv = Tables.printer(out);
    csv.print("group");
    csv.printRecord(Arrays.stream(Metric.values()).map(Metric::column));
    for (Group group : groups) {
      csv.print(Tables.asText(group.name()));
      csv.printRecord(Arrays.stream(Metric.values()).map(metric -> metric.text(group.scores())));
    }
    csv.flush();
  }

  public void writeNotes(OutputStream out) throws IOException {
    CSVPrinter csv = Tables.printer(out);
    List<String> header = new ArrayList<>(List.of("recording"));
    header.addAll(LABEL_COLUMNS);
    header.addAll(List.of("found", "read_vibrato"));
    READ.forEach(figure -> header.add("read_" + figure.column()));
    csv.printRecord(header);
    for (RecordingScore score : scores) {
      for (NoteMatch note : score.notes()) {
        List<String> row = new ArrayList<>(List.of(Tables.asText(score.labels().name())));
        row.addAll(cells(note.label()));
        row.addAll(List.of(word(note.found()), word(note.passage().isPresent())));
        Figures read = note.passage().map(Region::figures).orElse(Figures.NONE);
        READ.forEach(figure -> row.add(Decimals.format(read.orNaN(figure), figure.decimals())));
        csv.printRecord(row);
      }
    }
    csv.flush();
  }

  static List<String> cells(LabelledNote label) {
    return List.of(
        Decimals.format(label.time().startS(), 3),
        Decimals.format(label.time().endS(), 3),
        Decimals.format(label.pitchHz(), 2),
        label.verdict() == Verdict.CANNOT_TELL ? "" : word(label.verdict() == Verdict.YES),
        Decimals.format(label.rateHz(), 3),
        Decimals.format(label.extentCents(), 2));
  }

  private static String word(boolean yes) {
    return yes ? "yes" : "no";
  }
}
