package undula.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Summary;
import undula.music.Verdict;
import undula.music.VerdictOverride;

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
    GroupEstimate share,
    GroupEstimate slidesPerMinute,
    GroupEstimate slideDurationS) {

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

    double share() {
      return hasShare() ? (double) summary.notesWithVibrato() / summary.notesJudged() : Double.NaN;
    }

    double slidesPerMinute() {
      return summary.slidesPerMinute().orElse(Double.NaN);
    }

    double slideDurationS() {
      return summary.medianSlideDurationS().map(Estimate::value).orElse(Double.NaN);
    }

    private GroupEstimate slidesOverNotes() {
      double playedS =
          parts.stream()
              .filter(Part::hasSlidesMeasured)
              .flatMap(part -> part.notes().stream())
              .filter(note -> !isSkipped(note))
              .mapToDouble(note -> note.time().durationS())
              .sum();
      return GroupEstimate.perMinute(summary.slides().orElse(0), playedS / 60);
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
    return groups.entrySet().stream().map(entry -> of(entry.getKey(), entry.getValue())).toList();
  }

  /** There must be a member. */
  static Group of(String name, List<Member> members) {
    NoteFilter filter = members.get(0).filter();
    List<Summary> shared = members.stream().filter(Member::hasShare).map(Member::summary).toList();
    return new Group(
        name,
        members,
        new Summary(members.stream().flatMap(each -> each.parts().stream()).toList(), filter),
        median(members, Figure.RATE_HZ, Summary::medianRateHz),
        median(members, Figure.EXTENT_CENTS, Summary::medianExtentCents),
        shared.size() > 1
            ? GroupEstimate.shareOverRecordings(shared)
            : GroupEstimate.overNotes(shared.stream().findFirst().flatMap(Summary::share)),
        median(members, Member::slidesPerMinute, Member::slidesOverNotes),
        median(
            members,
            Member::slideDurationS,
            only -> GroupEstimate.overNotes(only.summary().medianSlideDurationS())));
  }

  private static GroupEstimate median(
      List<Member> members, Figure figure, Function<Summary, Optional<Estimate>> overNotes) {
    // The two ways to a median may round apart, and the summary prints the percentile.
    return median(
        members,
        each -> each.median(figure),
        only ->
            GroupEstimate.overNotes(
                overNotes
                    .apply(only.summary())
                    .map(each -> new Estimate(only.median(figure), each.low(), each.high()))));
  }

  /** Over the recordings whose value is not NaN. */
  private static GroupEstimate median(
      List<Member> members, ToDoubleFunction<Member> value, Function<Member, GroupEstimate> ofOne) {
    List<Member> measured =
        members.stream().filter(each -> Double.isFinite(value.applyAsDouble(each))).toList();
    return switch (measured.size()) {
      case 0 -> GroupEstimate.UNKNOWN;
      case 1 -> ofOne.apply(measured.get(0));
      default -> GroupEstimate.medianOverRecordings(measured.stream().mapToDouble(value).toArray());
    };
  }

  static boolean isSkipped(Note note) {
    return note.override().equals(Optional.of(VerdictOverride.SKIP));
  }

  private Stream<Note> notes() {
    return members.stream()
        .flatMap(each -> each.parts().stream())
        .flatMap(part -> part.notes().stream());
  }

  long notesSkipped() {
    return notes().filter(Group::isSkipped).count();
  }

  /** Without the skipped ones. */
  long notesUnjudgeable() {
    return notes()
        .filter(note -> note.verdict() == Verdict.CANNOT_TELL && !isSkipped(note))
        .count();
  }

  /** The notes with vibrato, less those that were forced to have it and show no cycles. */
  long notesMeasured() {
    return members.stream()
        .flatMap(each -> each.notesWithVibrato().stream())
        .filter(note -> note.figures().get(Figure.RATE_HZ).isPresent())
        .count();
  }

  long correctedRecordings() {
    return members.stream().filter(each -> !each.summary().corrections().isEmpty()).count();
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
