package undula.study.pairs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.alignment.FoundNotes;
import undula.alignment.FoundNotes.InPart;
import undula.alignment.NoteMatching;
import undula.music.Analysis;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Place;
import undula.present.text.PartNames;
import undula.present.text.Words;
import undula.score.Score;

/** One recording, as it is paired. */
public final class Performance {
  private final String id;
  private final String name;
  private final Analysis analysis;
  private final NoteFilter filter;
  private final List<Part> parts;
  private final FoundNotes found;
  private final List<PlayedNote> notes = new ArrayList<>();
  private final Map<InPart, PlayedNote> played = new HashMap<>();

  /**
   * Of the soloist if there is one, and else of all parts but those of fixed pitch.
   *
   * @param id names its file in the tables
   * @param name for readers, such as its player's
   */
  public Performance(String id, String name, Analysis analysis, NoteFilter filter) {
    this(id, name, analysis, filter, Map.of(), List.of());
  }

  private Performance(
      String id,
      String name,
      Analysis analysis,
      NoteFilter filter,
      Map<Note, Place> places,
      List<Part> more) {
    this.id = id;
    this.name = name;
    this.analysis = analysis;
    this.filter = filter;
    parts = PartNames.leadingWithFreePitch(analysis);
    List<List<Note>> pitched = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      List<Part> sources = Stream.concat(Stream.of(parts.get(i)), more.stream()).toList();
      pitched.add(sources.stream().flatMap(part -> part.pitchedNotes().stream()).toList());
      for (PlayedNote each :
          sources.stream().flatMap(part -> PlayedNote.of(part, filter, places).stream()).toList()) {
        notes.add(each);
        played.put(new InPart(i, each.note), each);
      }
    }
    found = new FoundNotes(pitched);
    notes.sort(Comparator.comparingDouble(each -> each.time.startS()));
  }

  /** The same, with the bars and beats of a score. Empty if that does not fit its notes. */
  public Optional<Performance> placedIn(Score score) {
    List<Integer> players =
        IntStream.range(0, score.partNames().size())
            .filter(part -> !score.hasFixedPitch(part))
            .boxed()
            .toList();
    // A soloist's notes are one part's, and would be little like the chords of all.
    Stream<List<Integer>> choices =
        parts.size() == 1 ? players.stream().map(List::of) : Stream.of(players);
    Map<Note, Place> places = new HashMap<>();
    choices
        .map(score::withOnly)
        .filter(some -> !some.notes().isEmpty())
        .map(some -> NoteMatching.of(found, some))
        .max(Comparator.comparingInt(Map::size))
        .orElse(Map.of())
        .forEach((heard, written) -> places.put(heard.note(), score.place(written)));
    return places.isEmpty()
        ? Optional.empty()
        : Optional.of(new Performance(id, name, analysis, filter, places, List.of()));
  }

  /** A soloist's, with more notes. */
  Performance withMore(Part more) {
    return new Performance(id, name, analysis, filter, Map.of(), List.of(more));
  }

  /** There must be a note with a pitch. */
  Score score() {
    return found.score();
  }

  String id() {
    return id;
  }

  public String name() {
    return name;
  }

  Analysis analysis() {
    return analysis;
  }

  NoteFilter filter() {
    return filter;
  }

  List<Part> parts() {
    return parts;
  }

  /** Empty if it is the only one. */
  String name(Part part) {
    return Words.when(parts.size() > 1, PartNames.of(analysis, part));
  }

  /** In order of time. */
  List<PlayedNote> notes() {
    return notes;
  }

  /** For each of its notes that can be paired, the reference's. Empty for another piece. */
  Map<PlayedNote, PlayedNote> matches(Performance reference) {
    Map<PlayedNote, PlayedNote> matches = byPlace(reference);
    if (matches.isEmpty() && !reference.found.notes().isEmpty()) {
      NoteMatching.of(found, reference.score())
          .forEach(
              (heard, written) ->
                  matches.put(
                      played.get(heard), reference.played.get(reference.found.of(written))));
    }
    return matches;
  }

  /**
   * Where both were analysed with one score, that has aligned them already. A repeat that the
   * reference does not take is paired with its last time.
   */
  private Map<PlayedNote, PlayedNote> byPlace(Performance reference) {
    Map<PlayedNote, PlayedNote> matches = new HashMap<>();
    Map<InScore, List<Note>> theirs = reference.atPlaces();
    Map<InScore, List<Note>> own = atPlaces();
    if (2 * own.keySet().stream().filter(theirs::containsKey).count()
        > Math.min(own.size(), theirs.size())) {
      own.forEach(
          (place, times) -> {
            List<Note> others = theirs.getOrDefault(place, List.of());
            int part = place.part();
            for (int i = 0; i < times.size() && !others.isEmpty(); i++) {
              PlayedNote mine = played.get(new InPart(part, times.get(i)));
              PlayedNote other =
                  reference.played.get(
                      new InPart(part, others.get(Math.min(i, others.size() - 1))));
              if (mine != null && other != null) {
                matches.put(mine, other);
              }
            }
          });
    }
    return matches;
  }

  private Map<InScore, List<Note>> atPlaces() {
    Map<InScore, List<Note>> places = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      for (Note note : parts.get(i).notesInScore()) {
        places.computeIfAbsent(new InScore(i, note.place()), absent -> new ArrayList<>()).add(note);
      }
    }
    return places;
  }

  private record InScore(int part, Place place) {}
}
