package undula.pipeline.sources;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.io.audio.Excerpt;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Trace;
import undula.pipeline.model.ExpectedNote;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Partials;
import undula.pipeline.model.Precision;
import undula.signal.Series;
import undula.signal.Span;

/**
 * One note along the pitch that an earlier analysis has there, among that analysis's other notes.
 * It spares the soloist network.
 *
 * @param note in the file's time, with a pitch
 * @param excerpt the stretch around it that is read
 */
public record StoredNoteSource(Analysis stored, GivenNote note, Excerpt excerpt)
    implements NoteSource {
  @Override
  public Lineup lineup() {
    Part part = stored.parts().get(Math.min(stored.parts().size(), note.part().orElse(1)) - 1);
    ExpectedNote expected =
        new ExpectedNote(
            0,
            frames(note.time()),
            Pitch.cents(note.pitchHz().orElseThrow()),
            part.hasFixedPitch(),
            Optional.empty(),
            Place.NONE);
    return Lineup.of(
        1, new Lineup.Player(part.name(), part.hasFixedPitch(), true, List.of(expected)));
  }

  @Override
  public Precision precision() {
    return Precision.EXPECTED;
  }

  @Override
  public Optional<List<NoteHypothesis>> notes(FramedChunk chunk) {
    ExpectedNote expected = lineup().players().get(0).expected().get(0);
    Span frames = expected.frames().within(chunk.frames());
    Optional<Stored> same = same();
    return Optional.of(
        frames.length() <= 0
            ? List.of()
            : List.of(
                new NoteHypothesis(
                    0,
                    frames,
                    cents(
                        same.map(Stored::hz).orElse(Curve.UNKNOWN),
                        frames,
                        same.map(Stored::cents).orElse(expected.cents())),
                    1,
                    expected)));
  }

  @Override
  public List<MeasuredNote> neighbours(FramedChunk chunk) {
    Optional<Stored> same = same();
    List<MeasuredNote> neighbours = new ArrayList<>();
    for (Stored other : sounding().filter(each -> !same.equals(Optional.of(each))).toList()) {
      Span frames = frames(other.note.time()).within(chunk.frames());
      if (frames.length() > 0) {
        neighbours.add(
            new MeasuredNote(
                new MeasuredNote.Origin(
                    other.part.number(),
                    frames.from(),
                    1,
                    Precision.EXACT,
                    new ExpectedNote(
                        other.part.number(),
                        frames,
                        other.cents(),
                        other.part.hasFixedPitch(),
                        Optional.empty(),
                        Place.NONE)),
                Map.of(
                    Row.CENTS,
                    cents(other.hz(), frames, other.cents()),
                    Row.LEVEL_DB,
                    Series.constant(frames.length(), other.note.figures().orNaN(Figure.LEVEL_DB))),
                Partials.NONE));
      }
    }
    return neighbours;
  }

  private record Stored(Part part, Note note) {
    double cents() {
      return note.pitchCents();
    }

    Curve hz() {
      return part.curve(note, Trace.F0_HZ);
    }
  }

  private int overlap(Stored other) {
    return Span.during(other.note.time()).overlap(Span.during(note.time()));
  }

  private Stream<Stored> sounding() {
    return stored.parts().stream()
        .flatMap(part -> part.notes().stream().map(each -> new Stored(part, each)))
        .filter(
            each ->
                overlap(each) > 0
                    && Double.isFinite(each.cents() + each.note.figures().orNaN(Figure.LEVEL_DB)));
  }

  /** The stored note that this one stands for: of its own part, if there are several. */
  private Optional<Stored> same() {
    return sounding()
        .filter(each -> Pitch.isSameNote(each.cents(), Pitch.cents(note.pitchHz().orElseThrow())))
        .max(
            Comparator.comparing((Stored each) -> each.part.number() == note.part().orElse(1))
                .thenComparingInt(this::overlap));
  }

  private Span frames(Interval time) {
    return new Span(
        Curve.frame(excerpt.analysisS(time.startS())), Curve.frame(excerpt.analysisS(time.endS())));
  }

  /** A stored curve in some frames of the excerpt, and level where it has no pitch. */
  private double[] cents(Curve hz, Span frames, double levelCents) {
    return IntStream.range(frames.from(), frames.to())
        .mapToDouble(frame -> Pitch.cents(hz.at(Curve.frame(excerpt.fileS(Curve.timeS(frame))))))
        .map(cents -> Double.isNaN(cents) ? levelCents : cents)
        .toArray();
  }
}
