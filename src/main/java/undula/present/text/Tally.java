package undula.present.text;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Estimate;
import undula.music.Filming;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Reason;
import undula.music.Summary;

/** What a summary counted and left out, in the words that the terminal and the report share. */
public final class Tally {
  /** Fewer notes have no middle half to speak of. */
  public static final int LEAST_NOTES_FOR_SPREAD = 4;

  // The interval of a median of fewer notes is not to be trusted either.
  private static final int LEAST_NOTES_TO_LEAD = 8;

  /** What may be said of the vibrato as a whole. */
  public enum Finding {
    /** Every note is listed, and some judged ones have vibrato. */
    SHARE_OF_NOTES,
    /** Some vibrato counts, but there is nothing that it is a share of. */
    TIME_ONLY,
    ONLY_DOUBTFUL,
    /** Some notes were judged, and not even a doubtful one has vibrato. */
    NONE_IN_NOTES,
    /** Only vibrato was looked for, and there is none. */
    NONE_FOUND,
    /** The same in a silent film, whose picture may be too poor to show any. */
    NONE_SEEN,
    NOTHING_JUDGED,
    NO_NOTES,
    /** Every part is for an instrument that cannot make a vibrato of pitch. */
    FIXED_PITCH
  }

  private final Summary summary;
  private final NoteFilter filter;
  private final List<Part> parts;
  private final List<Part> fixedParts;
  private final List<Note> notes;
  private final boolean silentFilm;

  public Tally(Analysis analysis, List<Part> parts) {
    this.parts = parts.stream().filter(part -> !part.hasFixedPitch()).toList();
    fixedParts = parts.stream().filter(Part::hasFixedPitch).toList();
    silentFilm = analysis.filming().filter(Filming::silent).isPresent();
    summary = analysis.summary(parts);
    filter = NoteFilter.of(analysis.settings());
    notes = this.parts.stream().flatMap(part -> part.notes().stream()).toList();
  }

  /** Of the soloist if there is one, and else of all parts. */
  public static Tally of(Analysis analysis) {
    return new Tally(
        analysis, analysis.hasSoloist() ? analysis.parts().subList(0, 1) : analysis.parts());
  }

  public Summary summary() {
    return summary;
  }

  public Finding finding() {
    if (parts.isEmpty() && !fixedParts.isEmpty()) {
      return Finding.FIXED_PITCH;
    }
    if (summary.notesWithVibrato() > 0 && summary.hasEveryNote()) {
      return Finding.SHARE_OF_NOTES;
    }
    if (summary.notesWithVibrato() > 0 || summary.vibratoS() > 0) {
      return Finding.TIME_ONLY;
    }
    if (doubtfulWithVibrato() > 0 || summary.doubtfulVibratoS() > 0) {
      return Finding.ONLY_DOUBTFUL;
    }
    if (summary.notes() > 0 && summary.notesJudged() == 0) {
      return Finding.NOTHING_JUDGED;
    }
    if (!summary.hasEveryNote()) {
      return silentFilm ? Finding.NONE_SEEN : Finding.NONE_FOUND;
    }
    return summary.notes() == 0 ? Finding.NO_NOTES : Finding.NONE_IN_NOTES;
  }

  /**
   * What must be said before the figures, if they rest on a handful or a minority of the notes. It
   * goes on from "Only".
   */
  public Optional<String> fewJudged() {
    int judged = summary.notesJudged();
    int tried = summary.notes() - summary.notesLeftOut(Reason.SKIPPED);
    if (summary.share().isEmpty() || (2 * judged >= tried && judged >= LEAST_NOTES_TO_LEAD)) {
      return Optional.empty();
    }
    return Optional.of(
        judged < tried
            ? "%s of %s notes could be judged with confidence, so what follows may not hold for the rest"
                .formatted(judged, tried)
            : count(judged, "note") + " could be judged, too few to speak for a performance");
  }

  /** Such as "79 % with the doubtful notes". Empty unless they would change the share. */
  public Optional<String> shareWithDoubtful() {
    double all = summary.notesJudged() + summary.notesDoubtful();
    long percent = percent((summary.notesWithVibrato() + doubtfulWithVibrato()) / all);
    return summary
        .share()
        .filter(share -> share.value() > 0 && percent(share.value()) != percent)
        .map(share -> percent + " % with the doubtful notes");
  }

  private long doubtfulWithVibrato() {
    return notes.stream().filter(note -> note.hasVibrato() && !filter.counts(note)).count();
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

  /** Such as "3 doubtful notes, 2 with vibrato". Empty if nothing is doubtful. */
  public Optional<String> doubtful() {
    List<String> kinds = new ArrayList<>();
    int all = summary.notesDoubtful();
    long withVibrato = doubtfulWithVibrato();
    if (all > 0) {
      kinds.add(
          count(all, "doubtful note")
              + (withVibrato == 0
                  ? " without vibrato"
                  : (withVibrato == all ? "" : ", " + withVibrato) + " with vibrato"));
    }
    long passages = doubtfulPassages();
    if (passages > 0) {
      kinds.add(count(passages, "doubtful passage"));
    }
    return kinds.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", kinds));
  }

  /** Such as "3 notes that cannot be judged (2 short, 1 ornament)". Empty if there is none. */
  public Optional<String> notJudged() {
    int skipped = summary.notesLeftOut(Reason.SKIPPED);
    int others = summary.notesNotJudged() - skipped;
    List<String> kinds = new ArrayList<>();
    if (others > 0) {
      String reasons =
          EnumSet.complementOf(EnumSet.of(Reason.SKIPPED, Reason.DOUBTFUL)).stream()
              .filter(reason -> summary.notesLeftOut(reason) > 0)
              .map(reason -> summary.notesLeftOut(reason) + " " + reason.text())
              .collect(Collectors.joining(", "));
      kinds.add(count(others, "note") + " that cannot be judged (" + reasons + ")");
    }
    if (skipped > 0) {
      kinds.add(count(skipped, "skipped note"));
    }
    return kinds.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", kinds));
  }

  /**
   * Such as "12 notes of Piano, whose pitch is fixed". Empty unless such parts stand beside others.
   */
  public Optional<String> fixedPitch() {
    String titles = fixedParts.stream().map(Part::title).collect(Collectors.joining(" and "));
    int fixedNotes = fixedParts.stream().mapToInt(part -> part.notes().size()).sum();
    return titles.isEmpty() || parts.isEmpty()
        ? Optional.empty()
        : Optional.of(count(fixedNotes, "note") + " of " + titles + ", whose pitch is fixed");
  }

  /** Such as "1 note" or "2 notes". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as "5.31 to 5.72". */
  public static String interval(Estimate estimate, int decimals) {
    return Decimals.format(estimate.low(), decimals)
        + " to "
        + Decimals.format(estimate.high(), decimals);
  }

  /** A share's interval in per cent, such as "53 to 89". */
  public static String percentInterval(Estimate share) {
    return percent(share.low()) + " to " + percent(share.high());
  }

  public static long percent(double share) {
    return Math.round(100 * share);
  }
}
