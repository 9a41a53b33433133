package undula.music;

import static org.assertj.core.api.Assertions.assertThat;
import static undula.Scenes.part;
import static undula.Scenes.straight;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undula.analysis.Analyser;

class SoloAndTuttiTest {
  private static final int LENGTH_S = 40;
  private static final Part SOLOIST =
      part(1, straight(5, 7, 440), straight(10, 12, 440), straight(30, 38, 440));

  /** With a column for each second. */
  private static Analysis heard(Part part, boolean accompanied, IntUnaryOperator dbAtS) {
    List<byte[]> levelsDb =
        IntStream.range(0, LENGTH_S)
            .mapToObj(second -> new byte[] {(byte) dbAtS.applyAsInt(second)})
            .toList();
    return new Analysis(LENGTH_S, new Analyser().settings(), List.of(part), List.of())
        .withSoloist(
            new Spectrogram(1, 55, 100, levelsDb, Collections.nCopies(LENGTH_S, new BitSet())),
            accompanied);
  }

  @Test
  void aGapOfOverThreeSecondsEndsASoloAndOthersFillIt() {
    Analysis concerto = heard(SOLOIST, true, second -> -30);
    assertThat(concerto.soloStretches()).containsExactly(new Interval(5, 12), new Interval(30, 38));
    assertThat(concerto.tuttiStretches()).containsExactly(new Interval(0, 5), new Interval(12, 30));
    assertThat(concerto.foundNoSoloist()).isFalse();
  }

  @Test
  void theHissBetweenMovementsIsNoTutti() {
    assertThat(heard(SOLOIST, true, s -> s < 5 || (s >= 20 && s < 29) ? -60 : -30).tuttiStretches())
        .containsExactly(new Interval(12, 20));
  }

  @Test
  void aHallsTailAndABreathAreNoTutti() {
    Part soloist = part(1, straight(0, 10, 440), straight(15, 40, 440));
    assertThat(heard(soloist, true, s -> s >= 11 && s < 14 ? -80 : -30).tuttiStretches()).isEmpty();
  }

  @Test
  void theGapsOfAnUnaccompaniedSoloAreRests() {
    assertThat(heard(SOLOIST, false, second -> -30).tuttiStretches()).isEmpty();
  }

  @Test
  void soundWithoutANoteHasNoSoloistAndSilenceIsOnlySilence() {
    Analysis orchestra = heard(part(1), true, second -> -60);
    assertThat(orchestra.foundNoSoloist()).isTrue();
    assertThat(orchestra.hasSoloist()).isTrue();
    assertThat(orchestra.soloStretches()).isEmpty();
    assertThat(orchestra.tuttiStretches()).isEmpty();
    Analysis silence = heard(part(1), true, second -> -110);
    assertThat(silence.foundNoSoloist()).isFalse();
  }

  @Test
  void anExcerptsStretchesAreInTheFilesTime() {
    Analysis excerpt = heard(part(1, straight(110, 140, 440)), true, second -> -30).withStart(100);
    assertThat(excerpt.tuttiStretches()).containsExactly(new Interval(100, 110));
  }
}
