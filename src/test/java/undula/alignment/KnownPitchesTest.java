package undula.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undula.score.Bar;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;

/** The aligner alone, without the network. */
class KnownPitchesTest {
  private static final Score WORK = LongWork.of(2);

  private static Alignment aligned(Score score, List<ScoreNote> played) {
    return Alignment.of(score, Heard.peaks(played), 0, OptionalInt.empty());
  }

  private static Score tune(double noteS, int... keys) {
    List<ScoreNote> notes =
        IntStream.range(0, keys.length)
            .mapToObj(
                i -> new ScoreNote(0, keys[i], i * noteS, (i + 1) * noteS, 0, i + 1, 80, Set.of()))
            .toList();
    return new Score(
        List.of("Violin"), notes, List.of(new Bar("1", 0, keys.length * noteS, 0, false)));
  }

  private static void assertStarts(Alignment alignment, List<ScoreNote> played) {
    assertThat(alignment.warnings(s -> s)).isEmpty();
    assertThat(alignment.notes()).hasSameSizeAs(played);
    for (ScoreNote note : played) {
      assertThat(alignment.notes())
          .as(note.toString())
          .anyMatch(
              placed ->
                  placed.note().part() == note.part()
                      && placed.note().midi() == note.midi()
                      && Math.abs(placed.frames().time().startS() - note.startS()) < 0.03);
    }
  }

  @Test
  void eachPartKeepsItsOwnOnsetInAShortExcerpt() {
    List<ScoreNote> played =
        WORK.played(List.of(new Range(0, 8))).stream()
            .map(
                note ->
                    note.during(
                        note.startS() + 0.06 * note.part(), note.endS() + 0.06 * note.part()))
            .toList();
    assertStarts(aligned(WORK, played), played);
  }

  @Test
  void aBreathThatTheScoreLacksBelongsToTheNoteBefore() {
    Score score = tune(0.6, 60, 64, 62, 67, 65, 65, 69, 64, 71, 72);
    List<ScoreNote> played =
        score.notes().stream()
            .map(
                note ->
                    note.beat() > 5 ? note.during(note.startS() + 0.3, note.endS() + 0.3) : note)
            .toList();
    assertStarts(aligned(score, played), played);
  }

  @Test
  void aScaleThatIsTheSameBackwardsFits() {
    Score scale = tune(0.5, 60, 62, 64, 65, 67, 69, 71, 72, 71, 69, 67, 65, 64, 62, 60);
    assertStarts(aligned(scale, scale.notes()), scale.notes());
  }

  @Test
  void aScoreOfOneNoteFits() {
    Score one = tune(2, 69);
    assertStarts(aligned(one, one.notes()), one.notes());
  }

  @Test
  void aThemeThatReturnsInAnotherKeyIsFoundInTheWrittenOne() {
    int[] theme = {60, 64, 62, 67, 65, 69, 64, 71, 72, 67, 62, 65, 59, 60, 64, 55};
    Score score =
        tune(
            0.5,
            IntStream.concat(IntStream.of(theme).map(key -> key + 7), IntStream.of(theme))
                .toArray());
    List<ScoreNote> played = score.played(List.of(new Range(8, 16)));
    assertStarts(aligned(score, played), played);
  }

  @Test
  void anotherPassageInTheSameKeyAndStyleIsRefused() {
    for (int fromS = 200; fromS < 300; fromS += 20) {
      List<ScoreNote> other = LongWork.of(6).played(List.of(new Range(fromS, fromS + 15)));
      assertThatThrownBy(() -> aligned(WORK, other)).hasMessageContaining("does not fit");
    }
  }
}
