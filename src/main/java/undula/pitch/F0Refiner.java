package undula.pitch;

import java.lang.System.Logger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Parallel;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Span;

/**
 * From a coarse F0 track to exact contours. A track has cents for every frame of the sound, and NaN
 * in rests.
 */
public final class F0Refiner {
  /** The network was trained to see so far into a rest. */
  public static final int MARGIN_FRAMES = 12;

  // The training reads the input for each note of an ensemble from this log.
  private static final Logger LOG = System.getLogger(F0Refiner.class.getName());

  private final Sound sound;

  public F0Refiner(Sound sound) {
    this.sound = sound;
  }

  /** Contours of a line among other sounds or in a room, as it would measure dry and alone. */
  public List<F0Contour> corrected(double[] coarseCents) {
    return contours(coarseCents, true);
  }

  /** Contours of a dry line whose pitch the demodulator has already made exact. */
  public List<F0Contour> uncorrected(double[] exactCents) {
    return contours(exactCents, false);
  }

  /**
   * The contour of one note of an ensemble, as it would measure dry and alone.
   *
   * @param firstFrame counted in the recording
   * @param coarseCents without rests, and with the margin either side
   * @param prior the probability that the note is played at all
   */
  public NoteContour ofNote(
      int firstFrame, double[] coarseCents, double prior, Interference others) {
    HarmonicFeatures features =
        new HarmonicFeatures(
            sound, firstFrame - sound.firstFrame(), coarseCents, EnsembleFeatures.CHANNELS);
    EnsembleFeatures.addTo(features.map, prior, others);
    LOG.log(Logger.Level.TRACE, "note", firstFrame, coarseCents, features.map, others);
    RefinerNetwork.Output output = RefinerNetwork.forEnsembles().run(features.map);
    return new NoteContour(
        new F0Contour(
            new Span(firstFrame, firstFrame + coarseCents.length),
            MathArrays.ebeAdd(coarseCents, output.correctionCents()),
            features.totalPower(),
            output.correctionCents(),
            Series.logistic(output.logits()[RefinerNetwork.VIBRATO]),
            features.coherence()),
        output.logits()[RefinerNetwork.PRESENCE],
        features.powers());
  }

  private List<F0Contour> contours(double[] track, boolean corrects) {
    BitSet near = new BitSet();
    for (Span run : sounding(track)) {
      near.set(Math.max(0, run.from() - MARGIN_FRAMES), run.to() + MARGIN_FRAMES);
    }
    return Parallel.flatMap(
        Span.where(track.length, near::get),
        phrase -> contours(phrase.from(), phrase.of(track), corrects));
  }

  private List<F0Contour> contours(int firstFrame, double[] track, boolean corrects) {
    double[] guide = held(track);
    HarmonicFeatures features =
        new HarmonicFeatures(sound, firstFrame, guide, HarmonicFeatures.CHANNELS);
    RefinerNetwork.Output output = RefinerNetwork.forOneLine().run(features.map);
    double[] cents = corrects ? MathArrays.ebeAdd(guide, output.correctionCents()) : guide;
    double[] power = features.totalPower();
    double[] vibrato = Series.logistic(output.logits()[RefinerNetwork.VIBRATO]);
    double[][] coherence = features.coherence();
    return sounding(track).stream()
        .map(
            run ->
                new F0Contour(
                    run.shifted(sound.firstFrame() + firstFrame),
                    run.of(cents),
                    run.of(power),
                    run.of(output.correctionCents()),
                    run.of(vibrato),
                    Arrays.stream(coherence).map(run::of).toArray(double[][]::new)))
        .toList();
  }

  private static List<Span> sounding(double[] track) {
    return Span.where(track.length, i -> !Double.isNaN(track[i]));
  }

  /** Each frame of a rest takes the nearest pitch. */
  private static double[] held(double[] track) {
    double[] held = track.clone();
    for (Span rest : Span.where(track.length, i -> Double.isNaN(track[i]))) {
      int middle =
          rest.from() == 0
              ? 0
              : rest.to() == track.length ? rest.to() : (rest.from() + rest.to()) / 2;
      Arrays.fill(held, rest.from(), middle, Series.at(track, rest.from() - 1));
      Arrays.fill(held, middle, rest.to(), Series.at(track, rest.to()));
    }
    return held;
  }
}
