package undula.study.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Scenes;
import undula.music.Note;
import undula.music.Part;
import undula.music.Summary;

class DoubtfulShareTest {
  private static final Note YES = Scenes.note(0, 1, 440, 6, 20);
  private static final Note NO = Scenes.straight(0, 1, 440);
  private static final int TRIALS = 400;

  private final Random random = new Random(1);

  /**
   * A doubtful verdict is right as often as its confidence says, whatever the note's kind. So the
   * confidences are too high for one verdict and too low for the other, as in a real performance.
   */
  private Part performance(int notes, double truth, double doubtIfYes, double doubtIfNo) {
    List<Note> played =
        Stream.generate(
                () -> {
                  boolean vibrato = random.nextDouble() < truth;
                  if (random.nextDouble() >= (vibrato ? doubtIfYes : doubtIfNo)) {
                    return vibrato ? YES : NO;
                  }
                  double confidence = random.nextDouble(0.5, 0.79);
                  boolean right = random.nextDouble() < confidence;
                  return Scenes.sure(vibrato == right ? YES : NO, confidence);
                })
            .limit(notes)
            .toList();
    return new Part(1, "", played, List.of(), Map.of());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 150, 0.8, 0.1, 0.3",
    "1, 150, 0.5, 0.1, 0.3",
    "1, 150, 0.2, 0.1, 0.3",
    "1, 150, 0.8, 0.2, 0.65",
    "1, 150, 0.5, 0.5, 0.1",
    "1, 150, 0.95, 0.3, 0.3",
    "1, 20, 0.7, 0.1, 0.3",
    "1, 600, 0.7, 0.1, 0.3",
    "3, 50, 0.7, 0.1, 0.3",
    "12, 50, 0.7, 0.1, 0.3"
  })
  void theIntervalHoldsTheTruthThoughDoubtFallsUnevenly(
      int recordings, int notes, double truth, double doubtIfYes, double doubtIfNo) {
    int held = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      List<Summary> group =
          Stream.generate(
                  () -> new Summary(List.of(performance(notes, truth, doubtIfYes, doubtIfNo))))
              .limit(recordings)
              .toList();
      GroupEstimate share =
          recordings == 1
              ? GroupEstimate.overNotes(group.get(0).share())
              : GroupEstimate.shareOverRecordings(group);
      held += share.low() <= truth && truth <= share.high() ? 1 : 0;
    }
    assertThat((double) held / TRIALS).isGreaterThan(0.93);
  }
}
