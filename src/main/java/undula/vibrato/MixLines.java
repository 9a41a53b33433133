package undula.vibrato;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Span;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pitch.Demodulator;
import undula.pitch.Harmonics;
import undula.pitch.Levels;
import undula.salience.Agreement;
import undula.salience.Salience;

/** Measures the vibratos found in a mix exactly, and makes a line of each. */
public final class MixLines {
  // A harmonic that did not agree still counts a little: a narrow vibrato shows in few.
  private static final double LEAST_TRUST = 0.03;
  // Below this, the exact measurement has been drawn to another sound.
  private static final double LEAST_CORRELATION = 0.7;
  // In the salience: every harmonic of a vibrato shows, and one that agrees well shows fully.
  private static final double LEAST_SALIENCE = 0.3;
  private static final double FULL_AGREEMENT = 0.35;

  private MixLines() {}

  /** One line for each find, in the same order, counted in the frames of the recording. */
  public static List<Line> of(Sound sound, List<Find> finds, Settings settings) {
    Demodulator demodulator = new Demodulator(sound);
    List<Line> lines = new ArrayList<>();
    for (Find find : finds) {
      Span note = noteOf(find, finds);
      double[] rough = find.cents(note);
      Harmonics harmonics = demodulator.refine(note.from(), rough, found -> weights(found, find));
      double[] exact = harmonics.cents(weights(harmonics, find));
      Passage passage = find.passage().shifted(-note.from());
      if (!confirms(exact, rough, passage, Limits.of(settings))) {
        exact = rough;
        passage = passage.with(passage.confidence() / 2);
      }
      double[] levelsDb = Arrays.stream(harmonics.totalPower()).map(Levels::db).toArray();
      Line line =
          Line.plain(
              sound.firstFrame() + note.from(),
              exact,
              levelsDb,
              Demodulator.blurS(Pitch.hz(find.centreCents())));
      line.mark(passage, Envelopes.asPublished(settings));
      lines.add(line);
    }
    return lines;
  }

  /** Its note, up to halfway to the next passage at that pitch. */
  private static Span noteOf(Find find, List<Find> finds) {
    Span note = find.note().span();
    Span own = find.span();
    for (Find other : finds) {
      if (Math.abs(other.centreCents() - find.centreCents()) < Find.roomCents(100)) {
        Span span = other.span();
        int from =
            span.from() < own.from() ? Math.min(own.from(), (span.to() + own.from()) / 2) : 0;
        int to =
            span.from() > own.from() ? Math.max(own.to(), (own.to() + span.from()) / 2) : note.to();
        note = note.within(new Span(from, to));
      }
    }
    return note;
  }

  private static double[][] weights(Harmonics harmonics, Find find) {
    double[][] weights = harmonics.weightsInMix();
    for (int h = 0; h < Math.min(weights.length, find.harmonics().length); h++) {
      MathArrays.scaleInPlace(LEAST_TRUST + find.harmonics()[h], weights[h]);
    }
    return weights;
  }

  private static boolean confirms(double[] exact, double[] rough, Passage passage, Limits limits) {
    Cycles now = new Cycles(passage.span().of(exact), passage.periodFrames());
    double[] before =
        new Cycles(passage.span().of(rough), passage.periodFrames()).modulationCents();
    return now.halfCycles() >= 2
        && limits.allow(now.rateHz(), now.extentCents())
        && Series.correlation(now.modulationCents(), 0, before, 0, before.length)
            > LEAST_CORRELATION;
  }

  /** Draws the harmonics of a line's vibrato. */
  public static void draw(Line line, IntToDoubleFunction agreementOfHarmonic, Salience salience) {
    double[] cents = line.row(Line.Row.CENTS);
    for (Passage passage : line.passages()) {
      for (int i = passage.span().from(); i < passage.span().to(); i++) {
        int frame = line.span().from() + i;
        double rateHz = line.row(Line.Row.RATE_HZ)[i];
        double extentCents = line.row(Line.Row.EXTENT_CENTS)[i];
        for (int h = 0; h < Agreement.HARMONICS; h++) {
          double agreed = Math.min(1, agreementOfHarmonic.applyAsDouble(h) / FULL_AGREEMENT);
          double value = LEAST_SALIENCE + (1 - LEAST_SALIENCE) * agreed;
          salience.draw(frame, cents[i] + Pitch.harmonicCents(h + 1), value, rateHz, extentCents);
        }
      }
    }
  }
}
