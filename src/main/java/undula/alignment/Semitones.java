package undula.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.dsp.PeakPicker;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Spool;
import undula.music.Curve;

/** A recording's spectral peaks, gathered into the semitones of its own tuning, every 20 ms. */
final class Semitones {
  static final int HOP_FRAMES = 2;
  static final double HOP_S = Curve.timeS(HOP_FRAMES);
  static final int LOWEST_MIDI = 27;
  static final int COUNT = 84;

  private static final int TUNING_HOP_FRAMES = 10;

  // Below the loud frames of a recording. What is fainter counts as a rest.
  private static final double REST_DB = 42;
  private static final float[] LOUDNESS = new float[256];

  static {
    for (int i = 1; i < LOUDNESS.length; i++) {
      LOUDNESS[i] = (float) Math.pow(10, (i - 200) / 40.0);
    }
  }

  private final boolean steadied;
  private final double tuningCents;
  private final List<byte[]> levels;
  private final double restLoudness;

  /** With {@code steadied}, a wide vibrato stays in its semitone, and fast notes are blurred. */
  Semitones(Spool spool, boolean steadied) {
    this.steadied = steadied;
    tuningCents = tuningCents(spool);
    levels = spool.inBlocks(0, (sound, own) -> measure(sound));
    double[] norms = new double[levels.size()];
    Arrays.setAll(norms, step -> Vectors.norm(at(step)));
    restLoudness =
        Math.max(1e-6, Series.quantile(norms, 0, norms.length, 0.9) * Math.pow(10, -REST_DB / 40));
  }

  private static List<PeakPicker> bands() {
    return List.of(new PeakPicker(0.128, 2048, 36, 330), new PeakPicker(0.064, 1024, 330, 4800));
  }

  /** The circular mean of how far the peaks lie from the semitones of A = 440 Hz. */
  private double tuningCents(Spool spool) {
    List<double[]> sums =
        spool.inBlocks(
            0,
            (sound, own) -> {
              double[] sum = new double[2];
              List<PeakPicker> band =
                  List.of(
                      steadied
                          ? new PeakPicker(0.064, 1024, 150, 2500)
                          : new PeakPicker(0.128, 2048, 150, 2500));
              for (StepPeaks peaks :
                  peaks(band, sound, steadied ? HOP_FRAMES : TUNING_HOP_FRAMES)) {
                for (int i = 0; i < peaks.cents().length; i++) {
                  double weight = peaks.clearness()[i] * Math.pow(10, peaks.levelsDb()[i] / 20);
                  sum[0] += weight * Math.cos(Math.PI * peaks.cents()[i] / 50);
                  sum[1] += weight * Math.sin(Math.PI * peaks.cents()[i] / 50);
                }
              }
              return List.of(sum);
            });
    return 50
        / Math.PI
        * Math.atan2(
            sums.stream().mapToDouble(s -> s[1]).sum(), sums.stream().mapToDouble(s -> s[0]).sum());
  }

  private List<StepPeaks> peaks(List<PeakPicker> bands, Sound sound, int hopFrames) {
    List<StepPeaks> steps =
        IntStream.iterate(0, frame -> frame < sound.frames(), frame -> frame + hopFrames)
            .mapToObj(frame -> StepPeaks.of(bands, sound, frame))
            .toList();
    return steadied
        ? IntStream.range(0, steps.size()).mapToObj(at -> StepPeaks.steadied(steps, at)).toList()
        : steps;
  }

  private List<byte[]> measure(Sound sound) {
    List<byte[]> steps = new ArrayList<>();
    for (StepPeaks peaks : peaks(bands(), sound, HOP_FRAMES)) {
      float[] loudness = new float[COUNT];
      for (int i = 0; i < peaks.cents().length; i++) {
        spread(
            loudness,
            69 + (peaks.cents()[i] - tuningCents) / 100,
            peaks.clearness()[i] * Math.pow(10, peaks.levelsDb()[i] / 40));
      }
      byte[] step = new byte[COUNT];
      for (int i = 0; i < COUNT; i++) {
        step[i] = (byte) Math.max(0, Math.min(255, Math.rint(200 + 40 * Math.log10(loudness[i]))));
      }
      steps.add(step);
    }
    return steps;
  }

  /** Adds to the nearest semitone. A pitch near the middle between two goes to both. */
  static void spread(float[] semitones, double midi, double value) {
    int below = (int) Math.floor(midi) - LOWEST_MIDI;
    double upper = Math.max(0, Math.min(1, 2 * (midi - Math.floor(midi)) - 0.5));
    if (below >= 0 && below + 1 < COUNT) {
      semitones[below] += (float) (value * (1 - upper));
      semitones[below + 1] += (float) (value * upper);
    }
  }

  /** From -50 to 50: how far the semitones lie above those of A = 440 Hz. */
  double tuningCents() {
    return tuningCents;
  }

  int steps() {
    return levels.size();
  }

  /** The loudness, as the root of the amplitude, in each semitone; 0 outside the recording. */
  float[] at(int step) {
    float[] loudness = new float[COUNT];
    if (step >= 0 && step < levels.size()) {
      byte[] level = levels.get(step);
      for (int i = 0; i < COUNT; i++) {
        loudness[i] = LOUDNESS[level[i] & 0xFF];
      }
    }
    return loudness;
  }

  /** What has begun at a step. A partial that only moves to the next semitone has not. */
  float[] risenAt(int step) {
    float[] before = at(step - 2);
    float[] risen = at(step + 1);
    for (int i = 1; i + 1 < COUNT; i++) {
      risen[i] =
          Math.max(
              0, risen[i] - Math.max(before[i], 0.5f * Math.max(before[i - 1], before[i + 1])));
    }
    return risen;
  }

  /** The norm below which a step is more a rest than a sound. */
  double restLoudness() {
    return restLoudness;
  }
}
