package undula.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import undula.PyTorchCase;
import undula.network.FeatureMap;
import undula.network.Weights;

class RefinerNetworkTest {
  @Test
  void givesPyTorchsOutputFromTheSameSamples() {
    HarmonicFeatures features =
        new HarmonicFeatures(
            PyTorchCase.sound(), 0, tensor("guide_cents"), HarmonicFeatures.CHANNELS);
    RefinerNetwork.Output output = RefinerNetwork.forOneLine().run(features.map);
    assertThat(output.correctionCents()).containsExactly(tensor("correction_cents"), within(0.05));
    assertThat(output.logits()[RefinerNetwork.VIBRATO])
        .containsExactly(tensor("vibrato_logit"), within(0.02));
  }

  @Test
  void theWeightsForEnsemblesGivePyTorchsOutput() {
    Weights tensors = new Weights(RefinerNetworkTest.class, "/ensemble-case.weights");
    float[] values = tensors.values("refiner.features");
    int frames = tensors.values("refiner.correction_cents").length;
    int harmonics = values.length / frames / EnsembleFeatures.CHANNELS;
    FeatureMap map =
        new FeatureMap(
            harmonics, EnsembleFeatures.CHANNELS, frames, 0, RefinerNetwork.REACH_FRAMES);
    for (int i = 0; i < values.length; i++) {
      map.set(i / frames % harmonics, i / frames / harmonics, i % frames, values[i]);
    }
    RefinerNetwork.Output output = RefinerNetwork.forEnsembles().run(map);
    assertThat(output.correctionCents())
        .containsExactly(doubles(tensors.values("refiner.correction_cents")), within(0.05));
    assertThat(
            MathArrays.concatenate(
                output.logits()[RefinerNetwork.VIBRATO], output.logits()[RefinerNetwork.PRESENCE]))
        .containsExactly(doubles(tensors.values("refiner.logits")), within(0.02));
  }

  private static double[] tensor(String name) {
    return doubles(PyTorchCase.tensor(name));
  }

  private static double[] doubles(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }
}
