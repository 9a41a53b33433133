package undula.present.text;

import static undula.present.text.Words.count;
import static undula.present.text.Words.joined;
import static undula.present.text.Words.when;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Reason;
import undula.music.Summary;

/** What a summary of some parts does not count, and why. */
public final class LeftOut {
  private final List<Part> parts;
  private final List<Part> fixedParts;
  private final NoteFilter filter;
  private final Summary summary;

  public LeftOut(List<Part> parts, NoteFilter filter) {
    this.parts = parts.stream().filter(part -> !part.hasFixedPitch()).toList();
    this.filter = filter;
    fixedParts = parts.stream().filter(Part::hasFixedPitch).toList();
    summary = new Summary(parts, filter);
  }

  /** Which notes are doubtful, without a full stop. Empty if none can be. */
  public static String rule(NoteFilter filter) {
    String limits =
        joined(
            " or ",
            when(
                filter.minConfidence() > 0,
                "with a confidence under "
                    + NoteFilter.MIN_CONFIDENCE.format(filter.minConfidence())),
            when(
                filter.minLengthS() > 0,
                "shorter than " + NoteFilter.MIN_NOTE_LENGTH.format(filter.minLengthS()) + " s"));
    return when(!limits.isEmpty(), "Notes " + limits + " are doubtful and left out");
  }

  Fact fact() {
    String reasons =
        EnumSet.complementOf(EnumSet.of(Reason.SKIPPED, Reason.DOUBTFUL)).stream()
            .filter(reason -> summary.notesLeftOut(reason) > 0)
            .map(reason -> summary.notesLeftOut(reason) + " " + reason.text())
            .collect(Collectors.joining(", ", " (", ")"));
    return fact(reasons);
  }

  /** For stored results, which may not say why a note has no verdict. */
  public Fact withoutReasons() {
    return fact("");
  }

  private Fact fact(String reasons) {
    int skipped = summary.notesLeftOut(Reason.SKIPPED);
    int unjudged = summary.notesNotJudged() - skipped;
    String doubtful =
        joined(
            ", and ",
            doubtfulNotes(),
            some(doubtfulPassages(), "doubtful passage"),
            some(summary.slidesDoubtful(), "doubtful slide"));
    return Fact.of(
        "Left out",
        when(!doubtful.isEmpty(), doubtful + " (" + options() + ")"),
        joined(
            ", and ",
            when(unjudged > 0, count(unjudged, "note") + " that cannot be judged" + reasons),
            some(skipped, "skipped note")),
        when(!fixedParts.isEmpty() && !parts.isEmpty(), fixedPitch()));
  }

  private String doubtfulNotes() {
    int all = summary.notesDoubtful();
    long withVibrato = doubtfulWithVibrato();
    String which =
        withVibrato == 0 ? " without" : withVibrato == all ? " with" : ", " + withVibrato + " with";
    return when(all > 0, count(all, "doubtful note") + which + " vibrato");
  }

  long doubtfulWithVibrato() {
    return parts.stream()
        .flatMap(part -> part.notes().stream())
        .filter(note -> note.hasVibrato() && !filter.counts(note))
        .count();
  }

  /** Those that are not left out with their note. */
  private long doubtfulPassages() {
    return parts.stream()
        .flatMap(
            part ->
                part.regions().stream()
                    .filter(region -> !filter.counts(region, part))
                    .filter(region -> part.noteOf(region).map(filter::counts).orElse(true)))
        .count();
  }

  private String options() {
    return joined(
        ", ",
        Words.option(NoteFilter.MIN_CONFIDENCE, filter.minConfidence()),
        when(
            filter.minLengthS() > 0,
            Words.option(NoteFilter.MIN_NOTE_LENGTH, filter.minLengthS())));
  }

  private String fixedPitch() {
    return "%s of %s, whose pitch is fixed"
        .formatted(
            count(fixedParts.stream().mapToInt(part -> part.notes().size()).sum(), "note"),
            fixedParts.stream().map(Part::title).collect(Collectors.joining(" and ")));
  }

  private static String some(long count, String noun) {
    return when(count > 0, count(count, noun));
  }
}
