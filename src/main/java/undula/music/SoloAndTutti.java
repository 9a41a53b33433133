package undula.music;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Divides a recording by its soloist's notes. What is neither solo nor tutti is a rest. */
final class SoloAndTutti {
  // A breath, or a bar's rest, is shorter.
  private static final double LONGEST_GAP_S = 3;
  // Below the median of the solo stretches. The softest 1 % of a concerto lies 20 to 24 dB below.
  private static final double SILENCE_DB = 25;

  private SoloAndTutti() {}

  static List<Interval> solo(Part soloist) {
    return joined(soloist.notes().stream().map(Note::time).toList());
  }

  /** Where something sounds for longer than a gap may last, outside the solo stretches. */
  static List<Interval> tutti(Analysis analysis, Spectrogram picture) {
    List<Interval> solo = analysis.soloStretches();
    int[] soloDb =
        solo.stream()
            .flatMapToInt(time -> columns(analysis, picture, time.startS(), time.endS()))
            .map(picture::peakDb)
            .sorted()
            .toArray();
    if (soloDb.length == 0) {
      return List.of();
    }
    double silenceDb = soloDb[soloDb.length / 2] - SILENCE_DB;
    List<Interval> tutti = new ArrayList<>();
    for (int i = 0; i <= solo.size(); i++) {
      double fromS = i == 0 ? analysis.startS() : solo.get(i - 1).endS();
      double toS = i == solo.size() ? analysis.endS() : solo.get(i).startS();
      List<Interval> sounding =
          columns(analysis, picture, fromS, toS)
              .filter(column -> picture.peakDb(column) > silenceDb)
              .mapToDouble(column -> analysis.startS() + column * picture.stepS())
              .mapToObj(startS -> new Interval(startS, startS + picture.stepS()))
              .toList();
      // A hall's tail and the breath before the next note do not add up to a tutti.
      for (Interval time : joined(sounding)) {
        long count =
            sounding.stream()
                .filter(each -> each.startS() >= time.startS() && each.endS() <= time.endS())
                .count();
        if (count * picture.stepS() > LONGEST_GAP_S) {
          tutti.add(time);
        }
      }
    }
    return List.copyOf(tutti);
  }

  static boolean hasSound(Analysis analysis, Spectrogram picture) {
    double thresholdDb = analysis.settings().get("level-threshold");
    return IntStream.range(0, picture.columns())
        .map(picture::peakDb)
        .anyMatch(db -> db > thresholdDb);
  }

  /** Those that lie wholly between two times. */
  private static IntStream columns(
      Analysis analysis, Spectrogram picture, double fromS, double toS) {
    return IntStream.range(
        (int) Math.max(0, Math.ceil((fromS - analysis.startS()) / picture.stepS())),
        (int) Math.min(picture.columns(), (toS - analysis.startS()) / picture.stepS()));
  }

  private static List<Interval> joined(List<Interval> times) {
    List<Interval> joined = new ArrayList<>();
    for (Interval time :
        times.stream().sorted(Comparator.comparingDouble(Interval::startS)).toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && time.startS() - joined.get(last).endS() <= LONGEST_GAP_S) {
        Interval before = joined.get(last);
        joined.set(last, new Interval(before.startS(), Math.max(before.endS(), time.endS())));
      } else {
        joined.add(time);
      }
    }
    return List.copyOf(joined);
  }
}
