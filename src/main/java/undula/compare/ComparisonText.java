package undula.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.export.Tally;
import undula.media.Decimals;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Summary;

/** What {@code compare} prints. */
final class ComparisonText {

  private static final int RATE_DECIMALS = 2;
  private static final int EXTENT_DECIMALS = 1;

  private ComparisonText() {}

  static List<String> lines(List<Group> groups, NoteFilter filter) {
    List<String> lines = new ArrayList<>();
    for (Group group : groups) {
      lines.add(group.name() + ": " + medians(group));
      add(lines, "Interval", intervalsOverNotes(group));
      add(lines, "Spread", spread(group));
      add(lines, "Share", share(group));
      add(lines, "Left out", leftOut(group.pooled()));
    }
    lines.add(filter(groups, filter) + ".");
    if (groups.stream()
        .flatMap(group -> Stream.of(group.rateHz(), group.extentCents(), group.share()))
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
    long firstRelease = groups.stream().mapToLong(Group::firstReleaseRecordings).sum();
    if (filter.minConfidence() > 0
        && firstRelease < groups.stream().mapToLong(group -> group.members().size()).sum()) {
      limits.add(
          "with a confidence under "
              + NoteFilter.MIN_CONFIDENCE.format(filter.minConfidence())
              + (firstRelease > 0 ? " (not applied to the first release)" : ""));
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

  private static String medians(Group group) {
    GroupEstimate rate = group.rateHz();
    GroupEstimate extent = group.extentCents();
    if (!rate.isKnown()) {
      if (group.pooled().notesJudged() > 0) {
        return "no vibrato" + (leftOut(group.pooled()).isEmpty() ? "" : " in the judged notes");
      }
      return group.pooled().notes() == 0 ? "no notes" : "no judged notes";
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
    if (group.pooled().notesWithVibrato() < Tally.LEAST_NOTES_FOR_SPREAD) {
      return "";
    }
    return ranges(
            group.percentile(Figure.RATE_HZ, 25),
            group.percentile(Figure.RATE_HZ, 75),
            group.percentile(Figure.EXTENT_CENTS, 25),
            group.percentile(Figure.EXTENT_CENTS, 75))
        + " (the middle half of "
        + group.pooled().notesWithVibrato()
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
    long vibratoOnly = group.members().stream().filter(each -> !each.listsEveryNote()).count();
    long firstRelease =
        group.members().stream()
            .filter(each -> each.listsEveryNote() && each.recording().provenance().isFirstRelease())
            .count();
    return joined(
        vibratoOnly == 0
            ? ""
            : Tally.count(vibratoOnly, "result") + " listing only notes with vibrato",
        firstRelease == 0 ? "" : Tally.count(firstRelease, "result") + " of the first release");
  }

  private static String leftOut(Summary summary) {
    return joined(
        summary.notesDoubtful() == 0 ? "" : Tally.count(summary.notesDoubtful(), "doubtful note"),
        summary.notesNotJudged() == 0
            ? ""
            : Tally.count(summary.notesNotJudged(), "note") + " that could not be judged");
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
