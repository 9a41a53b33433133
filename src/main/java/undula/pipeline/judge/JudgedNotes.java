package undula.pipeline.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.measure.Envelopes;
import undula.pipeline.measure.F0Refiner;
import undula.pipeline.measure.Swing;
import undula.pipeline.model.F0Contour;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Passage;
import undula.pipeline.parts.NoteBuilder;
import undula.pipeline.salience.Salience;
import undula.pipeline.sources.dry.SoloPitch;
import undula.signal.Chunk;
import undula.signal.Levels;
import undula.signal.Series;
import undula.signal.Span;

/** The notes of one source in a stretch of sound, measured and judged. */
public final class JudgedNotes {
  // Every harmonic of a vibrato shows, and one that stands clear of other sounds shows fully.
  private static final double LEAST_SALIENCE = 0.3;
  // A hall still rings with a note's vibrato for so long, and a soft start is heard as late.
  private static final int ECHO_FRAMES = 100;
  private static final double SAME_PITCH_CENTS = 70;
  // Of the swings of two lines. A note's harmonics all swing as one.
  private static final double SAME_SWING_CORRELATION = 0.5;

  private record Judged(F0Contour contour, MeasuredNote line) {}

  private final List<Judged> notes;

  private JudgedNotes(List<Judged> notes) {
    this.notes = notes;
  }

  /** A note may swing past a limit of pitch, but its centre must lie inside. */
  private JudgedNotes(
      List<F0Contour> contours, Function<F0Contour, MeasuredNote> judge, Settings settings) {
    this(
        contours.stream()
            .map(contour -> new Judged(contour, judge.apply(contour)))
            .filter(
                note ->
                    SoloPitch.limitsCents(settings)
                        .holds(Series.median(NoteBuilder.centreCents(List.of(note.line)))))
            .toList());
  }

  /** Each note's level is that of its harmonics. */
  public static JudgedNotes amongOthers(List<F0Contour> contours, Settings settings) {
    return new JudgedNotes(contours, new VibratoMarker(settings)::judged, settings);
  }

  /**
   * Those of a line that sounds alone, so that the recording's levels are its own.
   *
   * @param cents NaN in rests
   */
  public static JudgedNotes traced(
      int firstFrame, double[] cents, double[] levelsDb, F0Refiner refiner, Settings settings) {
    VibratoMarker marker = new VibratoMarker(settings);
    List<NoteHypothesis> runs =
        Span.where(cents.length, i -> !Double.isNaN(cents[i])).stream()
            .map(run -> new NoteHypothesis(run.shifted(firstFrame), run.of(cents), 1, true))
            .toList();
    double blurS = Levels.blurS(Envelopes.asPublished(settings));
    return new JudgedNotes(
        refiner.measure(runs).stream()
            .flatMap(run -> run.notes(run.frames().shifted(-firstFrame).of(levelsDb)).stream())
            .toList(),
        note -> marker.judged(note, note.frames().shifted(-firstFrame).of(levelsDb), blurS),
        settings);
  }

  public List<MeasuredNote> lines() {
    return notes.stream().map(Judged::line).toList();
  }

  public JudgedNotes withVibrato() {
    return new JudgedNotes(notes.stream().filter(note -> !Swing.in(note.line).isEmpty()).toList());
  }

  public JudgedNotes and(JudgedNotes more) {
    return new JudgedNotes(Stream.concat(notes.stream(), more.notes.stream()).toList());
  }

  /**
   * One sound is one note: leaves out the echoes and harmonics of known notes, and of earlier ones.
   */
  public JudgedNotes newTo(JudgedNotes known) {
    List<Judged> all = new ArrayList<>(known.notes);
    for (Judged note : notes) {
      if (all.stream().noneMatch(other -> repeats(note.line, other.line))) {
        all.add(note);
      }
    }
    return new JudgedNotes(all.subList(known.notes.size(), all.size()));
  }

  private static boolean repeats(MeasuredNote note, MeasuredNote known) {
    double cents = Series.median(note.row(MeasuredNote.Row.CENTS));
    double knownCents = Series.median(known.row(MeasuredNote.Row.CENTS));
    Span ringing = known.span().widened(ECHO_FRAMES);
    if (Math.abs(cents - knownCents)
        < SAME_PITCH_CENTS + Series.spread(known.row(MeasuredNote.Row.CENTS))) {
      return 2 * ringing.overlap(note.span()) > note.frames();
    }
    int both = known.span().overlap(note.span());
    return 2 * both > note.frames()
        && Pitch.offHarmonicCents(Math.max(cents, knownCents), Math.min(cents, knownCents))
            < SAME_PITCH_CENTS
        && Series.correlation(
                note.cutTo(known.span()).row(MeasuredNote.Row.CENTS),
                0,
                known.cutTo(note.span()).row(MeasuredNote.Row.CENTS),
                0,
                both)
            > SAME_SWING_CORRELATION;
  }

  /** How far the refiner would move the pitch of their vibrato, as a share of its swing. */
  public double correctionShare() {
    double moved = 0;
    double swung = 0;
    for (Judged note : notes) {
      for (Passage passage :
          F0Refiner.TAUGHT_CENTS.holds(Series.median(note.contour.cents()))
              ? note.line.passages()
              : List.<Passage>of()) {
        moved +=
            passage.span().length()
                * Series.spread(passage.span().of(note.contour.correctionCents()));
        swung +=
            passage.span().length()
                * Series.spread(
                    passage.span().of(note.line.row(MeasuredNote.Row.MODULATION_CENTS)));
      }
    }
    return moved == 0 ? 0 : moved / swung;
  }

  /** The mean squares of their harmonics, summed over the frames. */
  public double energy() {
    return notes.stream()
        .flatMap(note -> Arrays.stream(note.contour.powers()))
        .flatMapToDouble(Arrays::stream)
        .sum();
  }

  /** A picture of the harmonics of their vibrato. */
  public Salience salience(Chunk chunk) {
    Salience salience = new Salience(chunk);
    for (Judged note : notes) {
      for (Passage passage : note.line.passages()) {
        IntStream.range(passage.span().from(), passage.span().to())
            .forEach(i -> draw(note, i, salience));
      }
    }
    return salience;
  }

  private static void draw(Judged note, int index, Salience salience) {
    double[][] coherence = note.contour.coherence();
    for (int h = 0; h < coherence.length; h++) {
      salience.draw(
          note.line.span().from() + index,
          note.line.row(MeasuredNote.Row.CENTS)[index] + Pitch.harmonicCents(h + 1),
          LEAST_SALIENCE + (1 - LEAST_SALIENCE) * coherence[h][index],
          note.line.row(MeasuredNote.Row.RATE_HZ)[index],
          note.line.row(MeasuredNote.Row.EXTENT_CENTS)[index]);
    }
  }
}
