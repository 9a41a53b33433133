package undula.salience;

import java.util.Arrays;
import java.util.List;
import undula.dsp.Kernels;
import undula.dsp.Range;
import undula.media.ModelFile;
import undula.salience.Convolution.Rows;

/**
 * A small network that gives the chance of vibrato for each moment and fundamental of a mix. Its
 * first layers look at single partials, and the later ones at the harmonics of a note together.
 * {@code training/network.py} is the same network, and learns its weights.
 */
public final class Spotter {
  @SuppressWarnings("ArrayRecordComponent")
  record Model(
      List<Convolution.Weights> partials,
      int[] harmonicBins,
      float[][] harmonics,
      List<Convolution.Weights> notes) {}

  private static final Model SHIPPED =
      new ModelFile<>("undula-spotter", 1, Model.class).shipped("spotter.json");
  private static final int FUNDAMENTALS = 2 * Chances.BINS;
  private static final Range LEARNED_HZ = new Range(3, 11);

  private final Model model;
  private final int steps;
  private final List<Convolution> ofPartials;
  private final List<Convolution> ofNotes;
  private final Rows partialRows;
  private final Rows odds = new Rows(1, 1, Chances.BINS, 0);
  private final float[] sums = new float[FUNDAMENTALS];

  private Spotter(Model model, int steps) {
    this.model = model;
    this.steps = steps;
    ofPartials = model.partials().stream().map(l -> new Convolution(l, Slopes.BINS)).toList();
    ofNotes = model.notes().stream().map(l -> new Convolution(l, Chances.BINS)).toList();
    partialRows = new Rows(1, model.harmonics().length, Slopes.BINS, FUNDAMENTALS);
  }

  /** Whether it has learned vibrato of all these rates. */
  public static boolean knows(Range ratesHz) {
    return ratesHz.from() >= LEARNED_HZ.from() && ratesHz.to() <= LEARNED_HZ.to();
  }

  public static Chances in(Partials partials) {
    return Chances.ofLogOdds(logOdds(partials, SHIPPED));
  }

  static float[][] logOdds(Partials partials, Model model) {
    int steps = (partials.frames() + Chances.STEP_FRAMES - 1) / Chances.STEP_FRAMES;
    return new Spotter(model, steps).run(partials);
  }

  /** Each layer runs as far behind the one before as it looks ahead. */
  private float[][] run(Partials partials) {
    float[][] logOdds = new float[steps][];
    for (int newest = 0, done = -1; done + 1 < steps; newest++) {
      Rows picture = ofPartials.get(0).input;
      picture.clear(newest);
      for (int half = 0; half < 2 && newest < steps; half++) {
        int frame = newest * Chances.STEP_FRAMES + half * Slopes.FRAME_STEP;
        int from = picture.at(newest, half * Slopes.CHANNELS);
        Slopes.draw(partials, frame, picture.values, from, picture.stride);
      }
      int step = advance(ofPartials, newest, partialRows, 0);
      sumHarmonics(step);
      done = advance(ofNotes, step, odds, Float.NEGATIVE_INFINITY);
      if (done >= 0) {
        logOdds[done] = Arrays.copyOf(odds.values, Chances.BINS);
      }
    }
    return logOdds;
  }

  private int advance(List<Convolution> layers, int newest, Rows result, float lastFloor) {
    int step = newest;
    for (int i = 0; i < layers.size(); i++) {
      boolean last = i + 1 == layers.size();
      Rows output = last ? result : layers.get(i + 1).input;
      step -= layers.get(i).reachSteps;
      if (step >= 0 && step < steps) {
        layers.get(i).write(step, output, last ? lastFloor : 0);
      } else {
        output.clear(step);
      }
    }
    return step;
  }

  /** Odd bins become channels of their own, which halves the work from here on. */
  private void sumHarmonics(int step) {
    Rows notes = ofNotes.get(0).input;
    int[] shifts = model.harmonicBins();
    for (int channel = 0; channel < model.harmonics().length; channel++) {
      float[] weights = model.harmonics()[channel];
      int from = partialRows.at(step, channel);
      Kernels.best()
          .weightedSum(
              weights, 0, shifts, shifts.length, partialRows.values, from, sums, 0, FUNDAMENTALS);
      int even = notes.at(step, 2 * channel);
      int odd = even + notes.stride;
      for (int bin = 0; bin < Chances.BINS; bin++) {
        notes.values[even + bin] = sums[2 * bin];
        notes.values[odd + bin] = sums[2 * bin + 1];
      }
    }
  }
}
