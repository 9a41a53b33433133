package undula.study.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Programs;

/** Holds the accuracy on the generated scenes to the table in docs/accuracy.md. */
class ScenesIT {
  // Another processor may round a sum otherwise, and so tip one note of a group.
  private static final double SHARE_SLACK = 0.015;
  private static final double ERROR_SLACK = 1.1;

  @Test
  void noFigureIsWorseThanTheManualStates(@TempDir Path folder) throws Exception {
    String printed = Programs.undula(Map.of(), "evaluate", "--out", folder).out();
    System.out.print(printed);
    String manual = Files.readString(Path.of("docs/accuracy.md"));

    for (Metric metric : Metric.values()) {
      assertThat(row(printed, metric))
          .hasSize(4)
          .zipSatisfy(
              row(manual, metric),
              (now, stated) -> {
                var figure = assertThat(now).as(metric.column());
                switch (metric) {
                  case RECORDINGS, NOTES_JUDGED -> figure.isEqualTo(stated);
                  case GHOST_SHARE, SURE_AND_WRONG ->
                      figure.isLessThanOrEqualTo(stated + SHARE_SLACK);
                  case RATE_ERROR_MEDIAN_HZ,
                      RATE_ERROR_P90_HZ,
                      EXTENT_ERROR_MEDIAN_PERCENT,
                      EXTENT_ERROR_P90_PERCENT ->
                      figure.isLessThanOrEqualTo(stated * ERROR_SLACK);
                  default -> figure.isGreaterThanOrEqualTo(stated - SHARE_SLACK);
                }
              });
    }
  }

  private static List<Double> row(String text, Metric metric) {
    String line =
        text.lines()
            .filter(each -> each.startsWith(metric.column() + " "))
            .findFirst()
            .orElseThrow();
    return Stream.of(line.split(" +")).skip(1).map(Double::valueOf).toList();
  }
}
