package undula.synthesis.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Parameter;
import undula.music.Part;
import undula.signal.Series;
import undula.signal.Span;

/** Fits a style to notes by least squares. A rule that the notes say little about stays near 0. */
final class StyleFit {
  // The measured curves are means over a cycle, so near a passage's ends they cannot follow it.
  private static final int EDGE_FRAMES = 12;
  private static final int STRIDE_FRAMES = 5;
  private static final int ROUNDS = 5;
  // A strength of 1 costs as much as an error of this share in one note.
  private static final double EXTENT_DOUBT = 0.04;
  private static final double RATE_DOUBT = 0.01;
  private static final int LEAST_NOTES_FOR_ARCHES = 6;

  private final List<Observed> notes;
  private final Map<Parameter, Double> values = new HashMap<>();

  private StyleFit(List<Observed> notes) {
    this.notes = notes;
  }

  /** The values that could be fitted. */
  static Map<Parameter, Double> of(List<Observed> notes, Reading reading, boolean scored) {
    StyleFit fit = new StyleFit(notes);
    fit.fitArch(
        Style.PHRASE_LEVEL,
        note -> Reading.ARCH_DB * reading.levelArch(note.written()),
        note -> note.setting().levelDb() - Reading.dynamicDb(note.written()));
    if (scored) {
      fit.fitTiming(reading);
    }
    List<Observed> swinging =
        notes.stream().filter(note -> note.isTelling() && frames(note).length > 0).toList();
    if (!swinging.isEmpty()) {
      fit.fitDelay(swinging);
      fit.fitCurve(
          swinging,
          List.of(Style.RATE, Style.CHARGE_RATE, Style.FINAL_RATE),
          RATE_DOUBT,
          MeasuredEnvelope::ratesHz,
          RuleEnvelope::rateHz);
      fit.fitCurve(
          swinging,
          List.of(Style.EXTENT, Style.LEVEL_EXTENT, Style.CHARGE_EXTENT),
          EXTENT_DOUBT,
          MeasuredEnvelope::extentsCents,
          RuleEnvelope::swingingCents);
    }
    return fit.values;
  }

  private double value(Parameter parameter) {
    return values.getOrDefault(parameter, parameter.defaultValue());
  }

  private void set(Parameter parameter, double value) {
    if (Double.isFinite(value)) {
      values.put(parameter, parameter.nearest(value));
    }
  }

  /** Each part has a level of its own. */
  private void fitArch(
      Parameter rule, ToDoubleFunction<Observed> arch, ToDoubleFunction<Observed> measured) {
    Map<Part, Double> usual =
        notes.stream()
            .collect(Collectors.groupingBy(Observed::part, Collectors.averagingDouble(measured)));
    SimpleRegression line = new SimpleRegression();
    for (Observed note : notes) {
      double above = measured.applyAsDouble(note) - usual.getOrDefault(note.part(), 0.0);
      line.addData(arch.applyAsDouble(note), above);
    }
    set(rule, line.getN() < LEAST_NOTES_FOR_ARCHES ? Double.NaN : line.getSlope());
  }

  /** From the times between the starts of notes that follow each other in the score. */
  private void fitTiming(Reading reading) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 1; i < notes.size(); i++) {
      Observed first = notes.get(i - 1);
      Observed second = notes.get(i);
      double writtenS = second.written().startS() - first.written().startS();
      double heardS = second.note().time().startS() - first.note().time().startS();
      if (first.part().equals(second.part())
          && writtenS > 0
          && heardS > 0
          && Math.abs(second.written().startS() - first.written().endS()) < writtenS / 4) {
        double fromS = first.written().startS();
        DoubleStream timesS =
            IntStream.range(0, 8).mapToDouble(step -> fromS + (step + 0.5) / 8 * writtenS);
        double arch = timesS.map(reading::timingArch).sum() / 8;
        // Once for every 100 ms: a short note is timed less exactly.
        IntStream.rangeClosed(0, (int) Math.min(20, 10 * heardS))
            .forEach(copy -> line.addData(-Reading.ARCH_SLOWING * arch, heardS / writtenS));
      }
    }
    set(
        Style.PHRASE_TIMING,
        notes.size() < LEAST_NOTES_FOR_ARCHES ? Double.NaN : line.getSlope() / line.getIntercept());
  }

  /** By the least absolute error, since a vibrato's start is now and then missed by a cycle. */
  private void fitDelay(List<Observed> swinging) {
    List<Observed> delayed =
        swinging.stream()
            .filter(note -> RuleEnvelope.usualDelayS(note.setting().durationS()) > 0.1)
            .toList();
    double[] fits = new double[201];
    for (Observed note : delayed) {
      double heardS = note.note().figures().orNaN(Figure.DELAY_S);
      for (int i = 0; i < fits.length; i++) {
        fits[i] -= Math.abs(heardS - RuleEnvelope.delayS(i / 100.0, note.setting().durationS()));
      }
    }
    set(
        Style.DELAY,
        delayed.isEmpty() || Double.isNaN(fits[0]) ? Double.NaN : Series.highest(fits) / 100.0);
  }

  /** A curve is measured through a window of a cycle and more, which rounds its corners. */
  private static double asMeasured(DoubleUnaryOperator envelope, int frame) {
    return IntStream.rangeClosed(-2, 2)
            .mapToDouble(i -> envelope.applyAsDouble(Curve.timeS(frame + 4.0 * i)))
            .sum()
        / 5;
  }

  private static int[] frames(Observed note) {
    double[] extents = note.measured().extentsCents();
    return Span.where(extents.length, i -> extents[i] > 0 && note.note().hasVibrato()).stream()
        .map(run -> run.widened(-EDGE_FRAMES))
        .flatMapToInt(
            run -> IntStream.iterate(run.from(), i -> i < run.to(), i -> i + STRIDE_FRAMES))
        .toArray();
  }

  /**
   * Gauss-Newton on the logarithms. The first parameter is the standard value; the rest are rules.
   */
  private void fitCurve(
      List<Observed> swinging,
      List<Parameter> free,
      double doubt,
      Function<MeasuredEnvelope, double[]> curve,
      BiFunction<RuleEnvelope, Double, Double> model) {
    Supplier<double[]> errors =
        () -> {
          DoubleStream.Builder all = DoubleStream.builder();
          for (Observed note : swinging) {
            RuleEnvelope ruled = note.ruled(this::value);
            int[] frames = frames(note);
            // The frames of one note err together, so a long one counts for less than its length.
            double damping = Math.pow(10.0 * frames.length, 0.25);
            for (int i : frames) {
              double modelled = asMeasured(timeS -> model.apply(ruled, timeS), i);
              all.add(Math.log(modelled / curve.apply(note.measured())[i]) / damping);
            }
          }
          free.stream().skip(1).forEach(rule -> all.add(doubt * value(rule)));
          return all.build().toArray();
        };
    for (int round = 0; round < ROUNDS; round++) {
      double[] now = errors.get();
      RealMatrix slopes = MatrixUtils.createRealMatrix(now.length, free.size());
      for (int column = 0; column < free.size(); column++) {
        double value = value(free.get(column));
        values.put(free.get(column), value + 1e-4);
        slopes.setColumn(column, MathArrays.scale(1e4, MathArrays.ebeSubtract(errors.get(), now)));
        values.put(free.get(column), value);
      }
      RealVector step = new QRDecomposition(slopes).getSolver().solve(new ArrayRealVector(now));
      IntStream.range(0, free.size())
          .forEach(i -> set(free.get(i), value(free.get(i)) - step.getEntry(i)));
    }
  }
}
