package undula.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.measure.EnsembleRefiner;
import undula.pipeline.measure.F0Refiner;
import undula.pipeline.model.F0Contour;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.network.NetworkTracks;
import undula.pipeline.sources.dry.SoloPitch;
import undula.published.li.PublishedDetector;
import undula.signal.Levels;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;
import undula.signal.Spool;

/**
 * Takes the notes of an ensemble through the refiner, several times over. Each pass knows the
 * others' pitch and spectrum from the pass before.
 */
final class NoteMeasurement {
  static final int PASSES = 3;

  private static final int LEAST_FRAMES = 4;
  private static final int GROWTH_FRAMES = 8;
  // One sure frame must not outweigh many doubtful ones.
  private static final double MOST_LOGIT = 3;

  private static final List<Integer> WRONG_NOTES_CENTS = List.of(-100, 100, -200, 200);
  private static final double WRONG_NOTE_PRIOR = 0.05;
  private static final double WRONG_NOTE_LEAD_DB = 6;
  private static final int LEAST_WRONG_NOTE_FRAMES = 20;
  private static final double SAME_NOTE_CENTS = 50;

  private final F0Refiner refiner;
  private final NetworkTracks tracks;
  private final double thresholdDb;
  private final int pass;
  private final int growthFrames;

  private NoteMeasurement(
      Sound sound, NetworkTracks tracks, Settings settings, int pass, int growthFrames) {
    this.growthFrames = growthFrames;
    refiner = new F0Refiner(sound);
    this.tracks = tracks;
    thresholdDb = settings.get(SoloPitch.LEVEL_THRESHOLD);
    this.pass = pass;
  }

  /** For the notes of a score, in order of time. Each keeps its place, also if it is not found. */
  static List<EnsembleNote> ofScore(
      Spool spool, NetworkTracks tracks, List<ExpectedNote> hypotheses, Settings settings) {
    List<EnsembleNote> notes = hypotheses.stream().map(note -> expected(note, tracks)).toList();
    for (int pass = 0; pass < passes(settings); pass++) {
      int number = pass;
      notes =
          NoteBlocks.map(
              spool, notes, sound -> new NoteMeasurement(sound, tracks, settings, number, 0)::next);
    }
    return notes;
  }

  /** For notes that were found in the sound. From pass to pass they may grow, and be joined. */
  static List<EnsembleNote> ofVoices(
      Spool spool, NetworkTracks tracks, List<ExpectedNote> hypotheses, Settings settings) {
    List<EnsembleNote> notes = hypotheses.stream().map(note -> expected(note, tracks)).toList();
    for (int pass = 0; pass < passes(settings); pass++) {
      int number = pass;
      notes =
          NoteBlocks.map(
                  spool,
                  pass == 0 ? notes : TrillJoiner.joined(FragmentJoiner.joined(notes)),
                  sound ->
                      new NoteMeasurement(sound, tracks, settings, number, GROWTH_FRAMES)::next)
              .stream()
              .filter(EnsembleNote::isFound)
              .map(note -> note.cutTo(note.frames()))
              .toList();
    }
    return FragmentJoiner.inTime(notes);
  }

  /** Li et al. mask by the harmonics' numbers alone, as the first pass does. */
  private static int passes(Settings settings) {
    return PublishedDetector.isChosen(settings) ? 1 : PASSES;
  }

  private static EnsembleNote expected(ExpectedNote note, NetworkTracks tracks) {
    return EnsembleNote.expected(
        note,
        note.fixedPitch()
            ? Series.constant(note.frames().length(), note.cents())
            : tracks.coarseCents(note.frames(), note.cents()));
  }

  private EnsembleNote next(EnsembleNote note, List<EnsembleNote> others) {
    ExpectedNote hypothesis = note.hypothesis();
    if (hypothesis.frames().length() < 1 || (pass > 0 && hypothesis.fixedPitch())) {
      return note;
    }
    EnsembleNote best = note.isFound() ? measured(note, others) : note;
    return pass == 0 && mayBeWrongNote(hypothesis) ? orWrongNote(best, others) : best;
  }

  /** Another note's harmonic can pass for the written pitch, but is fainter than what is played. */
  private EnsembleNote orWrongNote(EnsembleNote written, List<EnsembleNote> others) {
    ExpectedNote hypothesis = written.hypothesis();
    EnsembleNote best = written;
    for (int off : WRONG_NOTES_CENTS) {
      ExpectedNote wrong = hypothesis.at(hypothesis.cents() + off, WRONG_NOTE_PRIOR);
      boolean suspected = !isWhole(written) || (isTracked(wrong) && !isTracked(hypothesis));
      if (suspected && others.stream().noneMatch(other -> accountsFor(other, wrong))) {
        EnsembleNote tried = measured(expected(wrong, tracks), others);
        if (isWhole(tried)
            && (tried.frames().length() > 2 * best.frames().length()
                || Series.median(tried.levelsDb())
                    > Series.median(best.levelsDb()) + WRONG_NOTE_LEAD_DB)) {
          best = tried;
        }
      }
    }
    return best;
  }

  private boolean isTracked(ExpectedNote note) {
    return tracks.covers(note.frames(), note.cents());
  }

  private static boolean isWhole(EnsembleNote note) {
    return 2 * note.frames().length() > note.hypothesis().frames().length();
  }

  private static boolean mayBeWrongNote(ExpectedNote note) {
    return note.probability() == 1
        && !note.fixedPitch()
        && note.frames().length() >= LEAST_WRONG_NOTE_FRAMES;
  }

  /** What the score gives to another note is no wrong note of this one. */
  private static boolean accountsFor(EnsembleNote other, ExpectedNote wrong) {
    boolean during = 2 * other.frames().overlap(wrong.frames()) > wrong.frames().length();
    return (during
            ? Pitch.offHarmonicCents(wrong.cents(), other.centreCents())
            : Math.abs(wrong.cents() - other.centreCents()))
        < SAME_NOTE_CENTS;
  }

  private EnsembleNote measured(EnsembleNote note, List<EnsembleNote> others) {
    ExpectedNote hypothesis = note.hypothesis();
    SoftMasks masks = new SoftMasks(note, others);
    Span padded = hypothesis.frames().widened(F0Refiner.MARGIN_FRAMES);
    F0Contour heard =
        EnsembleRefiner.remeasured(
            refiner,
            refiner.measure(
                new NoteHypothesis(padded, note.centsIn(padded), 1, false),
                others.stream().map(other -> other.soundingCentsIn(padded)).toList()),
            hypothesis.probability(),
            masks);
    Span kept = sounding(heard);
    if (kept.length() < Math.min(LEAST_FRAMES, hypothesis.frames().length())) {
      return EnsembleNote.notFound(hypothesis);
    }
    F0Contour contour = heard.cutTo(kept.shifted(padded.from()));
    double[][] powers = contour.powers();
    double[][] ownShares =
        IntStream.rangeClosed(1, powers.length)
            .mapToObj(h -> kept.of(masks.ownShare(h)))
            .toArray(double[][]::new);
    double[] ownPower = Series.constant(kept.length(), 1e-20);
    double[] meanShare = new double[kept.length()];
    for (int h = 0; h < powers.length; h++) {
      for (int i = 0; i < ownPower.length; i++) {
        ownPower[i] += ownShares[h][i] * powers[h][i];
        meanShare[i] += ownShares[h][i] / powers.length;
      }
    }
    double[] cents = contour.cents();
    double centreCents = Series.median(cents);
    return new EnsembleNote(
        hypothesis,
        kept.shifted(padded.from()),
        centreCents,
        hypothesis.fixedPitch() ? Series.constant(cents.length, centreCents) : cents,
        Arrays.stream(ownPower).map(Levels::db).toArray(),
        HarmonicEnvelope.of(powers, ownShares),
        contour,
        Series.mean(meanShare));
  }

  /** The run of the expected frames with the greatest sum of evidence that the note sounds. */
  private Span sounding(F0Contour heard) {
    double[] logits = heard.head(F0Contour.Head.PRESENCE);
    double[] levelsDb = heard.levelsDb();
    Span best = new Span(0, 0);
    double most = 0;
    double sum = 0;
    int margin = F0Refiner.MARGIN_FRAMES - growthFrames;
    int from = Math.max(margin, -heard.frames().from());
    for (int i = from; i < logits.length - margin; i++) {
      boolean audible = levelsDb[i] > thresholdDb;
      sum += audible ? Math.max(-MOST_LOGIT, Math.min(MOST_LOGIT, logits[i])) : -MOST_LOGIT;
      if (sum < 0) {
        sum = 0;
        from = i + 1;
      } else if (sum > most) {
        most = sum;
        best = new Span(from, i + 1);
      }
    }
    return best;
  }
}
