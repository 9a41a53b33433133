package undula.pipeline.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import undula.music.Pitch;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.signal.Levels;
import undula.signal.Series;
import undula.signal.Span;

/** Shares out the power where the harmonics of several notes meet. */
final class SoftMasks {
  // The width of the filter that a harmonic is measured through, and how far a pitch may be off.
  private static final double FILTER_HZ = 18;
  private static final double ERROR_SHARE = 0.004;
  private static final int ROUNDS = 3;
  private static final int LEAST_CLEAR_FRAMES = 10;
  // Beside 1 for a clear harmonic.
  private static final double SHARED_TRUST = 0.3;

  private SoftMasks() {}

  /** Leaves each note the level and the spectrum that are its own. Each round knows the last. */
  static void shareOut(List<MeasuredNote> notes, List<MeasuredNote> known) {
    Map<MeasuredNote, Double> hz = new LinkedHashMap<>();
    Stream.concat(notes.stream(), known.stream())
        .forEach(note -> hz.put(note, Pitch.hz(note.medianCents())));
    for (MeasuredNote note : hz.keySet()) {
      if (!note.has(Row.OWN_SHARE)) {
        note.setOwnPowers(new double[] {Math.pow(10, Series.median(note.row(Row.LEVEL_DB)) / 10)});
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      List<double[][]> shares = notes.stream().map(note -> ownShares(note, hz)).toList();
      for (int i = 0; i < notes.size(); i++) {
        notes.get(i).setOwnPowers(ownPowers(notes.get(i).partials().powers(), shares.get(i)));
        if (round == ROUNDS - 1) {
          keepOwnLevel(notes.get(i), shares.get(i));
        }
      }
    }
  }

  /** For each harmonic and frame, by the power that each note is expected to have there. */
  private static double[][] ownShares(MeasuredNote note, Map<MeasuredNote, Double> hz) {
    double[][] leaks = new double[note.partials().powers().length][note.frames()];
    double ownHz = hz.getOrDefault(note, 0.0);
    hz.forEach(
        (other, otherHz) -> {
          Span both = note.span().within(other.span()).shifted(-note.span().from());
          for (int h = 1; h <= leaks.length && both.length() > 0 && !other.equals(note); h++) {
            int partial = (int) Math.max(1, Math.rint(h * ownHz / otherHz));
            double off =
                (partial * otherHz - h * ownHz) / Math.hypot(FILTER_HZ, ERROR_SHARE * h * ownHz);
            double leak = Math.exp(-off * off) * other.ownPower(partial) / note.ownPower(h);
            for (int i = both.from(); i < both.to(); i++) {
              leaks[h - 1][i] += leak;
            }
          }
        });
    Arrays.stream(leaks).forEach(row -> Arrays.setAll(row, i -> 1 / (1 + row[i])));
    return leaks;
  }

  /**
   * A harmonic's power is read where it is clear. One that is always shared is taken to be like its
   * clear neighbours, or like its share of what sounds there.
   */
  private static double[] ownPowers(double[][] powers, double[][] ownShares) {
    int count = powers.length;
    double[] heard = new double[count];
    double[] sure = new double[count];
    double[] left = new double[count];
    for (int h = 0; h < count; h++) {
      double weight = 0;
      double share = 0;
      for (int i = 0; i < powers[h].length; i++) {
        double cube = ownShares[h][i] * ownShares[h][i] * ownShares[h][i];
        double clearness = cube * cube + 1e-30;
        weight += clearness;
        heard[h] += clearness * powers[h][i];
        share += clearness * ownShares[h][i];
      }
      heard[h] = heard[h] / weight + 1e-20;
      sure[h] = Math.pow(share / weight, 4) * Math.min(1, weight / LEAST_CLEAR_FRAMES);
      left[h] = share / weight * heard[h] + 1e-20;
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

  private static void keepOwnLevel(MeasuredNote note, double[][] shares) {
    double[][] powers = note.partials().powers();
    double[] levelsDb = note.row(Row.LEVEL_DB);
    double[] meanShares = new double[levelsDb.length];
    for (int i = 0; i < levelsDb.length; i++) {
      double own = 1e-30;
      double all = 1e-30;
      for (int h = 0; h < powers.length; h++) {
        own += shares[h][i] * powers[h][i];
        all += powers[h][i];
        meanShares[i] += shares[h][i] / powers.length;
      }
      levelsDb[i] += Levels.db(own / all);
    }
    note.set(Row.OWN_SHARE, meanShares);
  }
}
