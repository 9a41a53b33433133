package undula.ensemble;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pitch.Demodulator;
import undula.vibrato.Calibration;
import undula.vibrato.Cycles;
import undula.vibrato.Envelopes;
import undula.vibrato.Evidence;
import undula.vibrato.Line;
import undula.vibrato.NoteVibrato;
import undula.vibrato.Passage;
import undula.vibrato.VibratoMarker;

/** Whether a measured note has vibrato of its own, none, or one that cannot be told apart. */
final class OwnVibrato {
  // A centre that wanders by more than this, and more than the extent, hops between two players.
  private static final double STEADY_CENTS = 10;
  // Two players are seldom so well in step.
  private static final double IN_STEP_CORRELATION = 0.85;

  // In a unison, what is heard is the pitch of the player who has this many times the other's
  // power.
  private static final double LEADING_POWER = 1.5;

  private static final double UNISON_CENTS = 50;

  private OwnVibrato() {}

  /** The note's pitch, with the verdicts marked. */
  static Line line(Heard note, List<Heard> others, Settings settings) {
    Line line =
        Line.plain(
            note.frames().from(),
            note.cents(),
            note.levelsDb(),
            Demodulator.blurS(Pitch.hz(note.centreCents())));
    boolean published = NoteVibrato.isPublished(settings);
    if (note.entry().ornament().isPresent()) {
      return line;
    }
    Evidence evidence =
        new Evidence(
                published ? Evidence.Source.ENSEMBLE_PUBLISHED : Evidence.Source.ENSEMBLE,
                line.frames())
            .put(Evidence.Cue.PITCH_PROBABILITY, note.entry().chance())
            .put(Evidence.Cue.COHERENCE, note.ownShare());
    VibratoMarker marker = new VibratoMarker(settings);
    boolean hidden = others.stream().anyMatch(other -> isUnison(note, other));
    for (Passage passage : new NoteVibrato(settings).passages(line, evidence)) {
      if (published) {
        line.mark(
            passage,
            Calibration.ofPassage(line, passage, evidence),
            Envelopes.asPublished(settings));
      } else if (wanders(note, passage)
          || others.stream().anyMatch(other -> isBorrowed(note, other, passage))) {
        hidden = true;
      } else {
        marker.markIfLikely(line, passage, evidence);
      }
    }
    if (!hidden) {
      marker.enterRest(line, evidence);
    }
    return line;
  }

  private static boolean isUnison(Heard note, Heard other) {
    return Math.abs(note.centreCents() - other.centreCents()) < UNISON_CENTS
        && 3 * note.frames().overlap(other.frames()) > 2 * note.frames().length();
  }

  private static boolean wanders(Heard note, Passage passage) {
    Cycles cycles = new Cycles(passage.span().of(note.cents()), passage.periodFrames());
    return Series.spread(cycles.centreCents()) > Math.max(STEADY_CENTS, cycles.extentCents());
  }

  /**
   * Whether a passage moves with a note that has all its harmonics, and lies lower or is no weaker.
   */
  private static boolean isBorrowed(Heard note, Heard other, Passage passage) {
    Span frames = passage.span().shifted(note.frames().from());
    Span both = frames.within(other.frames());
    return 3 * both.length() > 2 * frames.length()
        && (note.centreCents() - other.centreCents() > 600
            || Arrays.stream(note.power()).sum()
                < LEADING_POWER * Arrays.stream(other.power()).sum())
        && Pitch.offHarmonicCents(note.centreCents(), other.centreCents()) < 50
        && correlation(
                note.cents(both),
                other.cents(both),
                both.shifted(-frames.from()).of(passage.periodFrames()))
            > IN_STEP_CORRELATION;
  }

  private static double correlation(double[] a, double[] b, double[] periodFrames) {
    return Series.correlation(
        modulation(a, periodFrames), 0, modulation(b, periodFrames), 0, a.length);
  }

  private static double[] modulation(double[] cents, double[] periodFrames) {
    return Series.smooth(
        MathArrays.ebeSubtract(cents, Series.meanOverPeriod(cents, periodFrames)), 1.5);
  }
}
