package undula.synthesis.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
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
    Errors ofRules = new Errors();
    Errors ofBest = new Errors();
    Errors ofStandard = new Errors();
    for (int fold = 0; fold < folds && folds > 1; fold++) {
      List<Observed> unseen = everyNth(telling, fold, folds);
      Set<Observed> leftOut = Collections.newSetFromMap(new IdentityHashMap<>());
      leftOut.addAll(unseen);
      leftOut.addAll(
          everyNth(all.stream().filter(note -> !note.isTelling()).toList(), fold, folds));
      List<Observed> seen = all.stream().filter(note -> !leftOut.contains(note)).toList();
      Map<Parameter, Double> fitted = StyleFit.of(seen, reading, scored);
      fits.add(fitted);
      Envelope best = bestConstant(seen.stream().filter(Observed::isTelling).toList());
      for (Observed note : unseen) {
        ofRules.add(
            note.measured(), note.ruled(each -> fitted.getOrDefault(each, each.defaultValue())));
        ofBest.add(note.measured(), best);
        ofStandard.add(
            note.measured(), constant(Style.RATE.defaultValue(), Style.EXTENT.defaultValue()));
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
    List<Contest> contests =
        List.of(
            ofRules.contest("fitted rules"),
            ofBest.contest("best constant"),
            ofStandard.contest("6 Hz, ±20 cents"));
    return new Fit(style, errors, telling.size(), contests);
  }

  private static List<Observed> everyNth(List<Observed> notes, int first, int stride) {
    return IntStream.iterate(first, i -> i < notes.size(), i -> i + stride)
        .mapToObj(notes::get)
        .toList();
  }

  private static Envelope bestConstant(List<Observed> notes) {
    DoubleSummaryStatistics ratesHz = new DoubleSummaryStatistics();
    DoubleSummaryStatistics extentsCents = new DoubleSummaryStatistics();
    for (Observed note : notes) {
      double[] cents = note.measured().extentsCents();
      for (int i = 0; i < cents.length; i++) {
        extentsCents.accept(cents[i]);
        if (cents[i] > 0) {
          ratesHz.accept(note.measured().ratesHz()[i]);
        }
      }
    }
    double rateHz = ratesHz.getCount() > 0 ? ratesHz.getAverage() : Style.RATE.defaultValue();
    return constant(rateHz, extentsCents.getAverage());
  }

  private static Envelope constant(double rateHz, double extentCents) {
    return new MeasuredEnvelope(new double[] {rateHz}, new double[] {extentCents}, new double[1]);
  }

  /** The squared errors of one model, frame by frame. */
  private static final class Errors {
    private final Mean rate = new Mean();
    private final Mean extent = new Mean();

    void add(MeasuredEnvelope measured, Envelope model) {
      for (int i = 0; i < measured.extentsCents().length; i++) {
        if (measured.extentsCents()[i] > 0) {
          rate.increment(Math.pow(measured.ratesHz()[i] - model.rateHz(Curve.timeS(i)), 2));
        }
        extent.increment(
            Math.pow(measured.extentsCents()[i] - model.extentCents(Curve.timeS(i)), 2));
      }
    }

    Contest contest(String name) {
      return new Contest(name, Math.sqrt(rate.getResult()), Math.sqrt(extent.getResult()));
    }
  }
}
