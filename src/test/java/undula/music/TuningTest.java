package undula.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undula.Scenes.part;
import static undula.Scenes.straight;
import static undula.Scenes.unjudged;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Scenes;

class TuningTest {
  private static List<Note> melody(double a4Hz, int notes, double scatterCents, Random random) {
    return IntStream.range(0, notes)
        .mapToObj(
            i -> {
              double cents = 100 * random.nextInt(-12, 13) + scatterCents * random.nextGaussian();
              return straight(i, i + 1, a4Hz * Math.pow(2, cents / 1200));
            })
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"440, 440", "443, 440", "430, 440", "452, 440", "415, 415", "466, 460"})
  void itIsFoundThroughOrdinaryIntonation(double a4Hz, double nearHz) {
    assertThat(Tuning.a4Hz(melody(a4Hz, 5, 0, new Random(1)), nearHz).orElseThrow())
        .isCloseTo(a4Hz, within(1e-6));
    // A scatter of 10 cents over 200 notes leaves a standard error of 0.2 Hz.
    assertThat(Tuning.a4Hz(melody(a4Hz, 200, 10, new Random(1)), nearHz).orElseThrow())
        .isCloseTo(a4Hz, within(0.5));
  }

  @Test
  void aTuningASemitoneAwayReadsAsTheNearOne() {
    assertThat(Tuning.a4Hz(melody(415.305, 5, 0, new Random(1)), 440).orElseThrow())
        .isCloseTo(440, within(0.01));
  }

  @Test
  void twoNotesOrNotesWithoutAVerdictGiveNone() {
    assertThat(Tuning.a4Hz(List.of(), 440)).isEmpty();
    assertThat(Tuning.a4Hz(melody(440, 2, 0, new Random(1)), 440)).isEmpty();
    assertThat(Tuning.a4Hz(melody(440, 3, 0, new Random(1)), 440)).isPresent();
    List<Note> unjudged = IntStream.range(0, 9).mapToObj(i -> unjudged(i, i + 1, 440)).toList();
    assertThat(Tuning.a4Hz(unjudged, 440)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"5, 0.12", "15, 0.12", "40, 0.01"})
  void pitchesOnNoScaleSeldomGiveOne(int notes, double mostShare) {
    Random random = new Random(notes);
    long found =
        IntStream.range(0, 1000)
            .filter(trial -> Tuning.a4Hz(melody(440, notes, 300, random), 440).isPresent())
            .count();
    assertThat(found / 1000.0).isLessThan(mostShare);
  }

  @Test
  void aRecordingHasTheTuningOfItsSoloist() {
    Part soloist = part(1, melody(443, 4, 0, new Random(1)).toArray(Note[]::new));
    Part others = part(2, melody(436, 4, 0, new Random(1)).toArray(Note[]::new));
    assertThat(
            Scenes.plain("any", soloist, others).withSoloist(null, true).tuningHz().orElseThrow())
        .isCloseTo(443, within(0.005));
  }
}
