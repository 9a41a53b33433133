package undula.study.compare;

import static undula.present.text.FigureText.EXTENT;
import static undula.present.text.FigureText.PERCENT;
import static undula.present.text.FigureText.RATE;
import static undula.present.text.FigureText.SLIDES_PER_MINUTE;
import static undula.present.text.FigureText.SLIDE_DURATION;
import static undula.present.text.Words.count;
import static undula.present.text.Words.joined;
import static undula.present.text.Words.when;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Summary;
import undula.present.text.Fact;
import undula.present.text.Facts;
import undula.present.text.FigureText;
import undula.present.text.LeftOut;

/** What {@code compare} prints: for each group, the facts that a recording's summary has. */
final class ComparisonText {
  private ComparisonText() {}

  static List<String> lines(
      List<Group> groups, NoteFilter filter, Optional<Order> order, List<Trend> trends) {
    Map<String, Fact> trendOf = Trend.facts(trends);
    boolean withSlides = groups.stream().anyMatch(group -> group.slidesPerMinute().isKnown());
    List<String> lines = new ArrayList<>();
    for (Group group : groups) {
      lines.add(
          group.name()
              + order.map(each -> positions(group, each)).orElse("")
              + ": "
              + headline(group));
      List<Part> parts = group.members().stream().flatMap(each -> each.parts().stream()).toList();
      List<Fact> facts =
          new ArrayList<>(
              List.of(
                  share(group),
                  new LeftOut(parts, filter).withoutReasons(),
                  Fact.of(
                      "Rate",
                      Facts.withSpread(
                          withInterval(RATE, group.rateHz()), Figure.RATE_HZ, group.pooled())),
                  Fact.of(
                      "Extent",
                      Facts.withSpread(
                          withInterval(EXTENT, group.extentCents()),
                          Figure.EXTENT_CENTS,
                          group.pooled())),
                  withSlides ? slides(group) : Fact.NONE,
                  corrections(group),
                  trendOf.getOrDefault(group.name(), Fact.NONE)));
      order
          .filter(each -> each.spansSeveral(group))
          .ifPresent(
              each ->
                  each.steps(group)
                      .forEach(step -> facts.add(step(step.position().text(), step.group()))));
      lines.addAll(Fact.inColumns(facts));
    }
    if (trendOf.containsKey("")) {
      lines.add("All groups together");
      lines.addAll(Fact.inColumns(List.of(trendOf.get(""))));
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
    long unfiltered = groups.stream().mapToLong(Group::recordingsWithoutConfidence).sum();
    boolean applied = unfiltered < groups.stream().mapToLong(group -> group.members().size()).sum();
    String rule = LeftOut.rule(applied ? filter : new NoteFilter(0, filter.minLengthS()));
    boolean partly = applied && unfiltered > 0 && filter.minConfidence() > 0;
    return rule.isEmpty()
        ? "No note is left out as doubtful"
        : "%s: %s of %s%s"
            .formatted(
                rule,
                groups.stream().mapToLong(group -> group.pooled().notesDoubtful()).sum(),
                groups.stream().mapToLong(group -> group.pooled().notes()).sum(),
                when(
                    partly,
                    " (the least confidence is not applied to "
                        + count(unfiltered, "result")
                        + " without one)"));
  }

  private static String positions(Group group, Order order) {
    String span =
        order.first(group).text()
            + when(order.spansSeveral(group), " to " + order.last(group).text());
    return when(!span.equals(group.name()), " (" + order.column() + " " + span + ")");
  }

  private static String headline(Group group) {
    GroupEstimate rate = group.rateHz();
    Summary pooled = group.pooled();
    int all = group.members().size();
    if (rate.isKnown()) {
      return joined(", ", RATE.of(rate.value()), EXTENT.of(group.extentCents().value()))
          + "; "
          + count(rate.recordings(), "recording")
          + when(all > rate.recordings(), " with vibrato, of " + all);
    }
    if (pooled.notesWithVibrato() > 0) {
      return "vibrato only where it was forced, without a rate";
    }
    if (pooled.notesJudged() > 0) {
      return "no vibrato" + when(pooled.notesJudged() < pooled.notes(), " in the judged notes");
    }
    if (pooled.notes() > 0) {
      return "no judged notes";
    }
    return group.members().stream().allMatch(each -> each.recording().lacksSoloist())
        ? "no soloist"
        : "no notes";
  }

  /** The group at one date or number. */
  private static Fact step(String position, Group group) {
    return Fact.of(
        position,
        joined(
            "; ",
            headline(group),
            when(
                group.share().isKnown(),
                "vibrato on " + PERCENT.of(group.share().value()) + " of the judged notes"),
            when(
                group.slidesPerMinute().isKnown(),
                "slides: " + SLIDES_PER_MINUTE.of(group.slidesPerMinute().value()))),
        when(
            group.rateHz().recordings() > 1,
            joined(
                ", ",
                withInterval(RATE, group.rateHz()),
                withInterval(EXTENT, group.extentCents()))));
  }

  /** Empty if unknown. */
  private static String withInterval(FigureText form, GroupEstimate figure) {
    return figure.isKnown()
        ? form.of(
            new Estimate(figure.value(), figure.low(), figure.high()),
            figure.coverage(),
            "over " + (figure.isOverNotes() ? "notes" : count(figure.recordings(), "recording")))
        : "";
  }

  private static Fact share(Group group) {
    GroupEstimate share = group.share();
    List<Group.Member> lacking =
        group.members().stream().filter(each -> !each.summary().hasEveryNote()).toList();
    long migrated =
        lacking.stream().filter(each -> !each.recording().result().caveats().isEmpty()).count();
    String without =
        joined(
            ", ",
            when(
                lacking.size() > migrated,
                count(lacking.size() - migrated, "result") + " listing only notes with vibrato"),
            when(migrated > 0, count(migrated, "result") + " of another release"));
    return Fact.of(
        "Vibrato",
        when(
            share.isKnown(),
            Facts.share(
                Math.round(share.value() * group.shareNotes()),
                group.shareNotes(),
                withInterval(PERCENT, share))),
        when(!without.isEmpty(), "no share from " + without));
  }

  private static Fact slides(Group group) {
    GroupEstimate often = group.slidesPerMinute();
    int unknown = group.members().size() - often.recordings();
    return Fact.of(
        "Slides",
        when(often.isKnown(), Facts.slides(group.pooled(), withInterval(SLIDES_PER_MINUTE, often))),
        withInterval(SLIDE_DURATION, group.slideDurationS()),
        when(unknown > 0, "not measured in " + count(unknown, "result")));
  }

  private static Fact corrections(Group group) {
    String counts = Facts.corrections(group.pooled().corrections());
    int all = group.members().size();
    return Fact.of(
        "Edits",
        counts
            + when(
                !counts.isEmpty() && all > 1,
                ", in " + group.correctedRecordings() + " of " + all + " recordings"));
  }
}
