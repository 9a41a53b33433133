package undula.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import undula.export.Tables;
import undula.media.Decimals;

/** A comparison in figures. */
public final class ComparisonTables {
  private ComparisonTables() {}

  public static void groups(List<Group> groups, OutputStream out) throws IOException {
    CSVPrinter csv = Tables.printer(out);
    csv.printRecord(
        "group",
        "recordings",
        "notes_with_vibrato",
        "rate_hz",
        "rate_low_hz",
        "rate_high_hz",
        "rate_coverage",
        "extent_cents",
        "extent_low_cents",
        "extent_high_cents",
        "extent_coverage");
    for (Group group : groups) {
      Stream<String> figures =
          Stream.of(
                  group.estimate(Recording.Sounded::rateHz),
                  group.estimate(Recording.Sounded::extentCents))
              .flatMap(each -> Stream.of(each.median(), each.low(), each.high(), each.coverage()))
              .map(value -> Decimals.format(value, 3));
      csv.printRecord(
          Stream.concat(
              Stream.of(
                  Tables.asText(group.name()),
                  "" + group.estimate(Recording.Sounded::rateHz).recordings(),
                  "" + group.notes()),
              figures));
    }
    csv.flush();
  }

  /** One line, without its end. */
  public static String text(Group group) {
    Group.Estimate rate = group.estimate(Recording.Sounded::rateHz);
    if (rate.recordings() == 0) {
      return group.name() + ": no vibrato";
    }
    String sure =
        rate.recordings() > 1 ? "; intervals of " + (int) (100 * rate.coverage()) + " %" : "";
    return group.name()
        + ": "
        + text(rate, 2)
        + " Hz, ±"
        + text(group.estimate(Recording.Sounded::extentCents), 1)
        + " cents; "
        + rate.recordings()
        + (rate.recordings() == 1 ? " recording" : " recordings")
        + sure;
  }

  private static String text(Group.Estimate estimate, int decimals) {
    return estimate.recordings() == 0
        ? "?"
        : Decimals.format(estimate.median(), decimals)
            + (estimate.recordings() > 1
                ? " ("
                    + Decimals.format(estimate.low(), decimals)
                    + " to "
                    + Decimals.format(estimate.high(), decimals)
                    + ")"
                : "");
  }

  /** Whether most notes of the shortest performance stand at the same place in each other one. */
  public static boolean shareAScore(List<Recording> recordings) {
    List<Set<List<String>>> places =
        recordings.stream()
            .map(
                each ->
                    each.notes().stream().map(Recording.Sounded::place).collect(Collectors.toSet()))
            .toList();
    Set<List<String>> shortest = Collections.min(places, Comparator.comparingInt(Set::size));
    return places.stream()
        .allMatch(other -> 2 * shortest.stream().filter(other::contains).count() > shortest.size());
  }

  /**
   * A row for each note of the score and each time that it is played, with two columns for each
   * recording.
   */
  public static void noteByNote(List<Recording> recordings, List<String> names, OutputStream out)
      throws IOException {
    Map<List<String>, String[]> rows = new LinkedHashMap<>();
    for (int i = 0; i < recordings.size(); i++) {
      Map<List<String>, Integer> times = new HashMap<>();
      for (Recording.Sounded note : recordings.get(i).notes()) {
        List<String> key =
            Stream.concat(
                    note.place().stream().map(Tables::asText),
                    Stream.of("" + times.merge(note.place(), 1, Integer::sum)))
                .toList();
        String[] cells =
            rows.computeIfAbsent(
                key,
                fresh -> Collections.nCopies(2 * recordings.size(), "").toArray(String[]::new));
        cells[2 * i] = Decimals.format(note.rateHz(), 3);
        cells[2 * i + 1] = Decimals.format(note.extentCents(), 2);
      }
    }
    CSVPrinter csv = Tables.printer(out);
    csv.printRecord(
        Stream.concat(
            Stream.of("part", "bar", "beat", "score_note", "time_played"),
            names.stream().flatMap(name -> Stream.of("rate_hz " + name, "extent_cents " + name))));
    for (Map.Entry<List<String>, String[]> row : rows.entrySet()) {
      csv.printRecord(Stream.concat(row.getKey().stream(), Arrays.stream(row.getValue())));
    }
    csv.flush();
  }
}
