package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.pipeline.model.Lines;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.salience.SpectrogramBuilder;
import undula.signal.Series;

/** Gathers the chunks' notes into parts, and makes each that crosses a border whole again. */
public final class NoteCollector {
  // Two chunks measure the frames at their border alike, and a vibrato moves little in one frame.
  private static final double MOST_STEP_CENTS = 150;

  private final Lineup lineup;

  /** For each part its notes, and for each note its pieces. */
  private final List<List<List<MeasuredNote>>> parts = new ArrayList<>();

  private final Map<GivenNote, List<MeasuredNote>> given = new HashMap<>();
  private final SpectrogramBuilder overview = new SpectrogramBuilder();
  private final List<double[]> restLevelsDb = new ArrayList<>();
  private List<Open> open = List.of();
  private boolean accompanied;

  /** A note of the last chunk, in its part. */
  private record Open(int part, List<MeasuredNote> pieces) {
    MeasuredNote last() {
      return pieces.get(pieces.size() - 1);
    }
  }

  public NoteCollector(Lineup lineup) {
    this.lineup = lineup;
    makeRoomFor(Math.max(0, lineup.players().size() - 1));
  }

  private void makeRoomFor(int part) {
    while (parts.size() <= part) {
      parts.add(new ArrayList<>());
    }
  }

  /** Takes the next chunk, and returns its notes that belong to the first part. */
  public List<MeasuredNote> add(ChunkNotes chunk) {
    restLevelsDb.add(chunk.restLevelsDb());
    accompanied |= chunk.accompanied();
    chunk
        .givenNotes()
        .forEach(
            (note, pieces) ->
                given.computeIfAbsent(note, absent -> new ArrayList<>()).addAll(pieces));
    ChunkNotes.Pictures pictures = chunk.pictures();
    if (pictures != null) {
      overview.add(chunk.frames(), pictures.spectrogram());
      overview.mark(pictures.salience(), pictures.leastSalience());
    }
    List<Open> placed = new ArrayList<>();
    List<MeasuredNote> fresh = new ArrayList<>();
    for (MeasuredNote note : chunk.notes()) {
      Optional<Open> before =
          open.stream().filter(each -> continues(each.last(), note)).findFirst();
      before.ifPresent(each -> each.pieces.add(note));
      before.ifPresentOrElse(placed::add, () -> fresh.add(note));
    }
    fresh.sort(Comparator.comparingDouble(note -> -meanCents(note)));
    for (MeasuredNote note : fresh) {
      Open started =
          new Open(
              lineup.hasPart(note.origin().part()) ? note.origin().part() : freePart(note, placed),
              new ArrayList<>(List.of(note)));
      placed.add(started);
      makeRoomFor(started.part);
      parts.get(started.part).add(started.pieces);
    }
    open = placed.stream().filter(each -> each.last().span().to() == chunk.frames().to()).toList();
    return placed.stream().filter(each -> each.part == 0).map(Open::last).toList();
  }

  private boolean continues(MeasuredNote before, MeasuredNote note) {
    double step = note.row(Row.CENTS)[0] - before.row(Row.CENTS)[before.frames() - 1];
    return before.span().to() == note.span().from()
        && playerOf(before) == playerOf(note)
        && Objects.equals(before.origin().expected(), note.origin().expected())
        && (note.hasPitch()
            ? note.continuesNote() && Math.abs(step) < MOST_STEP_CENTS
            : !before.hasPitch());
  }

  private int playerOf(MeasuredNote note) {
    return lineup.hasPart(note.origin().part()) ? note.origin().part() : -1;
  }

  /** The first part after the lineup's that is free, and below the higher notes that sound. */
  private int freePart(MeasuredNote note, List<Open> placed) {
    BitSet taken = new BitSet();
    for (Open other : placed) {
      if (other.last().span().overlap(note.span()) > 0) {
        taken.set(meanCents(other.last()) > meanCents(note) ? 0 : other.part, other.part + 1);
      }
    }
    return taken.nextClearBit(lineup.players().size());
  }

  private static double meanCents(MeasuredNote note) {
    return Series.mean(note.row(Row.CENTS));
  }

  public Transcription transcription(double durationS, List<String> warnings) {
    given.replaceAll(
        (note, pieces) ->
            Lines.phrases(pieces, MeasuredNote::span, 0).stream()
                .map(MeasuredNote::joined)
                .toList());
    return new Transcription(
        lineup,
        durationS,
        IntStream.range(0, parts.size())
            .mapToObj(
                part ->
                    new PartNotes(
                        lineup.hasPart(part) ? lineup.players().get(part) : Lineup.Player.UNNAMED,
                        parts.get(part).stream().map(MeasuredNote::joined).toList()))
            .toList(),
        accompanied,
        new Curve(MathArrays.concatenate(restLevelsDb.toArray(double[][]::new))),
        overview.spectrogram(),
        given,
        warnings);
  }
}
