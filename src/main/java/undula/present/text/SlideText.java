package undula.present.text;

import static undula.present.text.Words.when;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Settings;
import undula.music.Slide;

/**
 * One slide in words.
 *
 * @param from the note that it leaves, if one is listed
 * @param to the note that it reaches, if one is listed
 */
public record SlideText(
    Slide slide, boolean counts, Optional<Note> from, Optional<Note> to, double a4Hz) {
  // A slide's time leaves out its ends, so its notes may lie this far from it.
  private static final double REACH_S = 0.2;

  public static SlideText of(Slide slide, Part part, Settings settings) {
    Interval time = slide.time();
    List<Note> near =
        part.notes().stream()
            .filter(note -> note.time().endS() > time.startS() - REACH_S)
            .filter(note -> note.time().startS() < time.endS() + REACH_S)
            .toList();
    Stream<Note> before = near.stream().filter(note -> note.time().startS() < time.startS());
    Stream<Note> after = near.stream().filter(note -> note.time().endS() > time.endS());
    return new SlideText(
        slide,
        NoteFilter.of(settings).counts(slide),
        atEnd(before, slide.fromHz(), slide.toHz())
            .filter(note -> slide.kind() != Slide.Kind.SCOOP),
        atEnd(after, slide.toHz(), slide.fromHz()).filter(note -> slide.kind() != Slide.Kind.FALL),
        settings.get(Pitch.A4));
  }

  /** The note nearest to the pitch of one end, unless it is nearer to that of the other. */
  private static Optional<Note> atEnd(Stream<Note> notes, double hz, double otherHz) {
    return notes
        .filter(note -> apartCents(note, hz) < apartCents(note, otherHz))
        .min(Comparator.comparingDouble(note -> apartCents(note, hz)));
  }

  private static double apartCents(Note note, double hz) {
    return Math.abs(note.pitchCents() - Pitch.cents(hz));
  }

  public String fromName() {
    return name(from, slide.fromHz());
  }

  public String toName() {
    return name(to, slide.toHz());
  }

  /** A pitch between two semitones is named as its note is. */
  private String name(Optional<Note> end, double hz) {
    return end.filter(note -> Pitch.isSameNote(note.pitchCents(), Pitch.cents(hz)))
        .map(NoteText::name)
        .orElse(NoteText.withSharp(Pitch.name(hz, a4Hz)));
  }

  /** That of the note which it leads into, or else out of. Empty without a score. */
  public String bar() {
    return to.or(() -> from).map(note -> note.place().bar()).orElse("");
  }

  /** Such as "scoop" or "fall, doubtful". */
  public String kind() {
    return slide.kind().text() + when(!counts, ", doubtful");
  }

  /** Such as "Portamento from A4 to C5 at 0:01.8, bar 3". */
  public String title() {
    String what =
        switch (slide.kind()) {
          case PORTAMENTO -> "Portamento from " + fromName() + " to " + toName();
          case SCOOP -> "Scoop into " + toName();
          case FALL -> "Fall from " + fromName();
        };
    String start = Words.clock(slide.time().startS());
    return what + " at " + start + when(!bar().isEmpty(), ", bar " + bar());
  }

  /** All that is said of it. */
  public String sentences() {
    String dip = FigureText.LEVEL_DIP.of(slide.levelDipDb());
    return Words.joined(
        " ",
        when(!counts, NoteText.DOUBTFUL),
        size()
            + ", at its steepest "
            + FigureText.SLOPE.of(Math.abs(slide.steepestCentsPerS()))
            + ".",
        when(
            !dip.isEmpty(),
            dip.equals(FigureText.LEVEL_DIP.of(0))
                ? "The level does not dip."
                : "The level dips by " + dip + "."),
        NoteText.ofConfidence(slide.confidence()));
  }

  /** A sentence for the note at one of its ends. */
  String seenFrom(Note note) {
    return "A %s%s leads %s, %s."
        .formatted(
            when(!counts, "doubtful "),
            slide.kind().text(),
            to.equals(Optional.of(note)) ? "in" : "out",
            size());
  }

  private String size() {
    double cents = slide.intervalCents();
    return "%s cents %s in %s"
        .formatted(
            Math.round(Math.abs(cents)),
            cents < 0 ? "down" : "up",
            FigureText.DURATION.of(slide.time().durationS()));
  }
}
