package undula.present.plot;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.signal.Range;

/** The pitches that an axis must span: those of all notes but brief ones far from the rest. */
public final class PitchRange {
  // A shorter note is often a scrap of an attack.
  private static final double SHORTEST_S = 0.1;
  // A note is in the core of the range if it is held so long, and is wide enough in a plot to see.
  private static final double HELD_S = 0.5;
  private static final double HELD_SHARE = 0.002;
  // So is every note but those in this share of the sounding time at either end.
  private static final double TAIL_SHARE = 0.1;
  // A fifth admits a melody's brief peaks, and no octave error at the edge of the core.
  private static final double LEAST_REACH_CENTS = 750;

  private PitchRange() {}

  /** From the lowest to the highest centre pitch, in Hz. Empty without notes. */
  public static Optional<Range> hz(List<Part> parts, double durationS) {
    List<Note> rising =
        parts.stream()
            .flatMap(part -> part.notes().stream())
            .filter(
                note -> note.time().durationS() >= SHORTEST_S && Double.isFinite(note.pitchCents()))
            .sorted(Comparator.comparingDouble(Note::pitchCents))
            .toList();
    if (rising.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics core = coreCents(rising, Math.max(HELD_S, HELD_SHARE * durationS));
    double reachCents = Math.max(LEAST_REACH_CENTS, (core.getMax() - core.getMin()) / 2);
    DoubleSummaryStatistics kept =
        rising.stream()
            .mapToDouble(Note::pitchCents)
            .filter(at -> at >= core.getMin() - reachCents && at <= core.getMax() + reachCents)
            .summaryStatistics();
    return Optional.of(new Range(Pitch.hz(kept.getMin()), Pitch.hz(kept.getMax())));
  }

  private static DoubleSummaryStatistics coreCents(List<Note> rising, double heldS) {
    double soundingS = rising.stream().mapToDouble(note -> note.time().durationS()).sum();
    DoubleSummaryStatistics core = new DoubleSummaryStatistics();
    double belowS = 0;
    for (Note note : rising) {
      double noteS = note.time().durationS();
      boolean central =
          belowS + noteS > TAIL_SHARE * soundingS && belowS < (1 - TAIL_SHARE) * soundingS;
      if (central || noteS >= heldS) {
        core.accept(note.pitchCents());
      }
      belowS += noteS;
    }
    return core;
  }
}
