package undula.published.dinesh;

import java.util.List;
import java.util.function.DoubleConsumer;

/** Learns the likelihood from random chords. The same recordings give the same model. */
public final class PitchTraining {
  // Neighbouring frames are so alike that one in so many is enough.
  private static final int STRIDE = 3;

  private PitchTraining() {}

  /**
   * Learns from the notes of some recordings.
   *
   * @param rounds each is six seconds of chords
   */
  public static PitchModel run(List<List<Sample>> recordings, int rounds, DoubleConsumer progress) {
    PeakLikelihood.Counts counts = new PeakLikelihood.Counts();
    for (int round = 0; round < rounds; round++) {
      Chorale chorale = new Chorale(recordings, round);
      List<PeakFrame> frames = PeakFrame.of(chorale.sound());
      for (int at = 0; at < frames.size(); at += STRIDE) {
        counts.add(frames.get(at), chorale.cents(at * PeakFrame.HOP_FRAMES));
      }
      progress.accept((round + 1.0) / rounds);
    }
    return new PitchModel(counts.model());
  }
}
