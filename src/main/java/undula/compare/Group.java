package undula.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Summary;

/**
 * The figures of one group of recordings.
 *
 * @param pooled the summary of all its notes together
 */
record Group(
    String name,
    List<Member> members,
    Summary pooled,
    GroupEstimate rateHz,
    GroupEstimate extentCents,
    GroupEstimate share) {

  /** The parts of one recording that belong to a group. */
  record Member(Recording recording, List<Part> parts, NoteFilter filter, Summary summary) {
    boolean listsEveryNote() {
      return parts.stream().allMatch(recording::listsEveryNote);
    }

    /** The first release says no of a note that is too short to judge, so its share is too low. */
    boolean hasShare() {
      return listsEveryNote()
          && !recording.provenance().isFirstRelease()
          && summary.notesJudged() > 0;
    }

    double median(Figure figure) {
      return summary.percentile(figure, 50).orElse(Double.NaN);
    }

    /** Those that pass the filter. */
    List<Note> notesWithVibrato() {
      return parts.stream()
          .flatMap(part -> part.notes().stream())
          .filter(note -> note.hasVibrato() && filter.counts(note))
          .toList();
    }
  }

  /** In the order of their names. Parts whose label is empty are left out. */
  static List<Group> of(
      List<Recording> recordings, BiFunction<Recording, Part, String> label, NoteFilter filter) {
    Map<String, List<Member>> groups = new TreeMap<>();
    for (Recording recording : recordings) {
      recording.comparedParts().stream()
          .collect(Collectors.groupingBy(part -> label.apply(recording, part)))
          .forEach(
              (name, parts) ->
                  groups
                      .computeIfAbsent(name, key -> new ArrayList<>())
                      .add(new Member(recording, parts, filter, new Summary(parts, filter))));
    }
    groups.remove("");
    return groups.entrySet().stream()
        .map(entry -> of(entry.getKey(), entry.getValue(), filter))
        .toList();
  }

  private static Group of(String name, List<Member> members, NoteFilter filter) {
    List<Summary> shared = members.stream().filter(Member::hasShare).map(Member::summary).toList();
    return new Group(
        name,
        members,
        new Summary(members.stream().flatMap(each -> each.parts().stream()).toList(), filter),
        median(members, Figure.RATE_HZ, Summary::medianRateHz),
        median(members, Figure.EXTENT_CENTS, Summary::medianExtentCents),
        shared.size() > 1
            ? GroupEstimate.shareOverRecordings(shared)
            : GroupEstimate.overNotes(shared.stream().findFirst().flatMap(Summary::share)));
  }

  private static GroupEstimate median(
      List<Member> members, Figure figure, Function<Summary, Optional<Estimate>> overNotes) {
    List<Member> measured =
        members.stream().filter(each -> Double.isFinite(each.median(figure))).toList();
    if (measured.isEmpty()) {
      return GroupEstimate.UNKNOWN;
    }
    if (measured.size() > 1) {
      return GroupEstimate.medianOverRecordings(
          measured.stream().mapToDouble(each -> each.median(figure)).toArray());
    }
    Member only = measured.get(0);
    // The two ways to a median may round apart, and the summary prints the percentile.
    return GroupEstimate.overNotes(
        overNotes
            .apply(only.summary())
            .map(each -> new Estimate(only.median(figure), each.low(), each.high())));
  }

  /** Of all notes with vibrato, whichever recording they are in. NaN if there are none. */
  double percentile(Figure figure, double percent) {
    return pooled.percentile(figure, percent).orElse(Double.NaN);
  }

  /** The judged notes that the share is of. */
  int shareNotes() {
    return members.stream()
        .filter(Member::hasShare)
        .mapToInt(each -> each.summary().notesJudged())
        .sum();
  }

  long firstReleaseRecordings() {
    return members.stream().filter(each -> each.recording().provenance().isFirstRelease()).count();
  }
}
