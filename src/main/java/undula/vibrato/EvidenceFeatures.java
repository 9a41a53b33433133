package undula.vibrato;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.vibrato.Evidence.Cue;

/** The inputs of the {@link Calibration}. After any change here, it must be fitted again. */
final class EvidenceFeatures {
  private final DoubleStream.Builder values = DoubleStream.builder();

  private EvidenceFeatures() {}

  static double[] ofPassage(Line line, Passage passage, Cycles cycles, Evidence evidence) {
    EvidenceFeatures features = new EvidenceFeatures();
    Span frames = passage.span();
    double extentCents = Math.max(1, cycles.extentCents());
    features.addSource(evidence);
    features.addLog(1 - passage.confidence(), 0.03);
    features.addCycles(cycles, extentCents);
    features.addEdges(line.row(Line.Row.CENTS), frames, cycles, extentCents);
    features.addLevel(frames.of(line.row(Line.Row.LEVEL_DB)), passage.periodFrames());
    features.addCues(evidence, frames);
    double[] correction = evidence.of(Cue.CORRECTION_CENTS, frames);
    features.addLog(Series.spread(correction) / extentCents, 0.01);
    features.add(Series.correlation(correction, 0, cycles.modulationCents(), 0, frames.length()));
    features.add(Series.mean(cycles.centreCents()));
    if (evidence.source().isEnsemble()) {
      features.addRivalSwing(evidence, frames, cycles.modulationCents(), passage.periodFrames());
    }
    return features.values.build().toArray();
  }

  static double[] ofStraight(Line line, Span frames, Evidence evidence) {
    EvidenceFeatures features = new EvidenceFeatures();
    double[] cents = frames.of(line.row(Line.Row.CENTS));
    double[] periods = new double[cents.length];
    Arrays.fill(periods, Scan.USUAL_PERIOD_FRAMES);
    double[] centre = Series.meanOverPeriod(cents, periods);
    double[] swing = Arrays.stream(MathArrays.ebeSubtract(cents, centre)).map(Math::abs).toArray();
    features.addSource(evidence);
    features.addLog(frames.length(), 0);
    features.addLog(Series.median(swing), 0.3);
    features.addLog(Series.quantile(swing, 0, swing.length, 0.85), 0.3);
    features.addLog(Series.spread(centre), 1);
    features.addLevel(frames.of(line.row(Line.Row.LEVEL_DB)), periods);
    features.addCues(evidence, frames);
    features.addLog(Series.spread(evidence.of(Cue.CORRECTION_CENTS, frames)), 0.3);
    features.add(Series.mean(cents));
    if (evidence.source().isEnsemble()) {
      features.addRivalSwing(evidence, frames, MathArrays.ebeSubtract(cents, centre), periods);
    }
    return features.values.build().toArray();
  }

  static double[] ofTemplates(
      double[] saliences, double[] ratesHz, double[] extentsCents, int templates) {
    EvidenceFeatures features = new EvidenceFeatures();
    features.addLog(templates, 0);
    features.addLog(saliences.length, 0);
    features.add(Series.mean(saliences));
    features.add(Series.max(saliences, 0, saliences.length));
    features.addLog(Series.median(ratesHz), 0);
    features.addLog(Series.spread(ratesHz), 0.1);
    features.addLog(Series.median(extentsCents), 0);
    features.addLog(Series.spread(extentsCents), 2);
    return features.values.build().toArray();
  }

  private void add(double value) {
    values.add(value);
  }

  private void addLog(double value, double floor) {
    add(Math.log(Math.max(0, value) + floor));
  }

  private void addLogit(double probability) {
    add(Math.log((probability + 0.003) / (1.003 - probability)));
  }

  private void addSource(Evidence evidence) {
    for (Evidence.Source source : Evidence.Source.values()) {
      if (source.isEnsemble() == evidence.source().isEnsemble()) {
        add(source == evidence.source() ? 1 : 0);
      }
    }
  }

  /** How many the cycles are, and how alike. */
  private void addCycles(Cycles cycles, double extentCents) {
    int halves = cycles.halfCycles();
    double[] lengths =
        IntStream.range(0, halves).mapToDouble(i -> cycles.time(i + 1) - cycles.time(i)).toArray();
    double[] extents = IntStream.range(0, halves).mapToDouble(cycles::extentCents).toArray();
    addLog(halves, 0);
    addLog(cycles.measured().length(), 0);
    addLog(cycles.fittedRateHz(), 0);
    addLog(extentCents, 0);
    addLog(Series.spread(lengths) / Series.mean(lengths), 0.02);
    addLog(Series.max(lengths, 0, halves) / Series.median(lengths) - 1, 0.03);
    addLog(Series.spread(extents) / extentCents, 0.03);
    addLog(Series.quantile(extents, 0, halves, 0) / extentCents, 0.05);
    addLog(1 - cycles.sinusoidLikeness(), 0.005);
    add(cycles.middleShare());
    addLog(Series.spread(cycles.centreCents()) / extentCents, 0.03);
    addLog(roughness(cycles.modulationCents()) / extentCents, 0.01);
    // Another recording may end a half cycle sooner or later, and its figures move by about this.
    addLog(edgeEffect(lengths), 0.002);
    addLog(edgeEffect(extents), 0.002);
  }

  private static double edgeEffect(double[] ofHalves) {
    double mean = Series.mean(ofHalves);
    int count = ofHalves.length;
    double first = Series.mean(ofHalves, 0, 2) / mean - 1;
    double last = Series.mean(ofHalves, count - 2, count) / mean - 1;
    return Math.hypot(first, last) / count;
  }

  /** What lies in the cycle before the passage, and in the one after. */
  private void addEdges(double[] cents, Span frames, Cycles cycles, double extentCents) {
    int period = (int) Math.round(2 * cycles.lengthFrames() / cycles.measured().length());
    double[] likeness = new double[2];
    for (int side = 0; side < 2; side++) {
      int outer = side == 0 ? frames.from() - period : frames.to();
      int inner = side == 0 ? frames.from() : frames.to() - period;
      boolean sounds =
          Math.min(outer, inner) >= 0 && Math.max(outer, inner) + period <= cents.length;
      double spread = sounds ? Series.spread(new Span(outer, outer + period).of(cents)) : 0;
      // Only a swing of about the same size could be taken for more of the passage.
      double size = spread / extentCents;
      likeness[side] =
          size > 0
              ? Series.correlation(cents, outer, cents, inner, period)
                  * 2
                  * size
                  / (1 + size * size)
              : 0;
    }
    add(Math.max(likeness[0], likeness[1]));
    add(Math.min(likeness[0], likeness[1]));
  }

  /** Bow strokes and beats bend the pitch, and an echo or another sound roughens the level. */
  private void addLevel(double[] levelsDb, double[] periodFrames) {
    double[] trendDb = Series.meanOverPeriod(levelsDb, periodFrames);
    addLog(Series.spread(MathArrays.ebeSubtract(levelsDb, trendDb)), 0.1);
    addLog(roughness(levelsDb), 0.02);
    add((trendDb[trendDb.length - 1] - trendDb[0]) / 10);
  }

  /** What changes faster than a vibrato can. */
  private static double roughness(double[] values) {
    return Series.spread(MathArrays.ebeSubtract(values, Series.smooth(values, 1)));
  }

  private void addCues(Evidence evidence, Span frames) {
    int count = frames.length();
    for (Cue cue :
        List.of(Cue.SINUSOID_FIT, Cue.SUPPORT, Cue.VIBRATO_PROBABILITY, Cue.PITCH_PROBABILITY)) {
      double[] shares = evidence.of(cue, frames);
      addLogit(Series.quantile(shares, 0, count, 0.2));
      addLogit(Series.mean(shares));
      addLogit(Series.quantile(shares, 0, count, 0.8));
    }
    addLogit(Series.mean(evidence.of(Cue.RIDGE_PROBABILITY, frames)));
    addLogit(Series.mean(evidence.of(Cue.COHERENCE, frames)));
    if (evidence.source().isEnsemble()) {
      addEnsembleCues(evidence, frames);
    } else {
      addSoloistCues(evidence, frames);
    }
  }

  private void addEnsembleCues(Evidence evidence, Span frames) {
    for (Cue cue :
        List.of(
            Cue.NOTE_PROBABILITY,
            Cue.OWN_SHARE,
            Cue.CLEARNESS,
            Cue.PLAYER_VIBRATO_SHARE,
            Cue.RIVAL_OWN_SHARE)) {
      addLogit(Series.mean(evidence.of(cue, frames)));
    }
    add(3 * Series.mean(evidence.of(Cue.UNISON, frames)));
  }

  /** A swing in step with that of a note on the same harmonics may be borrowed from it. */
  private void addRivalSwing(
      Evidence evidence, Span frames, double[] swingCents, double[] periodFrames) {
    if (!evidence.has(Cue.RIVAL_CENTS)) {
      DoubleStream.of(0, 0, Double.NaN).forEach(values);
      return;
    }
    double[] cents = evidence.of(Cue.RIVAL_CENTS, frames);
    double[] rivals = MathArrays.ebeSubtract(cents, Series.meanOverPeriod(cents, periodFrames));
    double overlap = Series.mean(evidence.of(Cue.RIVAL_OVERLAP, frames));
    add(3 * overlap);
    add(3 * overlap * Series.correlation(rivals, 0, swingCents, 0, cents.length));
    addLog(Series.spread(rivals) / (Series.spread(swingCents) + 1), 0.1);
  }

  private void addSoloistCues(Evidence evidence, Span frames) {
    addLog(Series.mean(evidence.of(Cue.REGISTER_WEIGHT, frames)), 0);
    addLog(Series.mean(evidence.of(Cue.FAMILY_WEIGHT, frames)), 0);
    addLog(Series.mean(evidence.of(Cue.RIVAL_ACTIVITY, frames)), 0.01);
    addLog(Series.mean(evidence.of(Cue.RIVAL_REGISTER, frames)), 0.0003);
    add(Series.median(evidence.of(Cue.RELATIVE_MIX_LEVEL_DB, frames)));
    addLog(-Series.median(evidence.of(Cue.HARMONIC_SHARE_DB, frames)), 0.1);
    add(Series.median(evidence.of(Cue.RELATIVE_LEVEL_DB, frames)));
  }
}
