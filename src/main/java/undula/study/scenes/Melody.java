package undula.study.scenes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import undula.io.tables.LabelledNote;
import undula.music.Interval;
import undula.music.Pitch;
import undula.music.Verdict;
import undula.signal.Series;

/** A random tune in a major key, with the exact pitch and level of every millisecond. */
final class Melody {
  static final int POINTS_PER_S = 1000;
  private static final List<Integer> MAJOR_SCALE = List.of(0, 2, 4, 5, 7, 9, 11);
  private static final double REST_S = 0.5;
  private static final double GLIDE_S = 0.03;
  private static final double VIBRATO_RISE_S = 0.08;
  private static final double ATTACK_S = 0.04;

  // A shorter note has too few cycles for anyone to judge.
  private static final double SHORTEST_JUDGED_S = 0.5;

  private final Timbre timbre;
  private final Random random;
  private final int tonicMidi;
  private final double tuningCents;
  private final double usualRateHz;
  private final double[] cents;
  private final double[] gains;
  private final List<LabelledNote> notes = new ArrayList<>();

  Melody(Timbre timbre, double durationS, Random random) {
    this.timbre = timbre;
    this.random = random;
    tonicMidi = timbre.lowestMidi + random.nextInt(5);
    tuningCents = random.nextDouble(-15, 15);
    usualRateHz = random.nextDouble(5, 7);
    cents = Series.unknown(point(durationS));
    gains = new double[cents.length];
    int degree = 4;
    for (double timeS = REST_S; timeS < durationS - 3; ) {
      int count = random.nextInt(4, 8);
      for (int i = 0; i < count && timeS < durationS - 3; i++) {
        degree = nextDegree(degree);
        double lengthS =
            random.nextInt(4) == 0 ? random.nextDouble(0.2, 0.35) : random.nextDouble(0.55, 1.7);
        add(new Interval(timeS, timeS + lengthS), centsOf(degree) + random.nextGaussian(0, 5));
        timeS += lengthS;
      }
      timeS += REST_S;
    }
  }

  private static int point(double timeS) {
    return (int) Math.round(timeS * POINTS_PER_S);
  }

  private int nextDegree(int degree) {
    while (true) {
      int next = degree + random.nextInt(-3, 4);
      if (next != degree && next >= 0 && midiOf(next) <= timbre.highestMidi) {
        return next;
      }
    }
  }

  private int midiOf(int degree) {
    return tonicMidi + 12 * Math.floorDiv(degree, 7) + MAJOR_SCALE.get(Math.floorMod(degree, 7));
  }

  /** A degree of the scale, counted from the tonic, in cents above 440 Hz. */
  double centsOf(int degree) {
    return 100 * (midiOf(degree) - 69) + tuningCents;
  }

  private void add(Interval time, double centreCents) {
    boolean judged = time.durationS() >= SHORTEST_JUDGED_S;
    boolean vibrato = judged && random.nextInt(3) > 0;
    double rateHz = usualRateHz + random.nextDouble(-0.5, 0.5);
    double extentCents =
        vibrato ? random.nextDouble(timbre.leastExtentCents, timbre.mostExtentCents) : 0;
    double delayS = random.nextDouble(0, 0.2) * time.durationS();
    // Both drift about the middle of the vibrato, so the labels are their means.
    double rateDrift = random.nextDouble(-0.05, 0.1);
    double extentDrift = random.nextDouble(-0.2, 0.3);
    double levelDb = random.nextDouble(-4, 2);
    double[] wander = wander(point(time.durationS()) + 1);
    int first = point(time.startS());
    double fromCents = Double.isNaN(cents[first - 1]) ? centreCents - 40 : cents[first - 1];
    double phase = 0;
    for (int at = first; at < point(time.endS()); at++) {
      double sinceS = (double) (at - first) / POINTS_PER_S;
      double along = (sinceS - delayS) / (time.durationS() - delayS) - 0.5;
      phase += sinceS < delayS ? 0 : 2 * Math.PI * rateHz * (1 + rateDrift * along) / POINTS_PER_S;
      double swing =
          ramp((sinceS - delayS) / VIBRATO_RISE_S)
              * extentCents
              * (1 + extentDrift * along)
              * Math.sin(phase);
      cents[at] =
          fromCents
              + ramp(sinceS / GLIDE_S) * (centreCents + swing + wander[at - first] - fromCents);
      double swellDb = 4 * Math.sin(Math.PI * sinceS / time.durationS());
      gains[at] =
          Math.pow(10, (levelDb + swellDb) / 20)
              * ramp(Math.min(sinceS, time.durationS() - sinceS) / ATTACK_S + 0.2);
    }
    Verdict verdict = vibrato ? Verdict.YES : judged ? Verdict.NO : Verdict.CANNOT_TELL;
    notes.add(
        new LabelledNote(
            time,
            Pitch.hz(centreCents),
            verdict,
            vibrato ? rateHz : Double.NaN,
            vibrato ? extentCents : Double.NaN));
  }

  private static double ramp(double share) {
    return 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, Math.min(1, share)));
  }

  /** No player holds a pitch exactly: slow noise of about 2 cents, and quick noise of 1. */
  private double[] wander(int points) {
    double[] noise = DoubleStream.generate(random::nextGaussian).limit(points).toArray();
    double[] slow = Series.smooth(noise, 100);
    double[] quick = Series.smooth(noise, 8);
    Arrays.setAll(noise, i -> 38 * slow[i] + 5 * quick[i]);
    return noise;
  }

  Timbre timbre() {
    return timbre;
  }

  List<LabelledNote> notes() {
    return notes;
  }

  int points() {
    return cents.length;
  }

  /** NaN in a rest. */
  double hz(int point) {
    return Pitch.hz(cents[point]);
  }

  /** 0 in a rest, and beyond the end. */
  double gain(int point) {
    return point < gains.length ? gains[point] : 0;
  }
}
