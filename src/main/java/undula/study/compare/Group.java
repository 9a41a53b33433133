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
import undula.music.NoteFilter;
import undula.music.Part;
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
    boolean hasShare() {
      return summary.hasEveryNote() && summary.notesJudged() > 0;
    }

    /** Whether it has notes, and none has a confidence that the filter could test. */
    boolean lacksConfidence() {
      return summary.notes() > 0
          && parts.stream()
              .flatMap(part -> part.notes().stream())
              .allMatch(note -> note.figures().get(Figure.CONFIDENCE).isEmpty());
    }

    double median(Figure figure) {
      return summary.percentile(figure, 50).orElse(Double.NaN);
    }

    double slidesPerMinute() {
      return summary.slidesPerMinute().orElse(Double.NaN);
    }
  }

  /** In the order of their names. Parts whose label is empty are left out. */
  static List<Group> of(
      List<Recording> recordings, BiFunction<Recording, Part, String> label, NoteFilter filter) {
    Map<String, List<Member>> groups = new TreeMap<>();
    for (Recording recording : recordings) {
      Map<String, List<Part>> labelled =
          recording.comparedParts().stream()
              .collect(Collectors.groupingBy(part -> label.apply(recording, part)));
      labelled.forEach(
          (name, parts) -> {
            Summary summary = recording.analysis().summary(parts, filter);
            Member member = new Member(recording, parts, filter, summary);
            groups.computeIfAbsent(name, key -> new ArrayList<>()).add(member);
          });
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
        median(members, Summary::medianRateHz, RATE_SPREAD),
        median(members, Summary::medianExtentCents, EXTENT_SPREAD),
        shared.size() > 1
            ? GroupEstimate.shareOverRecordings(
                members.stream().map(Member::summary).filter(Summary::hasEveryNote).toList())
            : GroupEstimate.overNotes(shared.stream().findFirst().flatMap(Summary::share)),
        slidesPerMinute(members),
        median(members, Summary::medianSlideDurationS, SLIDES_SPREAD));
  }

  /** Over the recordings that have the figure, each weighed by how well it is known. */
  private static GroupEstimate median(
      List<Member> members, Function<Summary, Optional<Estimate>> ofOne, double spread) {
    List<GroupEstimate> known =
        members.stream()
            .map(Member::summary)
            .map(ofOne)
            .map(GroupEstimate::overNotes)
            .filter(GroupEstimate::isKnown)
            .toList();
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
    double minutes = known.stream().mapToDouble(each -> each.summary().slideMinutes()).sum();
    if (known.size() < 2) {
      return known.isEmpty() ? GroupEstimate.UNKNOWN : GroupEstimate.perMinute(slides, minutes);
    }
    double minutesPerSlide = minutes / Math.max(1, slides);
    List<Weighted> weighted = new ArrayList<>();
    for (Member each : known) {
      double variance =
          SLIDES_SPREAD * SLIDES_SPREAD + minutesPerSlide / each.summary().slideMinutes();
      weighted.add(new Weighted(each.slidesPerMinute(), 1 / variance));
    }
    return WeightedMedian.of(weighted);
  }

  /** The notes with vibrato, less those that were forced to have it and show no cycles. */
  long notesMeasured() {
    return pooled.vibratoNotes().stream()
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

  long recordingsWithoutConfidence() {
    return members.stream().filter(Member::lacksConfidence).count();
  }
}
