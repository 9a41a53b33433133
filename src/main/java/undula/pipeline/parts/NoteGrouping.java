package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import undula.music.Ornament;
import undula.music.Place;
import undula.pipeline.model.Lines;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.signal.Series;
import undula.signal.Span;

/** The notes of one line, with each trill and tremolo as one. */
final class NoteGrouping {
  /** One note as it is listed. It has no piece if it was not heard. */
  record Grouped(Span frames, List<MeasuredNote> pieces, Optional<Ornament> ornament, Place place) {
    Grouped(List<MeasuredNote> pieces, Optional<Ornament> ornament) {
      this(NoteGrouping.frames(pieces), pieces, ornament, Place.NONE);
    }

    static Grouped plain(MeasuredNote note) {
      return new Grouped(List.of(note), Optional.empty());
    }
  }

  // A tracker loses the pitch for this long between two strokes or two notes of a trill.
  private static final int MOST_GAP_FRAMES = 8;
  private static final int MOST_MISSED_FRAMES = 35;
  private static final double GAP_DEPTH_DB = 10;

  private NoteGrouping() {}

  /** From the start of the first to the end of the last. */
  static Span frames(List<MeasuredNote> pieces) {
    return new Span(pieces.get(0).span().from(), pieces.get(pieces.size() - 1).span().to());
  }

  /** Takes pitched notes, in order of time and not overlapping. */
  static List<Grouped> notes(List<MeasuredNote> line) {
    List<Grouped> notes = new ArrayList<>();
    for (List<MeasuredNote> pieces : Lines.phrases(line, MeasuredNote::span, MOST_GAP_FRAMES)) {
      List<Ornaments.Found> ornaments = ornaments(pieces);
      int done = 0;
      for (Ornaments.Found found : ornaments) {
        Span taken = taken(pieces, done, found, ornaments);
        if (taken.length() > 0) {
          pieces.subList(done, taken.from()).forEach(piece -> notes.add(Grouped.plain(piece)));
          notes.addAll(around(found, pieces.subList(taken.from(), taken.to())));
          done = taken.to();
        }
      }
      pieces.stream().skip(done).forEach(piece -> notes.add(Grouped.plain(piece)));
    }
    return notes;
  }

  /**
   * The numbers of the notes, from one on, that an ornament touches. Where the tracker has missed a
   * beat, it goes on through the short notes on its pitches, and into more of itself.
   */
  private static Span taken(
      List<MeasuredNote> notes, int first, Ornaments.Found found, List<Ornaments.Found> all) {
    int from = first;
    while (from < notes.size() && notes.get(from).span().to() <= found.frames().from()) {
      from++;
    }
    int to = from;
    while (to < notes.size() && notes.get(to).span().from() < found.frames().to()) {
      to++;
    }
    if (to == from) {
      return new Span(from, to);
    }
    Predicate<MeasuredNote> continues =
        note ->
            note.passages().isEmpty()
                && found.cents().holds(note.medianCents())
                && (note.frames() < MOST_MISSED_FRAMES
                    || all.stream().anyMatch(other -> other.frames().overlap(note.span()) > 0));
    while (from > first
        && notes.get(from).passages().isEmpty()
        && continues.test(notes.get(from - 1))) {
      from--;
    }
    while (to < notes.size()
        && notes.get(to - 1).passages().isEmpty()
        && continues.test(notes.get(to))) {
      to++;
    }
    return new Span(from, to);
  }

  /** An ornament takes the whole of its notes, but leaves them their vibrato. */
  private static List<Grouped> around(Ornaments.Found found, List<MeasuredNote> touched) {
    Span all = frames(touched);
    // Noise and beats can shake the level of a long note for a moment.
    if (found.ornament() == Ornament.TREMOLO
        && touched.stream().anyMatch(note -> note.frames() > 2 * found.frames().length())) {
      return touched.stream().map(Grouped::plain).toList();
    }
    int from = all.from();
    int to = all.to();
    for (MeasuredNote piece : touched) {
      for (Passage passage : piece.passages()) {
        boolean before = passage.span().from() + piece.span().from() < found.frames().from();
        from = before ? found.frames().from() : from;
        to = before ? to : found.frames().to();
      }
    }
    List<Grouped> notes = new ArrayList<>();
    for (Span span :
        List.of(new Span(all.from(), from), new Span(from, to), new Span(to, all.to()))) {
      List<MeasuredNote> pieces = MeasuredNote.within(touched, span);
      if (!pieces.isEmpty()) {
        notes.add(
            new Grouped(
                pieces,
                Optional.of(found.ornament()).filter(any -> span.overlap(found.frames()) > 0)));
      }
    }
    return notes;
  }

  /** The ornament that fills most of a given note, if there is one. */
  static Optional<Ornament> ornamentOf(List<MeasuredNote> pieces) {
    int frames = pieces.stream().mapToInt(MeasuredNote::frames).sum();
    return Lines.phrases(pieces, MeasuredNote::span, MOST_GAP_FRAMES).stream()
        .flatMap(phrase -> ornaments(phrase).stream())
        .filter(found -> 2 * found.frames().length() > frames)
        .map(Ornaments.Found::ornament)
        .findFirst();
  }

  /** In order of time, with frames counted in the recording. */
  private static List<Ornaments.Found> ornaments(List<MeasuredNote> phrase) {
    Span frames = frames(phrase);
    double[] cents = new double[frames.length()];
    double[] levelsDb = new double[frames.length()];
    boolean[] vibrato = new boolean[frames.length()];
    int end = 0;
    for (MeasuredNote piece : phrase) {
      int at = piece.span().from() - frames.from();
      Arrays.fill(cents, end, at, Series.at(cents, end - 1));
      Arrays.fill(levelsDb, end, at, Series.at(levelsDb, end - 1) - GAP_DEPTH_DB);
      System.arraycopy(piece.row(MeasuredNote.Row.CENTS), 0, cents, at, piece.frames());
      System.arraycopy(piece.row(MeasuredNote.Row.LEVEL_DB), 0, levelsDb, at, piece.frames());
      piece
          .passages()
          .forEach(
              passage ->
                  Arrays.fill(vibrato, at + passage.span().from(), at + passage.span().to(), true));
      end = at + piece.frames();
    }
    return Span.where(cents.length, i -> !vibrato[i]).stream()
        .flatMap(
            free ->
                Ornaments.in(free.of(cents), free.of(levelsDb)).stream()
                    .map(found -> found.shifted(frames.from() + free.from())))
        .sorted(Comparator.comparingInt(found -> found.frames().from()))
        .toList();
  }
}
