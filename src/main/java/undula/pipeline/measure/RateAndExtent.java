package undula.pipeline.measure;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.pipeline.model.Reliability;
import undula.signal.Levels;
import undula.signal.Series;

/** The figures of the vibrato in one or more passages. */
public final class RateAndExtent {
  // Below this share of the level's variance, its phase against the pitch is noise.
  private static final double LEAST_LEVEL_SHARE = 0.25;
  private static final double LEAST_LEVEL_DEPTH_DB = 0.05;

  // What a hand tells by itself.
  private static final List<Figure> OF_TIME =
      List.of(
          Figure.RATE_HZ,
          Figure.RATE_MARGIN_HZ,
          Figure.RATE_SD_HZ,
          Figure.CYCLES,
          Figure.RATE_JITTER_PERCENT,
          Figure.END_RATE_CHANGE_PERCENT,
          Figure.CONFIDENCE);

  private RateAndExtent() {}

  public static Figures of(List<MeasuredPassage> passages) {
    double halves = 0;
    double turns = 0;
    double frames = 0;
    double extents = 0;
    double confidence = 0;
    double rateMargins = 0;
    double extentMargins = 0;
    SimpleRegression growth = new SimpleRegression();
    for (MeasuredPassage passage : passages) {
      Cycles cycles = passage.cycles();
      int measured = cycles.measured().length();
      halves += measured;
      turns += cycles.halfCycles() + 1;
      frames += cycles.lengthFrames();
      extents += cycles.extentCents() * measured;
      Reliability reliability = passage.reliability();
      // A note has vibrato if any of its passages has. Their errors need not cancel.
      confidence = Math.max(confidence, reliability.confidence());
      // The disagreement is a bias, and no chance error, so it adds in full.
      rateMargins += (reliability.rateMarginHz() + cycles.rateDisagreementHz()) * measured;
      extentMargins += reliability.extentMarginShare() * cycles.extentCents() * measured;
      for (int half = cycles.measured().from(); half + 1 < cycles.measured().to(); half++) {
        double timeS = Curve.timeS(passage.span().from() + cycles.time(half + 1));
        growth.addData(timeS, cycleExtentCents(cycles, half));
      }
    }
    List<double[]> periods = perCycle(passages, RateAndExtent::periodFrames);
    List<double[]> widths = perCycle(passages, RateAndExtent::cycleExtentCents);
    double[] ratesHz = Arrays.stream(all(periods)).map(p -> Curve.FRAMES_PER_S / p).toArray();
    Figures figures =
        Figures.NONE
            .with(Figure.RATE_HZ, Curve.FRAMES_PER_S * halves / (2 * frames))
            .with(Figure.EXTENT_CENTS, extents / halves)
            .with(Figure.CONFIDENCE, confidence)
            .with(Figure.RATE_MARGIN_HZ, rateMargins / halves)
            .with(Figure.EXTENT_MARGIN_CENTS, extentMargins / halves)
            // A passage reaches a quarter of a cycle past its first and its last turn.
            .with(Figure.CYCLES, turns / 2)
            .with(Figure.RATE_SD_HZ, Series.spread(ratesHz))
            .with(Figure.EXTENT_SD_CENTS, Series.spread(all(widths)))
            .with(Figure.RATE_JITTER_PERCENT, jitterPercent(periods))
            .with(Figure.EXTENT_JITTER_PERCENT, jitterPercent(widths))
            .with(
                Figure.EXTENT_SLOPE_CENTS_PER_S, growth.getN() > 2 ? growth.getSlope() : Double.NaN)
            .with(Figure.END_RATE_CHANGE_PERCENT, endRateChange(passages.get(passages.size() - 1)));
    return passages.stream().allMatch(MeasuredPassage::scaled)
        ? withShape(figures, passages)
        : ofTime(figures);
  }

  private static Figures ofTime(Figures figures) {
    Figures kept = Figures.NONE;
    for (Figure figure : OF_TIME) {
      kept = kept.with(figure, figures.orNaN(figure));
    }
    return kept;
  }

  private interface CycleMeasure {
    double of(Cycles cycles, int firstHalf);
  }

  private static double periodFrames(Cycles cycles, int half) {
    return cycles.time(half + 2) - cycles.time(half);
  }

  static double cycleExtentCents(Cycles cycles, int half) {
    return (cycles.extentCents(half) + cycles.extentCents(half + 1)) / 2;
  }

  private static List<double[]> perCycle(List<MeasuredPassage> passages, CycleMeasure measure) {
    return passages.stream()
        .map(MeasuredPassage::cycles)
        .map(cycles -> cycles.firstTurns().mapToDouble(turn -> measure.of(cycles, turn)).toArray())
        .toList();
  }

  private static double[] all(List<double[]> values) {
    return MathArrays.concatenate(values.toArray(double[][]::new));
  }

  private static double jitterPercent(List<double[]> values) {
    double changes = 0;
    int count = 0;
    for (double[] ofPassage : values) {
      for (int i = 1; i < ofPassage.length; i++, count++) {
        changes += Math.abs(ofPassage[i] - ofPassage[i - 1]);
      }
    }
    return 100 * changes / count / Series.mean(all(values));
  }

  private static double endRateChange(MeasuredPassage passage) {
    Cycles cycles = passage.cycles();
    int last = cycles.measured().to() - 2;
    return last < 6
        ? Double.NaN
        : 100 * (periodFrames(cycles, last - 6) / periodFrames(cycles, last) - 1);
  }

  /** Projects the modulation and the level on the vibrato's own phase. */
  private static Figures withShape(Figures figures, List<MeasuredPassage> passages) {
    double likeness = 0;
    double inPhase = 0;
    double inQuadrature = 0;
    double levelSquares = 0;
    int frames = 0;
    for (MeasuredPassage passage : passages) {
      Cycles cycles = passage.cycles();
      double[] phases = cycles.phases();
      int from = cycles.inner().from();
      // The detector's periods are a few per cent off, which would leave as much of the swing in
      // the trend.
      double exactness =
          Curve.FRAMES_PER_S / cycles.fittedRateHz() / Series.mean(passage.periods());
      double[] trendDb =
          Series.meanOverPeriod(passage.levelsDb(), MathArrays.scale(exactness, passage.periods()));
      double gain = Levels.gainAt(cycles.rateHz(), passage.levelBlurS());
      for (int i = 0; i < phases.length; i++) {
        double levelDb = (passage.levelsDb()[from + i] - trendDb[from + i]) / gain;
        inPhase += levelDb * Math.cos(phases[i]);
        inQuadrature -= levelDb * Math.sin(phases[i]);
        levelSquares += levelDb * levelDb;
      }
      likeness += phases.length * cycles.sinusoidLikeness();
      frames += phases.length;
    }
    double depthDb = 2 * Math.hypot(inPhase, inQuadrature) / frames;
    boolean follows =
        depthDb > LEAST_LEVEL_DEPTH_DB
            && depthDb * depthDb / 2 > LEAST_LEVEL_SHARE * levelSquares / frames;
    double phaseDeg = Math.toDegrees(Math.atan2(inQuadrature, inPhase));
    return figures
        .with(Figure.SINUSOID_LIKENESS, likeness / frames)
        .with(Figure.LEVEL_DEPTH_DB, depthDb)
        .with(Figure.LEVEL_PHASE_DEG, follows ? phaseDeg : Double.NaN);
  }
}
