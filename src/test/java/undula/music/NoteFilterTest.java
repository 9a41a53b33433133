package undula.music;

import static org.assertj.core.api.Assertions.assertThat;
import static undula.Scenes.note;
import static undula.Scenes.part;
import static undula.Scenes.straight;
import static undula.Scenes.sure;
import static undula.Scenes.unjudged;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import undula.io.files.Decimals;

class NoteFilterTest {
  @Test
  void aConfidenceIsComparedAsTheTableShowsIt() {
    for (int least = 0; least <= 100; least++) {
      NoteFilter filter = new NoteFilter(Double.parseDouble(least + "e-2"), 0);
      for (int thousandths = 0; thousandths <= 1000; thousandths++) {
        double confidence = thousandths / 1000.0;
        assertThat(filter.counts(confidence, 1))
            .as("%s against %s", confidence, filter)
            .isEqualTo(Decimals.parse(Decimals.format(confidence, 2)) >= filter.minConfidence());
      }
    }
  }

  @Test
  void aNoteOfJustTheLeastLengthCounts() {
    NoteFilter filter = new NoteFilter(0, 0.3);
    // In floating point, 2.3 − 2 is less than 0.3.
    assertThat(filter.counts(straight(2, 2.3, 440))).isTrue();
    assertThat(filter.counts(straight(2, 2.29, 440))).isFalse();
  }

  @Test
  void aNoteWithoutAVerdictNeverCounts() {
    assertThat(new NoteFilter(0, 0).counts(unjudged(0, 1, 440))).isFalse();
  }

  @Test
  void aPassageCountsOnlyIfBothItAndItsNoteDo() {
    Note confident = sure(note(0, 1, 440, 6, 20), 0.9);
    Note doubtful = sure(confident, 0.6);
    assertThat(counts(confident, confident)).isTrue();
    assertThat(counts(confident, doubtful)).isFalse();
    assertThat(counts(doubtful, confident)).isFalse();
  }

  private static boolean counts(Note note, Note asPassage) {
    Region region = part(1, asPassage).regions().get(0);
    return NoteFilter.DEFAULT.counts(
        region, new Part(1, "", List.of(note), List.of(region), Map.of()));
  }

  @Test
  void inADoubleStopEachPassageGoesByItsOwnNote() {
    Part part = part(1, sure(note(0, 4, 294, 6, 20), 0.9), sure(note(1, 1.2, 440, 6, 20), 0.9));
    assertThat(part.regions())
        .extracting(region -> new NoteFilter(0.8, 0.5).counts(region, part))
        .containsExactly(true, false);
  }
}
