package undula.study.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.files.Decimals;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.present.text.CorrectionText;
import undula.present.text.Tally;

/** What {@code compare} prints. */
final class ComparisonText {

  private static final int RATE_DECIMALS = 2;
  private static final int EXTENT_DECIMALS = 1;
  private static final int SLIDES_DECIMALS = 1;
  private static final int DURATION_DECIMALS = 3;

  private ComparisonText() {}

  static List<String> lines(List<Group> groups, NoteFilter filter, Optional<Order> order) {
    boolean withSlides = groups.stream().anyMatch(group -> group.slidesPerMinute().isKnown());

    List<String> lines = new ArrayList<>();
    for (Group group : groups) {
      lines.add(
          group.name()
              + order.map(each -> positions(group, each)).orElse("")
              + ": "
              + medians(group));
      add(lines, "Interval", intervalsOverNotes(group));
      add(lines, "Spread", spread(group));
      add(lines, "Share", share(group));
      add(lines, "Slides", withSlides ? slides(group) : "");
      add(lines, "Left out", leftOut(group));
      add(lines, "By hand", corrections(group));
      for (Order.Step step :
          order
              .filter(each -> each.spansSeveral(group))
              .map(each -> each.steps(group))
              .orElse(List.of())) {
        add(lines, step.position().text(), step(step.group()));
      }
    }
    lines.add(filter(groups, filter) + ".");
    if (groups.stream()
        .flatMap(group -> Stream.of(Measure.values()).map(each -> each.of(group)))
        .anyMatch(GroupEstimate::isOverNotes)) {
      lines.add(
          "An interval over the notes of one recording covers their differences and the error of");
      lines.add("measuring them, and not how the performer varies from one recording to the next.");
    }
    return lines;
  }

  /** One sentence, without its full stop, on which notes the filter left out. */
  static String filter(List<Group> groups, NoteFilter filter) {
    List<String> limits = new ArrayList<>();
    long unfiltered = groups.stream().mapToLong(Group::recordingsWithoutConfidence).sum();
    if (filter.minConfidence() > 0
        && unfiltered < groups.stream().mapToLong(group -> group.members().size()).sum()) {
      limits.add(
          "with a confidence under "
              + NoteFilter.MIN_CONFIDENCE.format(filter.minConfidence())
              + (unfiltered > 0
                  ? " (not applied to " + Tally.count(unfiltered, "result") + " without one)"
                  : ""));
    }
    if (filter.minLengthS() > 0) {
      limits.add("shorter than " + NoteFilter.MIN_NOTE_LENGTH.format(filter.minLengthS()) + " s");
    }
    if (limits.isEmpty()) {
      return "No note is left out as doubtful";
    }
    return "Notes %s are doubtful and left out: %s of %s"
        .formatted(
            String.join(" or ", limits),
            groups.stream().mapToLong(group -> group.pooled().notesDoubtful()).sum(),
            groups.stream().mapToLong(group -> group.pooled().notes()).sum());
  }

  private static void add(List<String> lines, String name, String text) {
    if (!text.isEmpty()) {
      lines.add(String.format(Locale.ROOT, "  %-8s %s", name, text));
    }
  }

  private static String positions(Group group, Order order) {
    String span =
        order.first(group).text()
            + (order.spansSeveral(group) ? " to " + order.last(group).text() : "");
    return span.equals(group.name()) ? "" : " (" + order.column() + " " + span + ")";
  }

  private static String step(Group step) {
    return medians(step)
        + (step.share().isKnown()
            ? "; vibrato on " + Tally.percent(step.share().value()) + " % of the judged notes"
            : "")
        + (step.slidesPerMinute().isKnown()
            ? "; "
                + Decimals.format(step.slidesPerMinute().value(), SLIDES_DECIMALS)
                + " slides a minute"
            : "");
  }

  private static String slides(Group group) {
    GroupEstimate often = group.slidesPerMinute();
    int unknown = group.members().size() - often.recordings();
    String without = "not measured in " + Tally.count(unknown, "result");
    if (!often.isKnown()) {
      return "unknown: " + without;
    }
    return withInterval(often, SLIDES_DECIMALS, "a minute")
        + (group.slideDurationS().isKnown()
            ? ", lasting " + withInterval(group.slideDurationS(), DURATION_DECIMALS, "s")
            : "")
        + "; "
        + group.pooled().slides().orElse(0)
        + " in all"
        + (unknown > 0 ? "; " + without : "");
  }

  private static String withInterval(GroupEstimate estimate, int decimals, String unit) {
    return "%s %s (%s %% interval %s, over %s)"
        .formatted(
            Decimals.format(estimate.value(), decimals),
            unit,
            percent(estimate),
            range(estimate.low(), estimate.high(), decimals),
            estimate.isOverNotes() ? "notes" : estimate.recordings() + " recordings");
  }

  private static String corrections(Group group) {
    String counts = CorrectionText.of(group.pooled().corrections());
    return counts.isEmpty() || group.members().size() == 1
        ? counts
        : counts
            + ", in "
            + group.correctedRecordings()
            + " of "
            + group.members().size()
            + " recordings";
  }

  private static String medians(Group group) {
    GroupEstimate rate = group.rateHz();
    GroupEstimate extent = group.extentCents();
    if (!rate.isKnown()) {
      if (group.pooled().notesWithVibrato() > 0) {
        return "vibrato only where it was forced, without a rate";
      }
      if (group.pooled().notesJudged() > 0) {
        return "no vibrato"
            + (group.pooled().notesJudged() == group.pooled().notes()
                ? ""
                : " in the judged notes");
      }
      if (group.pooled().notes() > 0) {
        return "no judged notes";
      }
      return group.members().stream().allMatch(each -> each.recording().lacksSoloist())
          ? "no soloist"
          : "no notes";
    }
    int all = group.members().size();
    String text =
        median(rate, RATE_DECIMALS)
            + " Hz, ±"
            + median(extent, EXTENT_DECIMALS)
            + " cents; "
            + Tally.count(rate.recordings(), "recording")
            + (all > rate.recordings() ? " with vibrato, of " + all : "");
    if (rate.isOverNotes()) {
      return text;
    }
    // A silent film has a rate and no extent.
    boolean fewerExtents = extent.recordings() > 1 && percent(extent) != percent(rate);
    return text
        + "; intervals of "
        + percent(rate)
        + (fewerExtents ? " % and " + percent(extent) : "")
        + " %";
  }

  private static int percent(GroupEstimate estimate) {
    return (int) (100 * estimate.coverage());
  }

  private static String median(GroupEstimate estimate, int decimals) {
    if (!estimate.isKnown()) {
      return "?";
    }
    return Decimals.format(estimate.value(), decimals)
        + (estimate.isOverNotes()
            ? ""
            : " (" + range(estimate.low(), estimate.high(), decimals) + ")");
  }

  private static String intervalsOverNotes(Group group) {
    GroupEstimate rate = group.rateHz().isOverNotes() ? group.rateHz() : GroupEstimate.UNKNOWN;
    GroupEstimate extent =
        group.extentCents().isOverNotes() ? group.extentCents() : GroupEstimate.UNKNOWN;
    String ranges = ranges(rate.low(), rate.high(), extent.low(), extent.high());
    return ranges.isEmpty() ? "" : ranges + " (95 %, over the notes of one recording)";
  }

  private static String spread(Group group) {
    if (group.notesMeasured() < Tally.LEAST_NOTES_FOR_SPREAD) {
      return "";
    }
    return ranges(
            group.percentile(Figure.RATE_HZ, 25),
            group.percentile(Figure.RATE_HZ, 75),
            group.percentile(Figure.EXTENT_CENTS, 25),
            group.percentile(Figure.EXTENT_CENTS, 75))
        + " (the middle half of "
        + group.notesMeasured()
        + " notes)";
  }

  private static String share(Group group) {
    GroupEstimate share = group.share();
    String without = whyWithoutShare(group);
    if (!share.isKnown()) {
      return without.isEmpty() ? "" : "unknown: " + without;
    }
    return "vibrato on %s of %s, %s %% (95 %% interval %s %%, over %s)%s"
        .formatted(
            Math.round(share.value() * group.shareNotes()),
            Tally.count(group.shareNotes(), "judged note"),
            Decimals.format(100 * share.value(), 0),
            range(100 * share.low(), 100 * share.high(), 0),
            share.isOverNotes() ? "notes" : share.recordings() + " recordings",
            without.isEmpty() ? "" : "; not counted: " + without);
  }

  private static String whyWithoutShare(Group group) {
    List<Group.Member> without =
        group.members().stream().filter(each -> !each.summary().hasEveryNote()).toList();
    long migrated =
        without.stream().filter(each -> !each.recording().result().caveats().isEmpty()).count();
    return joined(
        some(without.size() - migrated, "result", " listing only notes with vibrato"),
        some(migrated, "result", " of another release"));
  }

  private static String leftOut(Group group) {
    return joined(
        some(group.pooled().notesDoubtful(), "doubtful note", ""),
        some(group.notesUnjudgeable(), "note", " that could not be judged"),
        some(group.notesSkipped(), "skipped note", ""),
        some(group.pooled().slidesDoubtful(), "doubtful slide", ""));
  }

  private static String some(long count, String noun, String after) {
    return count == 0 ? "" : Tally.count(count, noun) + after;
  }

  private static String ranges(double lowHz, double highHz, double lowCents, double highCents) {
    return joined(
        Double.isNaN(lowHz) ? "" : range(lowHz, highHz, RATE_DECIMALS) + " Hz",
        Double.isNaN(lowCents) ? "" : "±" + range(lowCents, highCents, EXTENT_DECIMALS) + " cents");
  }

  private static String range(double low, double high, int decimals) {
    return Decimals.format(low, decimals) + " to " + Decimals.format(high, decimals);
  }

  private static String joined(String... texts) {
    return Stream.of(texts).filter(text -> !text.isEmpty()).collect(Collectors.joining(", "));
  }
}
