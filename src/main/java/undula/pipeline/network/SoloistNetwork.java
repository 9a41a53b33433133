package undula.pipeline.network;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import undula.pipeline.network.Network.Tensor;
import undula.signal.Parallel;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** Runs the soloist network on a sound. Row r of its outputs is frame 2r. */
final class SoloistNetwork {
  static final int SEMITONES = 80;
  static final int LOWEST_MIDI = 27;
  static final int ROWS_PER_STRIDE = 8;

  // The network takes so many rows at a time, of which those at an inner edge are only context.
  private static final int TILE_ROWS = 672;
  private static final int CONTEXT_ROWS = 72;
  // Half of the longest window.
  private static final int MARGIN_SAMPLES = 768;
  // Levels count from the mean power within 6 s, so the recording's gain does not matter.
  private static final int REFERENCE_REACH_FRAMES = 600;
  private static final double SILENT_SHARE = 1e-5;

  private static final Network NETWORK = new Network("soloist.onnx");

  private SoloistNetwork() {}

  /** The logits of each head. Rows of silence follow the last frame. */
  static Function<String, float[]> logits(Sound sound, int frames, Optional<SoloInstrument> named) {
    int step = TILE_ROWS - 2 * CONTEXT_ROWS;
    int tiles = Math.max(1, ((frames + 1) / 2 - 2 * CONTEXT_ROWS + step - 1) / step);
    int rows = tiles * step + 2 * CONTEXT_ROWS;
    double[] references = references(sound, frames);
    float[] gains = new float[rows];
    for (int row = 0; 2 * row < frames; row++) {
      gains[row] = (float) (1 / (Math.abs(references[2 * row]) + 1e-20));
    }
    Map<String, float[]> logits = new ConcurrentHashMap<>();
    Parallel.forEach(
        tiles,
        tile -> {
          int first = tile * step;
          Span own =
              new Span(
                  tile == 0 ? 0 : CONTEXT_ROWS,
                  tile + 1 == tiles ? TILE_ROWS : TILE_ROWS - CONTEXT_ROWS);
          Function<String, float[]> outputs =
              run(sound, first, Arrays.copyOfRange(gains, first, first + TILE_ROWS), named);
          for (String head : List.of("soloist", "vibrato", "anyone", "start")) {
            int width = outputs.apply(head).length / TILE_ROWS;
            float[] all = logits.computeIfAbsent(head, absent -> new float[rows * width]);
            System.arraycopy(
                outputs.apply(head),
                own.from() * width,
                all,
                (first + own.from()) * width,
                own.length() * width);
          }
        });
    return head -> Objects.requireNonNull(logits.get(head));
  }

  private static Function<String, float[]> run(
      Sound sound, int firstRow, float[] gains, Optional<SoloInstrument> named) {
    float[] family = new float[SoloInstrument.Family.values().length];
    named.ifPresent(instrument -> family[instrument.family.channel] = 1);
    int from = sound.centre(2 * firstRow) - MARGIN_SAMPLES;
    int to = sound.centre(2 * (firstRow + TILE_ROWS)) + MARGIN_SAMPLES;
    return NETWORK.run(
        Map.of(
            "samples", Tensor.of(Arrays.copyOfRange(sound.samples(), from, to)),
            "gains", Tensor.of(gains),
            "family", Tensor.of(family),
            "register_midi",
                Tensor.of(named.map(instrument -> instrument.registerMidi).orElse(0))));
  }

  /** The mean power around each frame. Silence in front or between must not lower it. */
  private static double[] references(Sound sound, int frames) {
    double[] powers = new double[frames];
    float[] x = sound.samples();
    for (int frame = 0; frame < frames; frame++) {
      for (int i = sound.centre(frame); i < sound.centre(frame + 1); i++) {
        powers[frame] += (double) x[i] * x[i] / Sound.HOP_SAMPLES;
      }
    }
    double[] means = Series.movingMean(powers, REFERENCE_REACH_FRAMES);
    double[] sounding = new double[frames];
    Arrays.setAll(sounding, i -> powers[i] > SILENT_SHARE * Math.abs(means[i]) ? 1 : 0);
    double[] shares = Series.movingMean(sounding, REFERENCE_REACH_FRAMES);
    Arrays.setAll(means, i -> means[i] / Math.max(1.0 / REFERENCE_REACH_FRAMES, shares[i]));
    return means;
  }
}
