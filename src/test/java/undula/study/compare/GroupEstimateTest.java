package undula.study.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Scenes;
import undula.music.Note;
import undula.music.Part;
import undula.music.Summary;

class GroupEstimateTest {
  private static final Note YES = Scenes.note(0, 1, 440, 6, 20);
  private static final Note NO = Scenes.straight(0, 1, 440);
  private static final int TRIALS = 1000;

  private static Summary recording(int withVibrato, int judged) {
    List<Note> notes = new ArrayList<>(Collections.nCopies(withVibrato, YES));
    notes.addAll(Collections.nCopies(judged - withVibrato, NO));
    return new Summary(List.of(new Part(1, "", notes, List.of(), Map.of())));
  }

  /** Each recording has its own share, drawn from a beta distribution, and 1 to 60 notes. */
  @ParameterizedTest
  @CsvSource({"2,0.5,5", "3,0.8,5", "5,0.5,2", "5,0.9,5", "10,0.7,5", "40,0.7,5", "10,0.5,1000"})
  void theIntervalOfAShareHoldsTheTruthThoughRecordingsDiffer(
      int recordings, double truth, double concentration) {
    RandomGenerator random = new Well19937c(1);
    BetaDistribution shares =
        new BetaDistribution(random, truth * concentration, (1 - truth) * concentration);
    int held = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      List<Summary> group = new ArrayList<>();
      for (int i = 0; i < recordings; i++) {
        double share = shares.sample();
        int judged = 1 + random.nextInt(60);
        int withVibrato = 0;
        for (int note = 0; note < judged; note++) {
          withVibrato += random.nextDouble() < share ? 1 : 0;
        }
        group.add(recording(withVibrato, judged));
      }
      GroupEstimate estimate = GroupEstimate.shareOverRecordings(group);
      held += estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
    }
    assertThat((double) held / TRIALS).isGreaterThan(0.93);
  }

  @Test
  void manyLikeRecordingsGiveNearlyWilsonsInterval() {
    GroupEstimate estimate =
        GroupEstimate.shareOverRecordings(Collections.nCopies(100, recording(7, 10)));
    assertThat(estimate.value()).isEqualTo(0.7);
    assertThat(estimate.low()).isBetween(0.669, 0.672);
    assertThat(estimate.high()).isBetween(0.727, 0.729);
  }

  @Test
  void vibratoOnEveryNoteStillLeavesAnInterval() {
    GroupEstimate estimate =
        GroupEstimate.shareOverRecordings(List.of(recording(5, 5), recording(9, 9)));
    assertThat(estimate.low()).isBetween(0.01, 0.5);
    assertThat(estimate.high()).isBetween(0.999, 1.0);
  }
}
