package undula.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.music.Curve;
import undula.pipeline.network.NetworkTracks;
import undula.signal.PeakPicker;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;
import undula.signal.Spool;

/** A recording's spectral peaks, gathered into the semitones of its own tuning, every 20 ms. */
final class Semitones {
  static final int HOP_FRAMES = 2;
  static final double HOP_S = Curve.timeS(HOP_FRAMES);
  static final int LOWEST_MIDI = 27;
  static final int COUNT = 84;

  private static final int TUNING_HOP_FRAMES = 6;

  // Below the loud frames of a recording. What is fainter counts as a rest.
  private static final double REST_DB = 42;
  private static final float[] LOUDNESS = new float[256];

  static {
    for (int i = 1; i < LOUDNESS.length; i++) {
      LOUDNESS[i] = (float) Math.pow(10, (i - 200) / 40.0);
    }
  }

  private final double tuningCents;
  private final List<byte[]> levels;
  private final double restLoudness;

  /** Takes the levels of each step as {@link #packed} gives them. */
  Semitones(double tuningCents, List<byte[]> levels) {
    this.tuningCents = tuningCents;
    this.levels = levels;
    double[] norms = new double[levels.size()];
    Arrays.setAll(norms, step -> Vectors.norm(at(step)));
    restLoudness =
        Math.max(1e-6, Series.quantile(norms, 0, norms.length, 0.9) * Math.pow(10, -REST_DB / 40));
  }

  /** Of all that sounds. A wide vibrato is kept in the semitone of its centre. */
  static Semitones of(Spool spool, NetworkTracks tracks) {
    double tuningCents = tuningCents(spool, tracks);
    return new Semitones(
        tuningCents, spool.inBlocks(0, (sound, own) -> measure(sound, tracks, tuningCents)));
  }

  private static double tuningCents(Spool spool, NetworkTracks tracks) {
    List<Tuning> blocks =
        spool.inBlocks(
            0,
            (sound, own) -> {
              Tuning tuning = new Tuning();
              List<PeakPicker> band = List.of(new PeakPicker(0.064, 1024, 150, 2500));
              for (StepPeaks peaks : peaks(band, sound, tracks, TUNING_HOP_FRAMES)) {
                for (int i = 0; i < peaks.cents().length; i++) {
                  tuning.add(
                      peaks.cents()[i],
                      peaks.clearness()[i] * Math.pow(10, peaks.levelsDb()[i] / 30));
                }
              }
              return List.of(tuning);
            });
    Tuning all = new Tuning();
    blocks.forEach(all::add);
    return all.cents();
  }

  private static List<StepPeaks> peaks(
      List<PeakPicker> bands, Sound sound, NetworkTracks tracks, int hopFrames) {
    int first = sound.firstFrame();
    List<PitchCentres> lines = PitchCentres.within(tracks, new Span(first, first + sound.frames()));
    return IntStream.iterate(0, frame -> frame < sound.frames(), frame -> frame + hopFrames)
        .mapToObj(frame -> StepPeaks.of(bands, sound, frame).centred(lines, first + frame))
        .toList();
  }

  private static List<byte[]> measure(Sound sound, NetworkTracks tracks, double tuningCents) {
    List<PeakPicker> bands =
        List.of(new PeakPicker(0.128, 2048, 36, 330), new PeakPicker(0.064, 1024, 330, 4800));
    List<byte[]> steps = new ArrayList<>();
    for (StepPeaks peaks : peaks(bands, sound, tracks, HOP_FRAMES)) {
      float[] loudness = new float[COUNT];
      for (int i = 0; i < peaks.cents().length; i++) {
        spread(
            loudness,
            69 + (peaks.cents()[i] - tuningCents) / 100,
            peaks.clearness()[i] * Math.pow(10, peaks.levelsDb()[i] / 40));
      }
      steps.add(packed(loudness));
    }
    return steps;
  }

  /** In whole decibels. */
  static byte[] packed(float[] loudness) {
    byte[] step = new byte[COUNT];
    for (int i = 0; i < COUNT; i++) {
      step[i] = (byte) Math.max(0, Math.min(255, Math.rint(200 + 40 * Math.log10(loudness[i]))));
    }
    return step;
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
