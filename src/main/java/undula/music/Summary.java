package undula.music;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import undula.internal.Internal;

/**
 * The figures of a recording, or of some of its parts. Each note counts once. Only {@link #notes}
 * and {@link #soundingS} include the notes that are doubtful or could not be judged. Parts of
 * {@linkplain Part#hasFixedPitch fixed pitch} are left out of every figure.
 */
public final class Summary {
  /**
   * In margins. One hall and one accompaniment push the readings of all notes the same way.
   *
   * @hidden
   */
  @Internal public static final double SHARED_ERROR = 0.5;

  // Fewer notes than this give a correlation that means nothing.
  private static final int LEAST_NOTES_TO_CORRELATE = 5;

  // In cents and in dB. Notes that differ by less would correlate only their errors.
  private static final double LEAST_SPREAD = 0.3;

  // The standard deviation of the logarithm between one performer's notes, in the training solos.
  private static final double USUAL_RATE_SPREAD = 0.13;
  private static final double USUAL_EXTENT_SPREAD = 0.45;
  private static final double USUAL_SLIDE_SPREAD = 0.45;
  private static final double SHARED_SLIDE_ERROR_S = 0.005;

  // Less does not show in a time with one decimal.
  private static final double LEAST_OVERLAP_S = 0.05;

  private final List<Part> parts;
  private final NoteFilter filter;
  private final List<Note> notes;
  private final List<Note> counted;
  private final boolean everyNote;

  /** With the {@linkplain NoteFilter#DEFAULT default filter}. */
  public Summary(List<Part> parts) {
    this(parts, NoteFilter.DEFAULT);
  }

  /** Takes the parts to list every note. {@link Analysis#summary(List)} knows whether they do. */
  public Summary(List<Part> parts, NoteFilter filter) {
    this(parts, filter, true);
  }

  Summary(List<Part> parts, NoteFilter filter, boolean everyNote) {
    this.everyNote = everyNote;
    this.parts = parts.stream().filter(part -> !part.hasFixedPitch()).toList();
    this.filter = filter;
    notes = this.parts.stream().flatMap(part -> part.notes().stream()).toList();
    counted = notes.stream().filter(filter::counts).toList();
  }

  /** All notes: those judged, the doubtful ones, and those not judged. */
  public int notes() {
    return notes.size();
  }

  /** The notes with a verdict, yes or no, that passes the filter. */
  public int notesJudged() {
    return counted.size();
  }

  /** The notes with a verdict that the filter leaves out. */
  public int notesDoubtful() {
    return notes() - notesJudged() - notesNotJudged();
  }

  /** The notes whose verdict is {@link Verdict#CANNOT_TELL}. */
  public int notesNotJudged() {
    return (int) notes.stream().filter(note -> note.verdict() == Verdict.CANNOT_TELL).count();
  }

  /** Of the judged notes. */
  public int notesWithVibrato() {
    return vibratoNotes().size();
  }

  /**
   * The judged notes with vibrato.
   *
   * @hidden
   */
  @Internal
  public List<Note> vibratoNotes() {
    return counted.stream().filter(Note::hasVibrato).toList();
  }

  /** False where only notes with vibrato are listed, so that there are no shares. */
  public boolean hasEveryNote() {
    return everyNote;
  }

  /** The notes that are not counted for a reason. Those of fixed pitch are in no summary. */
  public int notesLeftOut(Reason reason) {
    return (int)
        parts.stream()
            .flatMap(part -> part.notes().stream().map(note -> filter.reason(note, part)))
            .filter(Optional.of(reason)::equals)
            .count();
  }

  /**
   * The share of the judged notes that have vibrato. Empty if none was judged, or without {@link
   * #hasEveryNote}. Doubt falls unevenly on notes with and without vibrato, so the interval's low
   * end takes every doubtful note as straight, and its high end every one as having vibrato.
   */
  public Optional<Estimate> share() {
    int all = notesJudged() + notesDoubtful();
    return counted.isEmpty() || !everyNote
        ? Optional.empty()
        : Optional.of(
            new Estimate(
                (double) notesWithVibrato() / notesJudged(),
                ConfidenceIntervals.share(notesWithVibrato(), all).low(),
                ConfidenceIntervals.share(notesWithVibrato() + notesDoubtful(), all).high()));
  }

  /** {@link #vibratoS} over {@link #judgedS}. Empty where {@link #share} is. */
  public OptionalDouble timeShare() {
    return everyNote && judgedS() > 0
        ? OptionalDouble.of(vibratoS() / judgedS())
        : OptionalDouble.empty();
  }

  /**
   * The median rate. Its interval covers the differences between these notes and the error of
   * measuring them, and not those between one performance and the next.
   */
  public Optional<Estimate> medianRateHz() {
    return median(Figure.RATE_HZ, Figure.RATE_MARGIN_HZ, USUAL_RATE_SPREAD);
  }

  /** The median extent, with an interval like that of {@link #medianRateHz}. */
  public Optional<Estimate> medianExtentCents() {
    return median(Figure.EXTENT_CENTS, Figure.EXTENT_MARGIN_CENTS, USUAL_EXTENT_SPREAD);
  }

  private Optional<Estimate> median(Figure figure, Figure margin, double usualSpread) {
    double[] values = values(figure);
    return values.length == 0
        ? Optional.empty()
        : Optional.of(
            ConfidenceIntervals.median(
                values, usualSpread, SHARED_ERROR * percentile(margin, 50).orElse(0)));
  }

  private double[] values(Figure figure) {
    return vibratoNotes().stream()
        .flatMapToDouble(note -> note.figures().get(figure).stream())
        .toArray();
  }

  /** The length of the judged notes together. */
  public double judgedS() {
    return counted.stream().mapToDouble(note -> note.time().durationS()).sum();
  }

  /** The length of all notes together. */
  public double soundingS() {
    return notes.stream().mapToDouble(note -> note.time().durationS()).sum();
  }

  /**
   * The length of the passages of vibrato together, less the doubtful ones. Those that sound at
   * once, in several parts or in a double stop, each count.
   */
  public double vibratoS() {
    return passages(true).mapToDouble(Interval::durationS).sum();
  }

  /** The length of the passages that {@link #vibratoS} leaves out. */
  public double doubtfulVibratoS() {
    return passages(false).mapToDouble(Interval::durationS).sum();
  }

  /** Like {@link #vibratoS}, but each moment counts once, so it never exceeds the recording. */
  public double vibratoElapsedS() {
    return elapsedS(passages(true));
  }

  /** Whether judged notes or passages sound at once, so that their times are added up. */
  public boolean hasOverlaps() {
    return vibratoS() - vibratoElapsedS() >= LEAST_OVERLAP_S
        || judgedS() - elapsedS(counted.stream().map(Note::time)) >= LEAST_OVERLAP_S;
  }

  private Stream<Interval> passages(boolean counting) {
    return parts.stream()
        .flatMap(
            part ->
                part.regions().stream().filter(region -> filter.counts(region, part) == counting))
        .map(Region::time);
  }

  private static double elapsedS(Stream<Interval> times) {
    double elapsedS = 0;
    double reachedS = 0;
    for (Interval time : times.sorted(Comparator.comparingDouble(Interval::startS)).toList()) {
      elapsedS += Math.max(0, time.endS() - Math.max(reachedS, time.startS()));
      reachedS = Math.max(reachedS, time.endS());
    }
    return elapsedS;
  }

  /** The slides that count. Empty unless they were measured in some part. */
  public OptionalInt slides() {
    return parts.stream().anyMatch(Part::hasSlidesMeasured)
        ? OptionalInt.of(slideDurationsS().length)
        : OptionalInt.empty();
  }

  /** The slides that the filter leaves out. */
  public int slidesDoubtful() {
    return parts.stream().mapToInt(part -> part.slides().size()).sum() - slides().orElse(0);
  }

  /** {@link #slides} in a minute of notes, so rests and skipped notes do not lower it. */
  public OptionalDouble slidesPerMinute() {
    double minutes = slideMinutes();
    return minutes > 0 ? OptionalDouble.of(slides().orElse(0) / minutes) : OptionalDouble.empty();
  }

  /**
   * The minutes of notes in which slides were looked for.
   *
   * @hidden
   */
  @Internal
  public double slideMinutes() {
    return parts.stream()
            .filter(Part::hasSlidesMeasured)
            .flatMap(part -> part.notes().stream())
            .filter(note -> !note.isSkipped())
            .mapToDouble(note -> note.time().durationS())
            .sum()
        / 60;
  }

  /**
   * The median duration of the slides that count, with an interval as {@link #medianRateHz} has.
   */
  public Optional<Estimate> medianSlideDurationS() {
    double[] durationsS = slideDurationsS();
    return durationsS.length == 0
        ? Optional.empty()
        : Optional.of(
            ConfidenceIntervals.median(durationsS, USUAL_SLIDE_SPREAD, SHARED_SLIDE_ERROR_S));
  }

  private double[] slideDurationsS() {
    return parts.stream()
        .flatMap(part -> part.slides().stream())
        .filter(filter::counts)
        .mapToDouble(slide -> slide.time().durationS())
        .toArray();
  }

  /** What a person has corrected in these parts. */
  public CorrectionCounts corrections() {
    return new CorrectionCounts(
        edited(NoteEdit.ADDED),
        edited(NoteEdit.CHANGED),
        parts.stream().mapToInt(part -> part.deletedNotes().size()).sum(),
        (int) notes.stream().filter(note -> note.override().isPresent()).count());
  }

  private int edited(NoteEdit edit) {
    return (int) notes.stream().filter(note -> note.edit().equals(Optional.of(edit))).count();
  }

  /** The value that so many per cent of the notes with vibrato lie below; 50 is the median. */
  public OptionalDouble percentile(Figure figure, double percent) {
    double[] values = values(figure);
    if (percent == 0) {
      return Arrays.stream(values).min();
    }
    return values.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(ConfidenceIntervals.percentile(values, percent));
  }

  /**
   * Pearson's correlation of extent and level across notes. It needs five with vibrato that differ
   * in both.
   */
  public OptionalDouble extentLevelCorrelation() {
    SimpleRegression pairs = new SimpleRegression();
    for (Note note : counted) {
      double levelDb = note.figures().orNaN(Figure.LEVEL_DB);
      double extentCents = note.figures().orNaN(Figure.EXTENT_CENTS);
      if (!Double.isNaN(levelDb + extentCents)) {
        pairs.addData(levelDb, extentCents);
      }
    }
    return pairs.getN() < LEAST_NOTES_TO_CORRELATE
            || Math.min(pairs.getXSumSquares(), pairs.getTotalSumSquares())
                < pairs.getN() * LEAST_SPREAD * LEAST_SPREAD
        ? OptionalDouble.empty()
        : OptionalDouble.of(pairs.getR());
  }
}
