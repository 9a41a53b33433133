package undula.pipeline.measure;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import undula.pipeline.model.F0Contour;
import undula.pipeline.model.F0Contour.Head;
import undula.pipeline.network.Network;
import undula.pipeline.network.Network.Tensor;
import undula.signal.Range;
import undula.signal.Span;

/**
 * Measures a known note of an ensemble. A second network, which was trained on ensembles alone, is
 * told where the note is due and who else is there. It gives the pitch, and says where the note
 * sounds and has vibrato.
 */
public final class EnsembleRefiner {
  private static final int CHANNELS = 6;
  private static final Network NETWORK = new Network("ensemble-refiner.onnx");

  private EnsembleRefiner() {}

  /**
   * Takes the note as the refiner has measured it, with its margins.
   *
   * @param prior the probability that the note is played at all
   */
  public static F0Contour remeasured(
      F0Refiner refiner, F0Contour note, double prior, Interference others) {
    int harmonics = note.powers().length;
    int frames = note.frames().length();
    Map<String, Tensor> inputs =
        new HashMap<>(refiner.inputs(note.hypothesis(), new Span(0, frames), harmonics));
    inputs.put(
        "others",
        new Tensor(
            planes(harmonics, frames, prior, others), new long[] {CHANNELS, harmonics, frames}));
    Function<String, float[]> outputs = NETWORK.run(inputs);
    Function<String, double[]> row =
        name -> IntStream.range(0, frames).mapToDouble(i -> outputs.apply(name)[i]).toArray();
    Map<Head, double[]> heads = new EnumMap<>(note.heads());
    heads.put(Head.VIBRATO, row.apply("vibrato"));
    heads.put(Head.PRESENCE, row.apply("presence"));
    return new F0Contour(
        note.hypothesis(), row.apply("correction_cents"), note.powers(), note.coherence(), heads);
  }

  private static float[] planes(int harmonics, int frames, double prior, Interference others) {
    Range clipped = new Range(-3, 3);
    float[] planes = new float[CHANNELS * harmonics * frames];
    for (int h = 0; h < harmonics; h++) {
      Interference.Overlap overlap = others.at(h + 1);
      for (int i = 0; i < frames; i++) {
        double closeness = overlap.closeness()[i];
        double[] values = {
          Math.min(i, frames - 1 - i) >= F0Refiner.MARGIN_FRAMES ? 0 : -2,
          2 * (prior - 1),
          2 * closeness,
          2 * overlap.share()[i],
          // On the scale of the harmonic's own offset, which equals this where the other prevails.
          closeness * clipped.clamp(overlap.offCents()[i] / 20),
          closeness * clipped.clamp(overlap.swingCents()[i] / 20)
        };
        for (int channel = 0; channel < CHANNELS; channel++) {
          planes[(channel * harmonics + h) * frames + i] = (float) values[channel];
        }
      }
    }
    return planes;
  }
}
