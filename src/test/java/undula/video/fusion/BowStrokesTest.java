package undula.video.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.music.Box;
import undula.pipeline.judge.HandSwing;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.parts.PartNotes;
import undula.published.li.HandMotion;
import undula.signal.Series;
import undula.signal.Span;
import undula.video.PlayerMotion;

class BowStrokesTest {
  private static final int FRAMES = 400;

  @ParameterizedTest
  @CsvSource({"4, 3, 200", "4, 0, 400", "1, 3, 400"})
  void aRepeatedPitchIsSplitOnlyWhereItsLevelDipsAndTheBowTurns(
      double dipDb, double turn, int firstEnd) {
    double[] levelsDb = new double[FRAMES];
    Arrays.setAll(levelsDb, i -> -20 - dipDb * Math.exp(-Math.pow((i - 200) / 20.0, 2)));
    double[] bowChanges = new double[FRAMES];
    bowChanges[210] = turn;
    double[] still = new double[FRAMES];
    Span all = new Span(0, FRAMES);
    PlayerMotion motion =
        new PlayerMotion(
            all,
            new Box(0, 0, 1, 1),
            1,
            0,
            List.of(),
            new HandMotion(still, still, still),
            bowChanges,
            new double[0][],
            new double[0][]);
    VisualEvidence player =
        new VisualEvidence(
            1, motion, new HandSwing(still, all, List.of()), Series.constant(FRAMES, 1));
    MeasuredNote held = MeasuredNote.unpitched(all);
    held.set(MeasuredNote.Row.LEVEL_DB, levelsDb);
    List<MeasuredNote> notes =
        new BowStrokes(player).split(new PartNotes(Lineup.Player.UNNAMED, List.of(held))).notes();
    assertThat(notes.get(0).span()).isEqualTo(new Span(0, firstEnd));
    assertThat(notes.get(notes.size() - 1).span().to()).isEqualTo(FRAMES);
  }
}
