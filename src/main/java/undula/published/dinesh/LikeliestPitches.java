package undula.published.dinesh;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import undula.music.Pitch;
import undula.pipeline.model.Players;
import undula.signal.Sound;

/** The multi-pitch estimation of Duan, Pardo and Zhang (2010). */
public final class LikeliestPitches {
  // The paper smooths over 90 ms either side.
  private static final int SMOOTHING_STEPS = 4;

  private LikeliestPitches() {}

  /** The pitches in cents, for every second frame of a sound. */
  public static List<double[]> in(Sound sound, PitchModel model, Players players) {
    List<PeakFrame> frames = PeakFrame.of(sound);
    List<float[]> pitches =
        IntStream.range(0, frames.size())
            .mapToObj(
                at ->
                    model
                        .likelihood()
                        .pitches(
                            frames.get(at),
                            players.playing(sound.firstFrame() + at * PeakFrame.HOP_FRAMES),
                            players.isWatched()))
            .toList();
    return IntStream.range(0, pitches.size()).mapToObj(at -> smoothed(pitches, at)).toList();
  }

  /** The pitches that the frames around agree on most, as many as those frames have on average. */
  private static double[] smoothed(List<float[]> frames, int at) {
    Map<Float, Double> votes = new LinkedHashMap<>();
    double count = 0;
    // From the frame itself outwards, so that a pitch keeps its own value there.
    for (int apart = 0;
        Math.abs(apart) <= SMOOTHING_STEPS;
        apart = apart > 0 ? -apart : 1 - apart) {
      double weight = (SMOOTHING_STEPS + 1.0 - Math.abs(apart)) / Math.pow(SMOOTHING_STEPS + 1, 2);
      for (float cents : frames.get(Math.max(0, Math.min(frames.size() - 1, at + apart)))) {
        votes.merge(
            votes.keySet().stream()
                .filter(known -> Pitch.isSameNote(known, cents))
                .findFirst()
                .orElse(cents),
            weight,
            Double::sum);
        count += weight;
      }
    }
    return votes.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(Math.round(count))
        .mapToDouble(Map.Entry::getKey)
        .toArray();
  }
}
