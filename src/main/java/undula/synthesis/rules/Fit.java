package undula.synthesis.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import undula.music.Curve;
import undula.music.Parameter;
import undula.music.Settings;
import undula.signal.Series;
import undula.signal.UnusableInput;

/**
 * A style fitted to a performance, and how well it does on notes that the fit did not see.
 *
 * @param errors the standard error of each value that was fitted; NaN if there are too few notes
 * @param contests the fitted rules, the best constant vibrato, and the standard one
 */
public record Fit(
    Settings style, Map<Parameter, Double> errors, int notes, List<Contest> contests) {
  private static final int FOLDS = 5;

  /**
   * RMS errors over 10 ms frames: of the rate where there is vibrato, and of the extent throughout.
   */
  public record Contest(String name, double rateHz, double extentCents) {}

  /**
   * Fits a style.
   *
   * @throws IllegalArgumentException if no note that counts has vibrato
   */
  public static Fit of(List<Observed> all, Reading reading, boolean scored) {
    Map<Parameter, Double> values = StyleFit.of(all, reading, scored);
    if (!values.containsKey(Style.RATE)) {
      boolean doubtful = all.stream().anyMatch(note -> note.note().hasVibrato() && !note.counted());
      throw new UnusableInput(
          "no note has enough vibrato to fit a style to"
              + (doubtful
                  ? ", once the doubtful ones are left out (see --min-confidence and --min-note-length)"
                  : ""));
    }
    List<Observed> telling = all.stream().filter(Observed::isTelling).toList();
    int folds = Math.min(FOLDS, telling.size());
    List<Map<Parameter, Double>> fits = new ArrayList<>();
    double[][] sums = new double[3][4];
    for (int fold = 0; fold < folds && folds > 1; fold++) {
      Set<Observed> unseen = everyNth(telling, fold, folds);
      Set<Observed> alsoLeftOut =
          everyNth(all.stream().filter(note -> !note.isTelling()).toList(), fold, folds);
      List<Observed> seen =
          all.stream()
              .filter(note -> !unseen.contains(note) && !alsoLeftOut.contains(note))
              .toList();
      Map<Parameter, Double> fitted = StyleFit.of(seen, reading, scored);
      fits.add(fitted);
      double[] constant = bestConstant(seen.stream().filter(Observed::isTelling).toList());
      for (Observed note : telling.stream().filter(unseen::contains).toList()) {
        Envelope ruled =
            note.ruled(parameter -> fitted.getOrDefault(parameter, parameter.defaultValue()));
        addErrors(sums[0], note.measured(), ruled);
        addErrors(sums[1], note.measured(), ruled.constant(constant[0], constant[1]));
        addErrors(
            sums[2],
            note.measured(),
            ruled.constant(Style.RATE.defaultValue(), Style.EXTENT.defaultValue()));
      }
    }
    Settings style = Style.USUAL;
    Map<Parameter, Double> errors = new HashMap<>();
    for (Map.Entry<Parameter, Double> entry : values.entrySet()) {
      style = style.with(entry.getKey().id(), entry.getValue());
      // The jackknife.
      double[] each =
          fits.stream().mapToDouble(fit -> fit.getOrDefault(entry.getKey(), Double.NaN)).toArray();
      errors.put(
          entry.getKey(),
          folds < FOLDS ? Double.NaN : Series.spread(each) * (folds - 1) / Math.sqrt(folds));
    }
    List<String> names = List.of("fitted rules", "best constant", "6 Hz, ±20 cents");
    return new Fit(
        style,
        errors,
        telling.size(),
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    new Contest(
                        names.get(i),
                        Math.sqrt(sums[i][0] / sums[i][1]),
                        Math.sqrt(sums[i][2] / sums[i][3])))
            .toList());
  }

  private static Set<Observed> everyNth(List<Observed> notes, int first, int stride) {
    Set<Observed> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    IntStream.iterate(first, i -> i < notes.size(), i -> i + stride)
        .mapToObj(notes::get)
        .forEach(chosen::add);
    return chosen;
  }

  private static double[] bestConstant(List<Observed> notes) {
    double rateHz =
        notes.stream()
            .map(Observed::measured)
            .flatMapToDouble(
                note ->
                    IntStream.range(0, note.ratesHz().length)
                        .filter(i -> note.extentsCents()[i] > 0)
                        .mapToDouble(i -> note.ratesHz()[i]))
            .average()
            .orElse(Style.RATE.defaultValue());
    return new double[] {
      rateHz,
      notes.stream()
          .flatMapToDouble(note -> Arrays.stream(note.measured().extentsCents()))
          .average()
          .orElse(0)
    };
  }

  private static void addErrors(double[] sums, MeasuredEnvelope measured, Envelope model) {
    for (int i = 0; i < measured.extentsCents().length; i++) {
      if (measured.extentsCents()[i] > 0) {
        sums[0] += Math.pow(measured.ratesHz()[i] - model.rateHz(Curve.timeS(i)), 2);
        sums[1]++;
      }
      sums[2] += Math.pow(measured.extentsCents()[i] - model.extentCents(Curve.timeS(i)), 2);
      sums[3]++;
    }
  }
}
