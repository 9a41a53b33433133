package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.music.Ornament;
import undula.music.Place;
import undula.pipeline.judge.HandEvidence;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Span;

/**
 * One part with its verdicts marked, before its notes, regions and curves are built.
 *
 * @param found a line for each note that was found, in order of time
 * @param notes those that a score or the voices have given, in order of time
 */
public record PartNotes(
    String name, boolean fixedPitch, List<MeasuredNote> found, List<KnownNote> notes) {
  /**
   * A note whose span is known.
   *
   * @param line null if it was not heard
   * @param ornament the one that a score gives it, or that was found in the voices
   */
  public record KnownNote(
      Span frames, @Nullable MeasuredNote line, Place place, Optional<Ornament> ornament) {
    /** The notes that its own line shows, as when one pitch is played several times. */
    public List<KnownNote> split() {
      return ornament.isPresent()
          ? List.of(this)
          : NoteGrouping.notes(line == null ? List.of() : line.notes()).stream()
              .map(note -> cutTo(note.frames(), note.ornament()))
              .toList();
    }

    /** Its part within some frames, which it must overlap. */
    public KnownNote cutTo(Span some, Optional<Ornament> itsOrnament) {
      return new KnownNote(
          frames.within(some), line == null ? null : line.cutTo(some), place, itsOrnament);
    }

    public List<MeasuredNote> lines() {
      return line == null ? List.of() : List.of(line);
    }
  }

  public static PartNotes ofFound(List<MeasuredNote> found) {
    return new PartNotes("", false, found, List.of());
  }

  public static PartNotes ofNotes(List<KnownNote> notes) {
    return new PartNotes("", false, List.of(), notes);
  }

  public PartNotes withFound(List<MeasuredNote> more) {
    return new PartNotes(
        name,
        fixedPitch,
        Stream.concat(found.stream(), more.stream())
            .sorted(Comparator.comparingInt(line -> line.span().from()))
            .toList(),
        notes);
  }

  public List<MeasuredNote> lines() {
    return Stream.concat(found.stream(), notes.stream().flatMap(note -> note.lines().stream()))
        .toList();
  }

  /** A line for each note that has a pitch. */
  public List<MeasuredNote> noteLines() {
    return Stream.concat(
            pitchedFound().stream(), notes.stream().flatMap(note -> note.lines().stream()))
        .toList();
  }

  private List<MeasuredNote> pitchedFound() {
    return found.stream().filter(MeasuredNote::hasPitch).toList();
  }

  /** Has the player's hand weigh in on each note. A trill moves it too, and is left as it is. */
  public void weigh(HandEvidence hand) {
    for (NoteGrouping.Grouped note : NoteGrouping.notes(pitchedFound())) {
      if (note.ornament().isEmpty()) {
        note.pieces().forEach(line -> hand.weigh(line, line.span()));
      }
    }
    for (KnownNote note : notes) {
      if (note.ornament().or(() -> NoteGrouping.ornamentOf(note.lines())).isEmpty()) {
        note.lines().forEach(line -> hand.weigh(line, line.span()));
      }
    }
  }

  /** The notes that were found, and then those that are known. */
  public List<BuiltNote> builtNotes(NoteBuilder builder) {
    List<BuiltNote> built = new ArrayList<>();
    found.stream()
        .filter(line -> !line.hasPitch() && !line.isTemplateMatch())
        .forEach(line -> builder.seen(line).ifPresent(built::add));
    for (NoteGrouping.Grouped note : NoteGrouping.notes(pitchedFound())) {
      built.add(builder.of(note.frames().time(), note.pieces(), Place.NONE, note.ornament()));
    }
    notes.forEach(
        note ->
            built.add(builder.given(note.frames.time(), note.lines(), note.place, note.ornament)));
    return built;
  }
}
