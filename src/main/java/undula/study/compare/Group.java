package undula.study.compare;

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
import undula.music.Reason;
import undula.music.Summary;
import undula.study.compare.WeightedMedian.Weighted;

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

  // How much one player's recordings usually differ, as a standard deviation of logarithms. No
  // recording weighs more than this allows, however well its own figure is known.
  private static final double RATE_SPREAD = 0.04;
  private static final double EXTENT_SPREAD = 0.15;
  private static final double SLIDES_SPREAD = 0.3;

  /** The parts of one recording that belong to a group. */
  record Member(Recording recording, List<Part> parts, NoteFilter filter, Summary summary) {
    boolean listsEveryNote() {
      return parts.stream().allMatch(recording::listsEveryNote);
    }

    /** The first release says no of a note that is too short to judge, so its share is too low. */
    private boolean hasEveryVerdict() {
      return listsEveryNote() && !recording.provenance().isFirstRelease();
    }

    boolean hasShare() {
      return hasEveryVerdict() && summary.notesJudged() > 0;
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

    private double playedMinutes() {
      return parts.stream()
              .filter(Part::hasSlidesMeasured)
              .flatMap(part -> part.notes().stream())
              .filter(note -> !note.isSkipped())
              .mapToDouble(note -> note.time().durationS())
              .sum()
          / 60;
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
        median(members, Figure.RATE_HZ, Summary::medianRateHz, RATE_SPREAD),
        median(members, Figure.EXTENT_CENTS, Summary::medianExtentCents, EXTENT_SPREAD),
        shared.size() > 1
            ? GroupEstimate.shareOverRecordings(
                members.stream().filter(Member::hasEveryVerdict).map(Member::summary).toList())
            : GroupEstimate.overNotes(shared.stream().findFirst().flatMap(Summary::share)),
        slidesPerMinute(members),
        median(
            members,
            each -> GroupEstimate.overNotes(each.summary().medianSlideDurationS()),
            SLIDES_SPREAD));
  }

  private static GroupEstimate median(
      List<Member> members,
      Figure figure,
      Function<Summary, Optional<Estimate>> overNotes,
      double spread) {
    // The two ways to a median may round apart, and the summary prints the percentile.
    return median(
        members,
        member ->
            GroupEstimate.overNotes(
                overNotes
                    .apply(member.summary())
                    .map(each -> new Estimate(member.median(figure), each.low(), each.high()))),
        spread);
  }

  /** Over the recordings that have the figure, each weighed by how well it is known. */
  private static GroupEstimate median(
      List<Member> members, Function<Member, GroupEstimate> ofOne, double spread) {
    List<GroupEstimate> known = members.stream().map(ofOne).filter(GroupEstimate::isKnown).toList();
    return known.size() < 2
        ? known.stream().findFirst().orElse(GroupEstimate.UNKNOWN)
        : WeightedMedian.of(
            known.stream().map(each -> new Weighted(each.value(), each.weight(spread))).toList());
  }

  /**
   * A weight follows the slides expected in a recording's time; its own count would favour many.
   */
  private static GroupEstimate slidesPerMinute(List<Member> members) {
    List<Member> known =
        members.stream().filter(each -> Double.isFinite(each.slidesPerMinute())).toList();
    int slides = known.stream().mapToInt(each -> each.summary().slides().orElse(0)).sum();
    double minutes = known.stream().mapToDouble(Member::playedMinutes).sum();
    if (known.size() < 2) {
      return known.isEmpty() ? GroupEstimate.UNKNOWN : GroupEstimate.perMinute(slides, minutes);
    }
    double minutesPerSlide = minutes / Math.max(1, slides);
    return WeightedMedian.of(
        known.stream()
            .map(
                each ->
                    new Weighted(
                        each.slidesPerMinute(),
                        1
                            / (SLIDES_SPREAD * SLIDES_SPREAD
                                + minutesPerSlide / each.playedMinutes())))
            .toList());
  }

  long notesSkipped() {
    return pooled.notesLeftOut(Reason.SKIPPED);
  }

  /** Without the skipped ones. */
  long notesUnjudgeable() {
    return pooled.notesNotJudged() - notesSkipped();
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
