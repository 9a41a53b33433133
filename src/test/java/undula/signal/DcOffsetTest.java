package undula.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DcOffsetTest {
  @Test
  void takesTheOffsetFromTheSoundAndLeavesSilenceSilent() {
    float[] samples = new float[300];
    float[] wanted = new float[300];
    for (int i = 100; i < 200; i++) {
      wanted[i] = i % 2 == 0 ? 0.25f : -0.25f;
      // Every second sample is 0, and is still part of the wave.
      samples[i] = wanted[i] + 0.25f;
    }
    samples[199] = Float.MIN_NORMAL;
    DcOffset.remove(samples);
    assertThat(samples).containsExactly(wanted, within(1e-6f));
  }
}
