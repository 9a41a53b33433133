package undula.vibrato;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Span;
import undula.pitch.F0Contour;
import undula.soloist.Posteriorgram;
import undula.soloist.Rivals;
import undula.soloist.SoloistProfile;
import undula.vibrato.Evidence.Cue;

/** What the soloist network and the rest of a sound say of any contour in it. */
final class MixEvidence {
  // An accompanist who is taken for the soloist is softer than the phrases around.
  private static final int CONTEXT_FRAMES = 600;

  private final int firstFrame;
  private final double[] levelsDb;
  private final Posteriorgram posteriors;
  private final SoloistProfile profile;
  private final Rivals rivals;
  private final double[] soloistPower;
  private final double[] usualPower;
  private final double[] usualMixPower;

  MixEvidence(
      Sound sound,
      double[] levelsDb,
      Posteriorgram posteriors,
      SoloistProfile profile,
      Rivals rivals,
      List<F0Contour> soloist) {
    firstFrame = sound.firstFrame();
    this.levelsDb = levelsDb;
    this.posteriors = posteriors;
    this.profile = profile;
    this.rivals = rivals;
    soloistPower = new double[sound.frames()];
    for (F0Contour contour : soloist) {
      Span frames = frames(contour);
      System.arraycopy(contour.power(), 0, soloistPower, frames.from(), frames.length());
    }
    usualPower = whileSoloistPlays(i -> soloistPower[i]);
    usualMixPower =
        whileSoloistPlays(i -> Double.isNaN(levelsDb[i]) ? 0 : Math.pow(10, levelsDb[i] / 10));
  }

  /** The mean around each frame, over the frames of the soloist's contours. */
  private double[] whileSoloistPlays(IntToDoubleFunction power) {
    double[] powers = new double[soloistPower.length];
    Arrays.setAll(powers, i -> soloistPower[i] > 0 ? power.applyAsDouble(i) : 0);
    double[] playing = Arrays.stream(soloistPower).map(Math::signum).toArray();
    return MathArrays.ebeDivide(
        Series.movingMean(powers, CONTEXT_FRAMES), Series.movingMean(playing, CONTEXT_FRAMES));
  }

  private Span frames(F0Contour contour) {
    return contour.frames().shifted(-firstFrame);
  }

  /** The mean squares of the soloist's harmonics, summed over the frames. */
  double soloistEnergy() {
    return Arrays.stream(soloistPower).sum();
  }

  /** The level of all the sound, in a contour's frames. */
  double[] levelsDb(F0Contour contour) {
    return frames(contour).of(levelsDb);
  }

  Evidence of(F0Contour contour, boolean claimsSoloist) {
    int from = frames(contour).from();
    double[] cents = contour.cents();
    double[] relativeDb = new double[cents.length];
    Arrays.setAll(relativeDb, i -> 10 * Math.log10(contour.power()[i] / usualPower[from + i]));
    double[] mixDb = new double[cents.length];
    Arrays.setAll(mixDb, i -> levelsDb[from + i] - 10 * Math.log10(usualMixPower[from + i]));
    return new Evidence(
            claimsSoloist ? Evidence.Source.SOLOIST : Evidence.Source.ANYONE, cents.length)
        .put(Cue.PITCH_PROBABILITY, posteriors.soloistProbability(from, cents))
        .put(Cue.RIDGE_PROBABILITY, posteriors.vibratoProbability(from, cents))
        .put(Cue.REGISTER_WEIGHT, profile.registerWeights(posteriors, from, cents))
        .put(Cue.FAMILY_WEIGHT, profile.familyWeights(posteriors, from, cents))
        .put(Cue.RIVAL_ACTIVITY, rivals.activity(from, cents))
        .put(Cue.RIVAL_REGISTER, rivals.inRegister(from, cents))
        .put(Cue.RELATIVE_MIX_LEVEL_DB, mixDb)
        .put(Cue.RELATIVE_LEVEL_DB, relativeDb);
  }
}
