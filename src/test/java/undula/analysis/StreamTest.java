package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import undula.Tone;
import undula.music.Analysis;
import undula.music.Part;
import undula.music.Trace;
import undula.signal.Series;

/** The result does not depend on how the sound arrives. */
class StreamTest {
  private static Analysis inBlocks(Analyser analyser, int size, float[]... channels) {
    try (AnalysisStream stream = analyser.stream(Tone.RATE_HZ, channels.length)) {
      for (int from = 0; from < channels[0].length; from += size) {
        stream.push(channels, from, Math.min(size, channels[0].length - from));
      }
      return stream.finish();
    }
  }

  @Test
  void aNoteAcrossChunksIsOneNoteWhateverTheBlocksAndPadding() {
    float[] samples = Tone.inTurn(Tone.straight(330, 25), Tone.vibrato(440, 40, 6, 30));
    Part whole = inBlocks(new Analyser(), samples.length, samples).parts().get(0);
    Part padded =
        inBlocks(new Analyser(), 777, Arrays.copyOf(samples, samples.length + 4000)).parts().get(0);
    assertThat(whole.regions()).singleElement().matches(region -> region.time().durationS() > 39.8);
    assertThat(padded.notes()).hasSize(2).isEqualTo(whole.notes());
    for (Trace trace : Trace.values()) {
      assertThat(padded.curve(trace).slice(0, 6600))
          .containsExactly(whole.curve(trace).slice(0, 6600));
    }
  }

  @Test
  void opposedChannelsDoNotCancel() {
    float[] left = Tone.vibrato(440, 2, 6, 30).samples();
    float[] right = left.clone();
    IntStream.range(0, right.length).forEach(i -> right[i] = -left[i]);
    assertThat(inBlocks(new Analyser(), 1000, left, right).parts().get(0).notes())
        .isEqualTo(inBlocks(new Analyser(), 1000, left).parts().get(0).notes());
  }

  @Test
  void oneChannelCanBeChosen() {
    float[][] duo = {Tone.straight(262, 2).samples(), Tone.vibrato(440, 2, 6, 30).samples()};
    assertThat(Tone.regions(inBlocks(new Analyser().with("channel", 1), 999, duo))).isEmpty();
    assertThat(Tone.regions(inBlocks(new Analyser().with("channel", 2), 999, duo))).hasSize(1);
    assertThatThrownBy(() -> inBlocks(new Analyser().with("channel", 3), 999, duo))
        .hasMessageContaining("no channel 3");
  }

  @Test
  void samplesThatAreNoNumbersGiveAWarning() {
    float[] samples = Tone.vibrato(440, 2, 6, 30).samples();
    samples[20_000] = Float.NaN;
    Analysis analysis = inBlocks(new Analyser(), 4096, samples);
    assertThat(analysis.warnings()).hasSize(1);
    assertThat(Tone.regions(analysis).get(0).extentCents()).isCloseTo(30, within(1.0));
  }

  @Property(tries = 15, seed = "4")
  void noiseOfAnyLengthHasNoVibrato(@ForAll long seed, @ForAll @IntRange(max = 60_000) int length) {
    float[] noise = Series.toFloats(new Random(seed).doubles(length, -1, 1).toArray());
    assertThat(Tone.regions(new Analyser().analyse(noise, Tone.RATE_HZ))).isEmpty();
  }
}
