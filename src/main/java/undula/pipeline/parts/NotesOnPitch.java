package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import undula.music.Pitch;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.model.Leaps;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Series;
import undula.signal.Span;

/** Finds what lies at the pitch of a user's note, among the notes that were found. */
public final class NotesOnPitch {
  // Found notes that hold this share of a note are as good as any that could be measured anew.
  private static final double ENOUGH_SHARE = 0.9;
  // A trill's upper note, or a grace note, belongs to the note.
  private static final int ORNAMENT_FRAMES = 20;
  private static final double ORNAMENT_CENTS = 350;

  private NotesOnPitch() {}

  /** The pieces of some notes that lie on a note's pitch, in order of time and not overlapping. */
  public static List<MeasuredNote> in(List<MeasuredNote> notes, Span frames, double cents) {
    List<MeasuredNote> pieces = new ArrayList<>();
    BitSet taken = new BitSet();
    List<MeasuredNote> nearestFirst =
        MeasuredNote.within(notes, frames).stream()
            .filter(MeasuredNote::hasPitch)
            .sorted(Comparator.comparingDouble(note -> Math.abs(note.medianCents() - cents)))
            .toList();
    for (MeasuredNote note : nearestFirst) {
      BitSet own = framesOnPitch(note, cents);
      own.andNot(taken);
      taken.or(own);
      pieces.addAll(MeasuredNote.where(List.of(note), own::get));
    }
    pieces.sort(Comparator.comparingInt(piece -> piece.span().from()));
    return pieces.isEmpty()
            || !(Math.abs(Series.median(NoteBuilder.centreCents(pieces)) - cents)
                < Pitch.SAME_NOTE_CENTS)
        ? List.of()
        : pieces;
  }

  private static BitSet framesOnPitch(MeasuredNote note, double cents) {
    double[] centre = MeasuredPassage.centreCents(note, MeasuredPassage.in(note));
    BitSet frames = new BitSet();
    for (Span run : Leaps.between(centre)) {
      double reachCents = run.length() < ORNAMENT_FRAMES ? ORNAMENT_CENTS : Pitch.SAME_NOTE_CENTS;
      if (Math.abs(Series.median(run.of(centre)) - cents) < reachCents) {
        frames.set(note.span().from() + run.from(), note.span().from() + run.to());
      }
    }
    return frames;
  }

  /** The frames of some notes together. */
  static int frames(List<MeasuredNote> notes) {
    return notes.stream().mapToInt(MeasuredNote::frames).sum();
  }

  /** Whether they fill nearly all of so many frames. */
  public static boolean suffice(List<MeasuredNote> pieces, int frames) {
    return frames(pieces) >= ENOUGH_SHARE * frames;
  }
}
