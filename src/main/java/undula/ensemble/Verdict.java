package undula.ensemble;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pitch.Demodulator;
import undula.vibrato.Cycles;
import undula.vibrato.Envelopes;
import undula.vibrato.Line;
import undula.vibrato.NoteVibrato;
import undula.vibrato.Passage;

/**
 * Whether a measured note has vibrato of its own.
 *
 * @param line its pitch, with the passages marked
 * @param clearness from 0 to 1: how well its pitch could be told from other notes'
 * @param open whether it may have vibrato that cannot be told apart, so that "none" would be wrong
 */
record Verdict(Line line, double clearness, boolean open) {
  // A centre that wanders by more than this, and more than the extent, hops between two players.
  private static final double STEADY_CENTS = 10;
  // Two players are seldom so well in step.
  private static final double IN_STEP_CORRELATION = 0.85;

  // In a unison, what is heard is the pitch of the player who has this many times the other's
  // power.
  private static final double LEADING_POWER = 1.5;

  static Verdict of(Heard note, List<Heard> others, Settings settings) {
    Line line =
        Line.plain(
            note.frames().from(),
            note.cents(),
            note.levelsDb(),
            Demodulator.blurS(Pitch.hz(note.centreCents())));
    boolean published = NoteVibrato.isPublished(settings);
    double clearness = note.ownShare() * note.entry().chance();
    boolean open = note.entry().shaken();
    for (Passage passage : open ? List.<Passage>of() : new NoteVibrato(settings).passages(line)) {
      if (published) {
        line.mark(passage, Envelopes.asPublished(settings));
      } else if (wanders(note, passage)
          || others.stream().anyMatch(other -> isBorrowed(note, other, passage))) {
        open = true;
      } else {
        line.mark(passage.with(passage.confidence() * clearness), Envelopes.asPublished(settings));
      }
    }
    return new Verdict(line, clearness, open);
  }

  /** The figures of the note, with no more confidence than its harmonics allow. */
  Figures amended(Figures figures) {
    if (figures.get(Figure.RATE_HZ).isPresent()) {
      return figures;
    }
    return open
        ? figures.with(Figure.VIBRATO_SHARE, Double.NaN).with(Figure.CONFIDENCE, 0)
        : figures.with(Figure.CONFIDENCE, clearness * figures.orNaN(Figure.CONFIDENCE));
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
