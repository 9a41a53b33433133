package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import undula.pipeline.model.ExpectedNote;
import undula.pipeline.model.Lines;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;

/**
 * One part's judged notes, before their figures, regions and curves are built.
 *
 * @param notes in order of time
 */
public record PartNotes(Lineup.Player player, List<MeasuredNote> notes) {
  public PartNotes {
    notes = notes.stream().sorted(Comparator.comparingInt(note -> note.span().from())).toList();
  }

  public PartNotes with(List<MeasuredNote> others) {
    return new PartNotes(player, others);
  }

  public List<MeasuredNote> pitched() {
    return notes.stream().filter(MeasuredNote::hasPitch).toList();
  }

  /** Those with a pitch that are no part of a trill or a tremolo. */
  public List<MeasuredNote> plain() {
    return grouped().stream()
        .filter(note -> note.ornament().isEmpty())
        .flatMap(note -> note.pieces().stream())
        .toList();
  }

  /** A note for each passage that was only seen, each one that was found, and each expected one. */
  List<BuiltNote> builtNotes(NoteBuilder builder) {
    return Stream.concat(
            notes.stream()
                .filter(note -> !note.hasPitch() && !note.isTemplateMatch())
                .flatMap(note -> builder.seen(note).stream()),
            grouped().stream()
                .map(
                    note ->
                        builder.of(
                            note.frames().time(), note.pieces(), note.place(), note.ornament())))
        .toList();
  }

  private List<NoteGrouping.Grouped> grouped() {
    Map<ExpectedNote, List<MeasuredNote>> expected = new LinkedHashMap<>();
    player.expected().forEach(note -> expected.put(note, new ArrayList<>()));
    List<MeasuredNote> found = new ArrayList<>();
    pitched().forEach(note -> expected.getOrDefault(note.origin().expected(), found).add(note));
    List<NoteGrouping.Grouped> grouped = new ArrayList<>();
    Lines.of(found, MeasuredNote::span).forEach(line -> grouped.addAll(NoteGrouping.notes(line)));
    expected.forEach(
        (note, pieces) ->
            grouped.add(
                new NoteGrouping.Grouped(
                    pieces.isEmpty() ? note.frames() : NoteGrouping.frames(pieces),
                    pieces,
                    note.ornament().or(() -> NoteGrouping.ornamentOf(pieces)),
                    note.place())));
    return grouped;
  }
}
