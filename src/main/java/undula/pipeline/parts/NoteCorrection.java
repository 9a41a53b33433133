package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteEdit;
import undula.music.Pitch;
import undula.music.Place;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Span;

/**
 * Sets a user's notes against those that were found. One that is the same keeps what was found, and
 * any other is measured in its own span, on what sounds at its pitch. Parts are counted from 0.
 */
final class NoteCorrection {
  // The rounding of a table, which a transfer speed can widen.
  private static final double SAME_TIME_S = 0.004;
  // Of the shorter of two notes, one of which stands for the other.
  private static final double REPLACING_SHARE = 0.5;

  /** A note that was found, and what has become of it. */
  private static final class Found {
    final int part;
    final BuiltNote built;
    boolean kept;
    boolean replaced;

    Found(int part, BuiltNote built) {
      this.part = part;
      this.built = built;
    }

    Interval time() {
      return built.note().time();
    }

    /** 0 if either has no pitch. */
    double offCents(GivenNote given) {
      double off = built.note().pitchCents() - Pitch.cents(given.pitchHz().orElse(Double.NaN));
      return Double.isNaN(off) ? 0 : Math.abs(off);
    }
  }

  private final List<PartNotes> parts;
  private final List<List<MeasuredNote>> judged;
  private final boolean onePlayer;
  private final NoteBuilder builder;
  private final Map<GivenNote, List<MeasuredNote>> measured;
  private final List<Found> found = new ArrayList<>();
  private final List<List<BuiltNote>> notes = new ArrayList<>();
  private final List<List<MeasuredNote>> newPieces = new ArrayList<>();
  private final List<GivenNote> unheard = new ArrayList<>();

  /**
   * Takes a part for each that a given note names.
   *
   * @param measured what lies at the pitches of given notes
   */
  NoteCorrection(
      List<PartNotes> parts,
      boolean onePlayer,
      List<GivenNote> given,
      Map<GivenNote, List<MeasuredNote>> measured,
      NoteBuilder builder) {
    this.parts = parts;
    this.onePlayer = onePlayer;
    this.measured = measured;
    this.builder = builder;
    judged = parts.stream().map(PartNotes::notes).toList();
    for (PartNotes part : parts) {
      part.builtNotes(builder).forEach(note -> found.add(new Found(notes.size(), note)));
      notes.add(new ArrayList<>());
      newPieces.add(new ArrayList<>());
    }
    List<Optional<Found>> same = new ArrayList<>();
    given.forEach(note -> same.add(claimSame(note)));
    for (int i = 0; i < given.size(); i++) {
      GivenNote note = given.get(i);
      int part = same.get(i).map(each -> each.part).orElseGet(() -> partOf(note));
      BuiltNote built = same.get(i).map(each -> each.built).orElseGet(() -> edited(note, part));
      notes
          .get(part)
          .add(note.override().map(ruling -> builder.overridden(built, ruling)).orElse(built));
    }
  }

  private Optional<Found> claimSame(GivenNote given) {
    Optional<Found> same =
        found.stream()
            .filter(
                each ->
                    Math.abs(each.time().startS() - given.time().startS()) < SAME_TIME_S
                        && Math.abs(each.time().endS() - given.time().endS()) < SAME_TIME_S
                        && !each.kept
                        && given
                                .part()
                                .orElse(onePlayer && given.pitchHz().isEmpty() ? 1 : each.part + 1)
                            == each.part + 1
                        && each.offCents(given) < Pitch.SAME_NOTE_CENTS
                        // A pitch for a note that was not heard asks to look again.
                        && (given.pitchHz().isEmpty()
                            || !each.built.pieces().isEmpty()
                            || measured.getOrDefault(given, List.of()).isEmpty()))
            .min(Comparator.comparingDouble(each -> each.offCents(given)));
    same.ifPresent(each -> each.kept = true);
    return same;
  }

  /** Where there is one player, a note is theirs unless it says otherwise. */
  private int partOf(GivenNote given) {
    if (given.part().isPresent()) {
      return given.part().getAsInt() - 1;
    }
    return onePlayer
        ? 0
        : IntStream.range(0, parts.size())
            .boxed()
            .max(
                Comparator.comparingInt(
                        (Integer part) -> NotesOnPitch.frames(foundPieces(given, part)))
                    .thenComparing(Comparator.reverseOrder()))
            .orElseThrow();
  }

  private List<MeasuredNote> foundPieces(GivenNote given, int part) {
    Span frames = Span.during(given.time());
    if (given.pitchHz().isPresent() && judged.get(part).stream().anyMatch(MeasuredNote::hasPitch)) {
      return NotesOnPitch.in(judged.get(part), frames, Pitch.cents(given.pitchHz().getAsDouble()));
    }
    // Of a double stop, the note that fills more of the span.
    List<MeasuredNote> pieces = new ArrayList<>();
    MeasuredNote.within(judged.get(part), frames).stream()
        .sorted(Comparator.comparingInt(each -> -each.frames()))
        .forEach(
            each ->
                pieces.addAll(
                    MeasuredNote.where(
                        List.of(each),
                        frame ->
                            pieces.stream()
                                .noneMatch(
                                    piece ->
                                        piece.span().overlap(new Span(frame, frame + 1)) > 0))));
    pieces.sort(Comparator.comparingInt(piece -> piece.span().from()));
    return pieces;
  }

  private BuiltNote edited(GivenNote given, int part) {
    List<MeasuredNote> pieces = foundPieces(given, part);
    List<MeasuredNote> anew = measured.getOrDefault(given, List.of());
    if (!NotesOnPitch.suffice(pieces, NotesOnPitch.frames(anew))) {
      pieces =
          parts.get(part).player().fixedPitch()
              ? anew.stream().map(MeasuredNote::withoutPassages).toList()
              : anew;
      newPieces.get(part).addAll(pieces);
    }
    if (pieces.isEmpty() && given.pitchHz().isPresent()) {
      unheard.add(given);
    }
    List<Found> replaced =
        found.stream()
            .filter(
                each ->
                    overlapS(each, given)
                        > REPLACING_SHARE
                            * Math.min(each.time().durationS(), given.time().durationS()))
            .filter(
                each ->
                    !each.kept
                        && (each.part == part
                            || (given.pitchHz().isPresent()
                                && each.offCents(given) < Pitch.SAME_NOTE_CENTS)))
            .toList();
    replaced.forEach(each -> each.replaced = true);
    Place place =
        replaced.stream()
            .filter(each -> each.part == part)
            .max(
                Comparator.comparing((Found each) -> each.offCents(given) < Pitch.SAME_NOTE_CENTS)
                    .thenComparingDouble(each -> overlapS(each, given)))
            .map(each -> each.built.note().place())
            .orElse(Place.NONE);
    BuiltNote built = builder.given(given.time(), pieces, place, Optional.empty());
    Note note = built.note();
    return new BuiltNote(
        NoteBuilder.with(
            note, note.figures().withEdit(replaced.isEmpty() ? NoteEdit.ADDED : NoteEdit.CHANGED)),
        built.regions(),
        built.pieces());
  }

  private static double overlapS(Found one, GivenNote other) {
    return Math.min(one.time().endS(), other.time().endS())
        - Math.max(one.time().startS(), other.time().startS());
  }

  List<BuiltNote> notes(int part) {
    return notes.get(part);
  }

  /** The found notes that are changed or deleted. */
  List<Note> dropped(int part) {
    return found.stream()
        .filter(each -> each.part == part && !each.kept)
        .map(each -> each.built.note())
        .toList();
  }

  List<Note> deleted(int part) {
    return found.stream()
        .filter(each -> each.part == part && !each.kept && !each.replaced)
        .map(each -> each.built.note())
        .sorted(Comparator.comparingDouble(note -> note.time().startS()))
        .toList();
  }

  /** The pieces of its notes that are not among those found in the part. */
  List<MeasuredNote> newPieces(int part) {
    return newPieces.get(part);
  }

  /** The notes at whose pitch nothing was heard. */
  List<GivenNote> unheard() {
    return unheard;
  }
}
