package undula.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import undula.music.Pitch;
import undula.pipeline.measure.F0Refiner;
import undula.pipeline.measure.Interference;
import undula.signal.Span;

/**
 * The soft masks of one note. Harmonics that meet are shared out by the power that each is expected
 * to have.
 */
final class SoftMasks implements Interference {
  /** A hall may ring with a note for so long. */
  static final int ECHO_FRAMES = 60;

  // The width of the filter that a harmonic is measured through, and how far a contour may be off.
  private static final double FILTER_HZ = 18;
  private static final double ERROR_SHARE = 0.004;
  private static final double ECHO_POWER = 0.3;
  // The room is not known: an echo may be near for long, and is taken to be strong only briefly.
  private static final double NEAR_DECAY_FRAMES = 25;
  private static final double POWER_DECAY_FRAMES = 7;
  private static final double FAR_FILTERS = 2.5;

  /** Another note, in the frames that it has in common with this one or rings into. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Rival(EnsembleNote note, Span frames, double[] hz, double[] swingCents) {}

  private final EnsembleNote note;
  private final Span frames;
  private final double[] hz;
  private final List<Rival> rivals = new ArrayList<>();
  private final Map<Integer, Overlap> overlaps = new HashMap<>();

  /** For the frames of a note's hypothesis, and the refiner's margins. */
  SoftMasks(EnsembleNote note, List<EnsembleNote> others) {
    this.note = note;
    frames = note.hypothesis().frames().widened(F0Refiner.MARGIN_FRAMES);
    hz = Arrays.stream(note.centsIn(frames)).map(Pitch::hz).toArray();
    for (EnsembleNote other : others) {
      Span both = frames.within(new Span(other.frames().from(), other.frames().to() + ECHO_FRAMES));
      if (both.length() > 0) {
        double[] cents = other.centsIn(both);
        int echoFrom = Math.max(0, other.frames().to() - both.from());
        Arrays.fill(cents, Math.min(echoFrom, cents.length), cents.length, other.centreCents());
        rivals.add(
            new Rival(
                other,
                both,
                Arrays.stream(cents).map(Pitch::hz).toArray(),
                Arrays.stream(cents).map(each -> each - other.centreCents()).toArray()));
      }
    }
  }

  @Override
  public Overlap at(int harmonic) {
    return overlaps.computeIfAbsent(harmonic, this::overlap);
  }

  /** The share of a harmonic, counted from 1, that is the note's own in each frame. */
  double[] ownShare(int harmonic) {
    return Arrays.stream(at(harmonic).share()).map(share -> 1 - share).toArray();
  }

  private Overlap overlap(int harmonic) {
    int count = hz.length;
    Overlap overlap =
        new Overlap(new double[count], new double[count], new double[count], new double[count]);
    double[] strongest = new double[count];
    double centreHz = harmonic * Pitch.hz(note.centreCents());
    double filterHz = Math.hypot(FILTER_HZ, ERROR_SHARE * centreHz);
    for (Rival rival : rivals) {
      int partial = (int) Math.max(1, Math.rint(centreHz / Pitch.hz(rival.note.centreCents())));
      double power = rival.note.power(partial) / note.power(harmonic);
      for (int k = 0, i = rival.frames.from() - frames.from(); k < rival.hz.length; k++, i++) {
        double offHz = partial * rival.hz[k] - harmonic * hz[i];
        if (Math.abs(offHz) > FAR_FILTERS * filterHz) {
          continue;
        }
        double near = Math.exp(-offHz * offHz / (filterHz * filterHz));
        double leak = near * power;
        int since = rival.frames.from() + k - rival.note.frames().to();
        if (since >= 0) {
          near *= 2 * ECHO_POWER * Math.exp(-since / NEAR_DECAY_FRAMES);
          leak *= ECHO_POWER * Math.exp(-since / POWER_DECAY_FRAMES);
        }
        overlap.closeness()[i] = Math.max(overlap.closeness()[i], near);
        overlap.share()[i] += leak;
        if (leak > strongest[i]) {
          strongest[i] = leak;
          overlap.offCents()[i] = Pitch.CENTS_PER_NEPER * offHz / (harmonic * hz[i]);
          overlap.swingCents()[i] = rival.swingCents[k];
        }
      }
    }
    Arrays.setAll(overlap.share(), i -> overlap.share()[i] / (1 + overlap.share()[i]));
    return overlap;
  }
}
