package undula.pipeline.slides;

import java.util.Comparator;
import java.util.List;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Pitch;
import undula.music.Slide;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Parallel;

/** The slides of a part's lines that belong to its notes. */
public final class PartSlides {
  // A note's edge lies within this of the slide that leads to it.
  private static final double BESIDE_S = 0.15;

  private PartSlides() {}

  /**
   * Leaves out the slides within an ornament, and those to or from a note that a user has taken
   * out.
   *
   * @param dropped the found notes that a user has changed or deleted
   */
  public static List<Slide> of(List<MeasuredNote> lines, List<Note> notes, List<Note> dropped) {
    List<Note> ornaments = notes.stream().filter(note -> note.ornament().isPresent()).toList();
    List<Note> skipped = notes.stream().filter(Note::isSkipped).toList();
    return Parallel.flatMap(Phrase.of(lines), phrase -> new SlideFinder(phrase).slides()).stream()
        .filter(slide -> ornaments.stream().noneMatch(note -> holds(note.time(), slide, 0)))
        .filter(
            slide ->
                !(touchesAny(slide, dropped) || touchesAny(slide, skipped)) || isHeld(slide, notes))
        .sorted(Comparator.comparingDouble(slide -> slide.time().startS()))
        .toList();
  }

  private static boolean holds(Interval time, Slide slide, double slackS) {
    return time.startS() - slackS <= slide.time().startS()
        && slide.time().endS() <= time.endS() + slackS;
  }

  private static boolean touchesAny(Slide slide, List<Note> notes) {
    return notes.stream().anyMatch(note -> touches(slide, note));
  }

  private static boolean touches(Slide slide, Note note) {
    return note.time().startS() < slide.time().endS() + BESIDE_S
        && note.time().endS() > slide.time().startS() - BESIDE_S;
  }

  /** Whether each note that it needs is there, or one note takes in all of it. */
  private static boolean isHeld(Slide slide, List<Note> notes) {
    List<Note> beside =
        notes.stream().filter(note -> touches(slide, note) && !note.isSkipped()).toList();
    boolean leaves = hasPitch(beside, slide.fromHz());
    boolean reaches = hasPitch(beside, slide.toHz());
    return switch (slide.kind()) {
      case SCOOP -> reaches;
      case FALL -> leaves;
      case PORTAMENTO ->
          (leaves && reaches)
              || beside.stream().anyMatch(note -> holds(note.time(), slide, -BESIDE_S));
    };
  }

  private static boolean hasPitch(List<Note> notes, double hz) {
    return notes.stream().anyMatch(note -> Pitch.isSameNote(note.pitchCents(), Pitch.cents(hz)));
  }
}
