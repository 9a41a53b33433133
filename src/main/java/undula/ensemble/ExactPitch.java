package undula.ensemble;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Span;
import undula.music.Settings;
import undula.pitch.Demodulator;
import undula.pitch.Harmonics;
import undula.pitch.Levels;
import undula.vibrato.NoteVibrato;

/** Measures a note's pitch from the harmonics that the masks leave to it. */
final class ExactPitch {
  // A note has ended once it stays this far below its loudest.
  private static final double ENDED_DB = 22;
  private static final int LEAST_FRAMES = 4;
  private static final int LEAST_CLEAR_FRAMES = 10;
  // Beside 1 for a clear harmonic.
  private static final double SHARED_TRUST = 0.3;

  private final Demodulator demodulator;
  private final int firstFrame;
  private final boolean published;

  ExactPitch(Sound sound, Settings settings) {
    demodulator = new Demodulator(sound);
    firstFrame = sound.firstFrame();
    published = NoteVibrato.isPublished(settings);
  }

  Heard of(Heard note, List<Heard> others) {
    if (!note.isFound()) {
      return note;
    }
    Shares shares = new Shares(note, others);
    double[][] own = new double[Shares.HARMONICS][];
    Arrays.setAll(own, h -> shares.of(h + 1));
    Harmonics harmonics =
        demodulator.refine(
            note.frames().from() - firstFrame, note.cents(), found -> weights(found, own, shares));
    double[][] weights = weights(harmonics, own, shares);
    double[] cents = harmonics.cents(weights);
    double[] power = new double[cents.length];
    double total = 1e-30;
    double ownTotal = 0;
    for (int h = 0; h < weights.length; h++) {
      for (int i = 0; i < power.length; i++) {
        power[i] += own[h][i] * harmonics.power()[h][i];
        total += weights[h][i];
        ownTotal += weights[h][i] * own[h][i];
      }
    }
    double[] levelsDb = Arrays.stream(power).map(Levels::db).toArray();
    Span kept = sounding(levelsDb);

    return new Heard(
        note.entry(),
        kept.shifted(note.frames().from()),
        Series.median(kept.of(cents)),
        kept.of(cents),
        kept.of(levelsDb),
        envelope(harmonics, own),
        ownTotal / total);
  }

  private double[][] weights(Harmonics harmonics, double[][] own, Shares shares) {
    double[][] weights = published ? harmonics.weights() : harmonics.weightsInMix();
    for (int h = 0; h < weights.length; h++) {
      double[] trust =
          published
              ? own[h]
              : MathArrays.ebeMultiply(
                  MathArrays.ebeMultiply(own[h], own[h]), shares.independence(harmonics, h + 1));
      weights[h] = MathArrays.ebeMultiply(weights[h], trust);
    }
    return weights;
  }

  private static Span sounding(double[] levelsDb) {
    double least = Series.max(levelsDb, 0, levelsDb.length) - ENDED_DB;
    int to = levelsDb.length;
    while (to > LEAST_FRAMES && levelsDb[to - 1] < least) {
      to--;
    }
    return new Span(0, to);
  }

  /**
   * A harmonic's strength is read where it is clear. One that is always shared is taken to be like
   * its clear neighbours, or like its share of what sounds there.
   */
  private static double[] envelope(Harmonics harmonics, double[][] own) {
    int count = harmonics.count();
    double[] heard = new double[count];
    double[] sure = new double[count];
    double[] left = new double[count];
    for (int h = 0; h < count; h++) {
      double[] clear = Arrays.stream(own[h]).map(share -> Math.pow(share, 6) + 1e-30).toArray();
      double weight = Arrays.stream(clear).sum();
      heard[h] = MathArrays.linearCombination(clear, harmonics.power()[h]) / weight + 1e-20;
      double share = MathArrays.linearCombination(clear, own[h]) / weight;
      sure[h] = Math.pow(share, 4) * Math.min(1, weight / LEAST_CLEAR_FRAMES);
      left[h] = share * heard[h] + 1e-20;
    }
    double[] power = new double[count];
    for (int h = 0; h < count; h++) {
      double sum = SHARED_TRUST * Math.log(left[h]);
      double weight = SHARED_TRUST;
      for (int k = Math.max(0, h - 2); k < Math.min(count, h + 3); k++) {
        double trust = sure[k] / (1 + Math.abs(k - h));
        sum += trust * Math.log(heard[k] * Math.pow((k + 1.0) / (h + 1), 2));
        weight += trust;
      }
      power[h] = sure[h] * heard[h] + (1 - sure[h]) * Math.min(heard[h], Math.exp(sum / weight));
    }
    return power;
  }
}
