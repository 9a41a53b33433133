package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.music.Curve;
import undula.music.Note;
import undula.music.Part;
import undula.music.Region;
import undula.music.Trace;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Makes a part from its notes and pieces.
 *
 * @param frames of its curves
 * @param restLevelsDb the level where no piece sounds
 */
record PartBuilder(int number, PartNotes heard, int frames, Curve restLevelsDb) {
  /** With the notes that were found. */
  public Part of(List<BuiltNote> notes) {
    List<Region> matches =
        heard.notes().stream()
            .filter(MeasuredNote::isTemplateMatch)
            .map(NoteBuilder::ofTemplates)
            .toList();
    return built(notes, matches, lowestFirst(heard.notes()));
  }

  /**
   * With a user's notes.
   *
   * @param behind the pieces that the curves show outside those notes
   */
  public Part corrected(List<BuiltNote> notes, List<MeasuredNote> behind) {
    List<MeasuredNote> pieces = new ArrayList<>(lowestFirst(behind));
    pieces.addAll(lowestFirst(notes.stream().flatMap(note -> note.pieces().stream()).toList()));
    return built(notes, List.of(), pieces);
  }

  /** Of notes that sound at once, the part's curves show the highest. */
  private static List<MeasuredNote> lowestFirst(List<MeasuredNote> pieces) {
    return pieces.stream()
        .sorted(
            Comparator.comparing(MeasuredNote::hasPitch)
                .thenComparingDouble(piece -> Series.mean(piece.row(MeasuredNote.Row.CENTS))))
        .toList();
  }

  private Part built(List<BuiltNote> built, List<Region> further, List<MeasuredNote> pieces) {
    List<Note> notes =
        built.stream()
            .map(BuiltNote::note)
            .sorted(Comparator.comparingDouble(note -> note.time().startS()))
            .toList();
    List<Region> regions =
        Stream.concat(further.stream(), built.stream().flatMap(note -> note.regions().stream()))
            .sorted(Comparator.comparingDouble(region -> region.time().startS()))
            .toList();
    Map<Note, Map<Trace, Curve>> noteCurves = new HashMap<>();
    if (IntStream.range(1, notes.size())
        .anyMatch(i -> notes.get(i).time().startS() < notes.get(i - 1).time().endS())) {
      built.forEach(
          each ->
              noteCurves.put(
                  each.note(),
                  curves(each.pieces(), Span.during(each.note().time()), Curve.UNKNOWN)));
    }
    Part part =
        new Part(
                number,
                heard.player().name(),
                notes,
                regions,
                curves(pieces, new Span(0, frames), restLevelsDb))
            .withNoteCurves(noteCurves);
    return heard.player().fixedPitch() ? part.withFixedPitch() : part;
  }

  /** The curves within some frames. A later piece covers an earlier one. */
  private static Map<Trace, Curve> curves(
      List<MeasuredNote> pieces, Span frames, Curve restLevelsDb) {
    Map<Trace, Curve> curves = new EnumMap<>(Trace.class);
    for (Trace trace : Trace.values()) {
      double[] values =
          (trace == Trace.LEVEL_DB ? restLevelsDb : Curve.UNKNOWN)
              .slice(frames.from(), frames.length());
      for (MeasuredNote piece : pieces) {
        int from = Math.max(frames.from(), piece.span().from());
        int count = Math.min(frames.to(), piece.span().to()) - from;
        if (count > 0) {
          System.arraycopy(
              piece.trace(trace), from - piece.span().from(), values, from - frames.from(), count);
        }
      }
      curves.put(trace, new Curve(frames.from(), values));
    }
    return curves;
  }
}
