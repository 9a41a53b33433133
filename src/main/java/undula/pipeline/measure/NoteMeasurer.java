package undula.pipeline.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.model.ExpectedNote;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Partials;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.model.Precision;
import undula.published.gleiser.FixedFilters;
import undula.signal.Levels;
import undula.signal.Parallel;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** Gives the notes of any source their exact pitch, their level and their edges. */
public final class NoteMeasurer {
  private static final int LEAST_FRAMES = 4;
  // One sure frame must not outweigh many doubtful ones.
  private static final Range PRESENCE_LOGITS = new Range(-3, 3);
  // A hole in an expected note does more harm than a note that runs on a little.
  private static final double EXPECTED_LOGIT = 1;
  // Below this, making up for a harmonic's filter would raise mostly noise.
  private static final double LEAST_GAIN = 0.7;

  private final @Nullable Sound sound;
  private final double[] levelsDb;
  private final Settings settings;

  /** Takes the level of each frame of the sound. */
  public NoteMeasurer(@Nullable Sound sound, double[] levelsDb, Settings settings) {
    this.sound = sound;
    this.levelsDb = levelsDb;
    this.settings = settings;
  }

  /**
   * The notes that were played, line by line.
   *
   * @param known further notes that sound with expected ones
   */
  public List<MeasuredNote> measure(
      List<NoteHypothesis> notes, Precision precision, List<MeasuredNote> known) {
    F0Refiner refiner = new F0Refiner(sound, precision);
    List<List<NoteHypothesis>> lines = NoteHypothesis.lines(notes);
    if (precision == Precision.EXPECTED) {
      return expected(lines, refiner, known);
    }
    List<MeasuredNote> measured = Parallel.flatMap(lines, line -> refiner.measure(line, List.of()));
    return precision.isRough()
        ? measured.stream().map(NoteMeasurer::withLevelOfHarmonics).toList()
        : measured.stream().flatMap(this::notesOfLine).toList();
  }

  /** A first pass gives each note a better track, and tells its neighbours where it really is. */
  private List<MeasuredNote> expected(
      List<List<NoteHypothesis>> lines, F0Refiner refiner, List<MeasuredNote> known) {
    List<List<NoteHypothesis>> knownLines =
        NoteHypothesis.lines(known.stream().map(note -> hypothesis(note, true)).toList());
    List<List<MeasuredNote>> first = amongEachOther(refiner, lines, lines, knownLines);
    List<List<MeasuredNote>> second =
        amongEachOther(refiner, hypotheses(first, false), hypotheses(first, true), knownLines);
    List<MeasuredNote> played =
        second.stream()
            .flatMap(List::stream)
            .map(NoteMeasurer::withLevelOfHarmonics)
            .flatMap(note -> played(note).stream())
            .toList();
    SoftMasks.shareOut(played, known);
    return played;
  }

  /** Each line has a neighbour of the same index, which it is measured without. */
  private static List<List<MeasuredNote>> amongEachOther(
      F0Refiner refiner,
      List<List<NoteHypothesis>> lines,
      List<List<NoteHypothesis>> asNeighbours,
      List<List<NoteHypothesis>> known) {
    return Parallel.flatMap(
        IntStream.range(0, lines.size()).boxed().toList(),
        index -> {
          List<List<NoteHypothesis>> others = new ArrayList<>(asNeighbours);
          others.remove((int) index);
          others.addAll(known);
          return List.of(refiner.measure(lines.get(index), others));
        });
  }

  private static List<List<NoteHypothesis>> hypotheses(
      List<List<MeasuredNote>> lines, boolean onlyWherePresent) {
    return lines.stream()
        .map(line -> line.stream().map(note -> hypothesis(note, onlyWherePresent)).toList())
        .toList();
  }

  private static NoteHypothesis hypothesis(MeasuredNote note, boolean onlyWherePresent) {
    double[] cents = cents(note);
    double[] presence = note.row(Row.PRESENCE_LOGIT);
    Arrays.setAll(cents, i -> onlyWherePresent && presence[i] <= 0 ? Double.NaN : cents[i]);
    MeasuredNote.Origin origin = note.origin();
    return new NoteHypothesis(
        origin.part(), note.span(), cents, origin.probability(), origin.expected());
  }

  /** A copy of its pitch. Whatever bends a piano's is not the piano. */
  private static double[] cents(MeasuredNote note) {
    ExpectedNote expected = note.origin().expected();
    return expected != null && expected.fixedPitch()
        ? Series.constant(note.frames(), note.medianCents())
        : note.row(Row.CENTS).clone();
  }

  /** The run of its frames with the greatest sum of evidence that it sounds. */
  private Optional<MeasuredNote> played(MeasuredNote note) {
    double[] logits = note.row(Row.PRESENCE_LOGIT);
    double[] ownDb = note.row(Row.LEVEL_DB);
    double thresholdDb = settings.get(PitchLimits.LEVEL_THRESHOLD);
    Span best = new Span(0, 0);
    double most = 0;
    double sum = 0;
    for (int i = 0, from = 0; i < logits.length; i++) {
      sum +=
          ownDb[i] > thresholdDb
              ? PRESENCE_LOGITS.clamp(logits[i] + EXPECTED_LOGIT)
              : PRESENCE_LOGITS.from();
      if (sum < 0) {
        sum = 0;
        from = i + 1;
      } else if (sum > most) {
        most = sum;
        best = new Span(from, i + 1);
      }
    }
    if (best.length() < Math.min(LEAST_FRAMES, logits.length)) {
      return Optional.empty();
    }
    MeasuredNote kept = note.noteIn(best.shifted(note.span().from()));
    kept.set(Row.CENTS, cents(kept));
    return Optional.of(kept);
  }

  /** A harmonic that lay beside the coarse pitch has lost some power in its filter. */
  private static MeasuredNote withLevelOfHarmonics(MeasuredNote note) {
    double[] cents = note.row(Row.CENTS);
    double[] corrections = note.row(Row.CORRECTION_CENTS);
    double[][] powers = note.partials().powers();
    double[] levels = new double[cents.length];
    for (int i = 0; i < levels.length; i++) {
      double offHz = Pitch.hz(cents[i] - corrections[i]) * corrections[i] / Pitch.CENTS_PER_NEPER;
      double power = 0;
      for (int h = 0; h < powers.length; h++) {
        power +=
            powers[h][i]
                / Math.pow(
                    Math.max(LEAST_GAIN, Levels.gainAt((h + 1) * offHz, Partials.BLUR_S)), 2);
      }
      levels[i] = Levels.db(power);
    }
    note.set(Row.LEVEL_DB, levels);
    note.set(Row.LEVEL_BLUR_S, Series.constant(levels.length, Partials.BLUR_S));
    return note;
  }

  /** The notes that a line falls into, where it sounds alone and so has the recording's level. */
  private Stream<MeasuredNote> notesOfLine(MeasuredNote line) {
    line.set(
        Row.LEVEL_DB, line.span().shifted(sound == null ? 0 : -sound.firstFrame()).of(levelsDb));
    line.set(
        Row.LEVEL_BLUR_S,
        Series.constant(
            line.frames(),
            FixedFilters.areChosen(settings) ? FixedFilters.LEVEL_BLUR_S : Levels.BLUR_S));
    return NoteSplitter.notesOfLine(
            line.row(Row.CENTS),
            line.row(Row.LEVEL_DB),
            line.row(Row.START_LOGIT),
            line.row(Row.VIBRATO_LOGIT))
        .stream()
        .map(note -> line.noteIn(note.shifted(line.span().from())));
  }
}
