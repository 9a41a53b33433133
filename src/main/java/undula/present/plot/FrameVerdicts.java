package undula.present.plot;

import java.util.BitSet;
import java.util.Comparator;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Region;
import undula.music.Verdict;

/** The verdict at each frame of a part's curves, for drawing them. */
final class FrameVerdicts {
  private final BitSet vibrato = new BitSet();
  private final BitSet doubtful = new BitSet();
  private final BitSet cannotTell = new BitSet();

  FrameVerdicts(Part part, NoteFilter filter) {
    // Of notes that sound at once the curves show the highest, so it comes last.
    for (Note note :
        part.notes().stream()
            .sorted(Comparator.comparingDouble(it -> it.figures().get(Figure.PITCH_HZ).orElse(0)))
            .toList()) {
      boolean unjudged = note.verdict() == Verdict.CANNOT_TELL;
      set(cannotTell, note.time(), unjudged);
      set(vibrato, note.time(), isForcedWithoutCycles(note));
      set(doubtful, note.time(), !unjudged && !filter.counts(note));
    }
    for (Region region : part.regions()) {
      set(vibrato, region.time(), true);
      if (!filter.counts(region, part) && part.noteOf(region).map(filter::counts).orElse(true)) {
        set(doubtful, region.time(), true);
      }
    }
  }

  /** Such a note has vibrato, and no passage. */
  static boolean isForcedWithoutCycles(Note note) {
    return note.hasVibrato() && note.figures().get(Figure.RATE_HZ).isEmpty();
  }

  private static void set(BitSet frames, Interval time, boolean value) {
    frames.set(Curve.frame(time.startS()), Curve.frame(time.endS()), value);
  }

  Verdict at(int frame) {
    if (cannotTell.get(frame)) {
      return Verdict.CANNOT_TELL;
    }
    return vibrato.get(frame) ? Verdict.YES : Verdict.NO;
  }

  boolean isDoubtful(int frame) {
    return frame >= 0 && doubtful.get(frame);
  }

  boolean hasDoubt() {
    return !doubtful.isEmpty();
  }
}
