package undula.study.pairs;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Region;
import undula.music.Slide;

/** A note of a performance, with what belongs to it. Two are equal only if they are the same. */
final class PlayedNote {
  // A slide's last tenth, and a short note within it, lie between it and its note.
  private static final double REACH_S = 0.3;

  final Part part;
  final Note note;
  final Interval time;
  final Place place;
  final List<Region> regions;

  /** Whether its verdict counts. */
  final boolean counted;

  /** The slide that reaches it, or else a fall out of it. It may be doubtful. */
  final Optional<Slide> slide;

  /** Whether it has a slide that counts. */
  final boolean slides;

  private PlayedNote(
      Part part,
      Note note,
      Place place,
      List<Region> regions,
      Optional<Slide> slide,
      NoteFilter filter) {
    this.part = part;
    this.note = note;
    this.place = place;
    this.regions = regions;
    this.slide = slide;
    time = note.time();
    counted = filter.counts(note);
    slides = slide.filter(filter::counts).isPresent();
  }

  /** In the order of the part's notes. The places replace their own. */
  static List<PlayedNote> of(Part part, NoteFilter filter, Map<Note, Place> places) {
    Map<Note, List<Region>> regions = part.regionsOfNotes();
    Comparator<Slide> preferred =
        Comparator.<Slide, Boolean>comparing(filter::counts)
            .thenComparing(slide -> slide.kind() != Slide.Kind.FALL);
    Map<Note, Slide> slides = new HashMap<>();
    for (Slide slide : part.slides()) {
      noteOf(slide, part)
          .ifPresent(note -> slides.merge(note, slide, BinaryOperator.maxBy(preferred)));
    }
    return part.notes().stream()
        .map(
            note ->
                new PlayedNote(
                    part,
                    note,
                    places.getOrDefault(note, note.place()),
                    regions.getOrDefault(note, List.of()),
                    Optional.ofNullable(slides.get(note)),
                    filter))
        .toList();
  }

  /**
   * The longest note nearby at the pitch that it reaches or falls from, since others are fragments.
   */
  private static Optional<Note> noteOf(Slide slide, Part part) {
    boolean falls = slide.kind() == Slide.Kind.FALL;
    double cents = Pitch.cents(falls ? slide.fromHz() : slide.toHz());
    return part.notes().stream()
        .filter(note -> isNear(slide, falls ? note.time().endS() : note.time().startS()))
        .min(
            Comparator.<Note, Boolean>comparing(note -> !Pitch.isSameNote(note.pitchCents(), cents))
                .thenComparingDouble(note -> -note.time().durationS()));
  }

  private static boolean isNear(Slide slide, double timeS) {
    return timeS > slide.time().startS() - REACH_S && timeS < slide.time().endS() + REACH_S;
  }

  /**
   * Whether nothing was found where another performance has a slide. One gesture may be read as a
   * portamento in one recording, and as a fall out of the note before in another.
   */
  boolean lacks(Slide other) {
    double timeS = other.kind() == Slide.Kind.FALL ? time.endS() : time.startS();
    return part.hasSlidesMeasured()
        && slide.isEmpty()
        && part.slides().stream().noneMatch(each -> isNear(each, timeS));
  }

  boolean hasVibrato() {
    return counted && note.hasVibrato();
  }

  boolean isStraight() {
    return counted && !note.hasVibrato();
  }

  /** NaN unless it has a vibrato that counts. */
  double figure(Figure figure) {
    return hasVibrato() ? note.figures().orNaN(figure) : Double.NaN;
  }
}
