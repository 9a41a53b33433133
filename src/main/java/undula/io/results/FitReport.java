package undula.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import undula.io.files.Decimals;
import undula.music.Note;
import undula.music.Parameter;
import undula.signal.Series;
import undula.synthesis.rules.Fit;
import undula.synthesis.rules.Observed;
import undula.synthesis.rules.Stages;
import undula.synthesis.rules.Style;

/** What {@code fit} prints and writes. */
public final class FitReport {
  private static final String STAGES_HEADER =
      "part,start_s,end_s,note,charge,delay_s,attack_s,sustain_s,release_s,"
          + "sustain_rate_hz,sustain_extent_cents,vibrato,counted";

  private FitReport() {}

  /** Indented lines, each with its line end. */
  public static String text(Fit fit) {
    StringBuilder text = new StringBuilder();
    for (Parameter parameter : Style.PARAMETERS) {
      Double error = fit.errors().get(parameter);
      String spread =
          error == null || error.isNaN()
              ? ""
              : " (standard error " + Decimals.format(error, 2) + ")";
      String value =
          error == null
              ? "not fitted"
              : (Decimals.format(fit.style().get(parameter), 2) + " " + parameter.unit()).strip()
                  + spread;
      text.append(String.format(Locale.ROOT, "  %-16s %s\n", parameter.id(), value));
    }
    Fit.Contest rules = fit.contests().get(0);
    if (Double.isNaN(rules.rateHz())) {
      return text + "  There are too few long notes to test the fit.\n";
    }
    text.append("  RMS error on " + fit.notes() + " long notes, each left out of its fit:\n");

    for (Fit.Contest each : fit.contests()) {
      text.append(
          String.format(
              Locale.ROOT,
              "    %-16s %5.2f Hz %6.2f cents\n",
              each.name(),
              each.rateHz(),
              each.extentCents()));
    }
    Fit.Contest constant = fit.contests().get(1);
    return text
        + "  Of the variance that the best constant leaves, the rules explain %s %% in rate and %s %% in extent.\n"
            .formatted(
                percent(rules.rateHz(), constant.rateHz()),
                percent(rules.extentCents(), constant.extentCents()));
  }

  private static long percent(double error, double baseline) {
    return Math.round(100 * (1 - Math.pow(error / baseline, 2)));
  }

  public static void stages(List<Observed> notes, OutputStream out) throws IOException {
    CSVPrinter csv = Tables.printer(out);
    csv.printRecord(Stream.of(STAGES_HEADER.split(",", -1)));
    for (Observed observed : notes) {
      Note note = observed.note();
      csv.print(observed.part().number());
      csv.print(Decimals.format(note.time().startS(), 3));
      csv.print(Decimals.format(note.time().endS(), 3));
      csv.print(note.name());
      csv.print(Decimals.format(observed.charge(), 1));
      for (double value : observed.stages().map(Stages::values).orElse(Series.unknown(6))) {
        csv.print(Decimals.format(value, 2));
      }
      csv.printRecord(Column.verdict(note), observed.counted() ? "yes" : "no");
    }
    csv.flush();
  }
}
