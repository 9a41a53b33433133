package undula.vibrato;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undula.dsp.Parallel;
import undula.dsp.Range;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Span;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pitch.F0Contour;
import undula.pitch.F0Refiner;
import undula.pitch.SoloPitch;
import undula.soloist.Posteriorgram;
import undula.soloist.Rivals;
import undula.soloist.SoloInstrument;
import undula.soloist.SoloistProfile;
import undula.soloist.VibratoRidges;
import undula.soloist.ViterbiTracker;

/** The lines that the soloist network finds in a sound: the soloist's, and others' vibrato. */
public final class MixLines {
  // Past the limits of pitch, so that a note at a limit keeps its whole vibrato.
  private static final double ROOM_CENTS = 200;
  // A hall still rings with a note's vibrato for so long.
  private static final int ECHO_FRAMES = 100;
  private static final double SAME_PITCH_CENTS = 70;
  // Of the swings of two lines. A note's harmonics all swing as one.
  private static final double SAME_SWING_CORRELATION = 0.5;
  // Beside a soloist, a further part says that someone else plays, so it takes more than a likely
  // ridge.
  private static final double CLEAR_CONFIDENCE = 0.55;

  private final List<F0Contour> contours = new ArrayList<>();
  private final List<Line> soloist = new ArrayList<>();
  private final List<Line> soloistVibrato = new ArrayList<>();
  private final List<Line> others = new ArrayList<>();
  private final double soloistEnergy;

  /**
   * Finds the lines.
   *
   * @param guideCents a rough line that the soloist follows, NaN where there is none
   * @param claimsSoloist whether a verdict on the soloist's line is wrong if another plays it
   */
  public MixLines(
      Sound sound,
      double[] levelsDb,
      Posteriorgram posteriors,
      SoloistProfile profile,
      double[] guideCents,
      Settings settings,
      boolean claimsSoloist) {
    F0Refiner refiner = new F0Refiner(sound);
    LineFinder finder = new LineFinder(settings);
    Range compass = SoloInstrument.compassCents(settings).widened(ROOM_CENTS);
    double[] tracked = ViterbiTracker.track(posteriors, profile, compass);
    double[] track = VibratoRidges.completed(posteriors, tracked, compass);
    Arrays.setAll(track, i -> Double.isNaN(guideCents[i]) ? track[i] : tracked[i]);
    contours.addAll(refiner.corrected(track));
    MixEvidence evidence =
        new MixEvidence(
            sound, levelsDb, posteriors, profile, new Rivals(posteriors, track), contours);
    soloistEnergy = evidence.soloistEnergy();
    for (F0Contour contour : contours) {
      // The user has settled whose a guided line is.
      long guided =
          Arrays.stream(contour.frames().shifted(-sound.firstFrame()).of(guideCents))
              .filter(Double::isFinite)
              .count();
      boolean claimed = claimsSoloist && 2 * guided < contour.frames().length();
      soloist.addAll(
          finder.inMix(contour, evidence.levelsDb(contour), evidence.of(contour, claimed)));
    }
    soloist.forEach(line -> soloistVibrato.addAll(notesWithVibrato(line)));
    finder.notTheSoloists().stream().filter(this::isNew).forEach(others::add);
    Range limits = SoloPitch.limitsCents(settings).widened(ROOM_CENTS);
    List<F0Contour> ridges =
        Parallel.flatMap(VibratoRidges.in(posteriors, track, limits), refiner::corrected);
    for (F0Contour contour : ridges) {
      for (Line line :
          finder.inMix(contour, evidence.levelsDb(contour), evidence.of(contour, false))) {
        for (Line note : notesWithVibrato(line)) {
          if (isNew(note) && (!claimsSoloist || isClear(note))) {
            others.add(note);
            contours.add(contour);
          }
        }
      }
    }
  }

  private static List<Line> notesWithVibrato(Line line) {
    return NoteSplitter.notes(line).stream().filter(note -> !Swing.in(note).isEmpty()).toList();
  }

  private static boolean isClear(Line note) {
    return note.passages().stream().anyMatch(passage -> passage.confidence() > CLEAR_CONFIDENCE);
  }

  private boolean isNew(Line note) {
    return notesWithVibrato().stream().noneMatch(known -> repeats(note, known));
  }

  /** Whether a note is only the echo of a known one, or a harmonic or subharmonic of it. */
  private static boolean repeats(Line note, Line known) {
    double cents = Series.median(note.row(Line.Row.CENTS));
    double knownCents = Series.median(known.row(Line.Row.CENTS));
    Span ringing = new Span(known.span().from(), known.span().to() + ECHO_FRAMES);
    if (Math.abs(cents - knownCents)
        < SAME_PITCH_CENTS + Series.median(known.row(Line.Row.EXTENT_CENTS))) {
      return 2 * ringing.overlap(note.span()) > note.frames();
    }
    int both = known.span().overlap(note.span());
    return 2 * both > note.frames()
        && Pitch.offHarmonicCents(Math.max(cents, knownCents), Math.min(cents, knownCents))
            < SAME_PITCH_CENTS
        && Series.correlation(
                note.cutTo(known.span()).row(Line.Row.CENTS),
                0,
                known.cutTo(note.span()).row(Line.Row.CENTS),
                0,
                both)
            > SAME_SWING_CORRELATION;
  }

  /** Every note of the soloist, straight ones too. */
  public List<Line> soloist() {
    return soloist;
  }

  /** The mean squares of the soloist's harmonics, summed over the frames. */
  public double soloistEnergy() {
    return soloistEnergy;
  }

  /** One line for each note of others that has vibrato. */
  public List<Line> others() {
    return others;
  }

  /** One line for each note with vibrato, whoever plays it. */
  public List<Line> notesWithVibrato() {
    List<Line> all = new ArrayList<>(soloistVibrato);
    all.addAll(others);
    return all;
  }

  /** The contours that the lines were cut from. */
  public List<F0Contour> contours() {
    return contours;
  }
}
