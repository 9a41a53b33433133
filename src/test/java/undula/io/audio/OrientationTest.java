package undula.io.audio;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OrientationTest {
  private static final Picture STORED = new Picture(3, 2, new byte[] {1, 2, 3, 4, 5, 6});

  @Test
  void aQuarterTurnAndAMirrorPutEachPixelInItsPlace() {
    assertThat(new Orientation(true, true, false).shown(STORED, 1).pixels())
        .containsExactly(4, 1, 5, 2, 6, 3);
    assertThat(new Orientation(false, true, false).shown(STORED, 1).pixels())
        .containsExactly(3, 2, 1, 6, 5, 4);
  }
}
