package undula.synthesis.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import undula.music.Interval;
import undula.signal.Series;

/**
 * All that the vibrato rules know of one note.
 *
 * @param levelDb its mean, above that of its part's long notes
 * @param slopeDbPerS of its level, without its own shape
 */
record Setting(double durationS, double levelDb, double slopeDbPerS, double charge) {
  /** The settings of one part's notes, in order of time, from their levels on any scale. */
  static List<Setting> of(List<Interval> times, double[] levelsDb, double[] charges) {
    double[] ofLong =
        IntStream.range(0, levelsDb.length)
            .filter(i -> times.get(i).durationS() >= RuleEnvelope.LEAST_NOTE_S)
            .mapToDouble(i -> levelsDb[i])
            .toArray();
    double usualDb = Series.mean(ofLong.length > 0 ? ofLong : levelsDb);
    List<Setting> settings = new ArrayList<>();
    for (int i = 0; i < levelsDb.length; i++) {
      int before = i > 0 && follows(times.get(i - 1), times.get(i)) ? i - 1 : i;
      int after = i + 1 < levelsDb.length && follows(times.get(i), times.get(i + 1)) ? i + 1 : i;
      double slope =
          before == after
              ? 0
              : (levelsDb[after] - levelsDb[before])
                  / (middleS(times.get(after)) - middleS(times.get(before)));
      settings.add(new Setting(times.get(i).durationS(), levelsDb[i] - usualDb, slope, charges[i]));
    }
    return settings;
  }

  private static boolean follows(Interval first, Interval second) {
    return Math.abs(second.startS() - first.endS()) < 0.15
        && middleS(second) > middleS(first) + 0.01;
  }

  private static double middleS(Interval time) {
    return time.startS() + time.durationS() / 2;
  }
}
