package undula.pipeline.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Partials;
import undula.pipeline.model.Precision;
import undula.signal.Levels;
import undula.signal.Series;

class SoftMasksTest {
  private static final int FRAMES = 50;

  /** Takes the power of all the sound at each of its harmonics. */
  private static MeasuredNote note(double cents, IntToDoubleFunction power) {
    double[][] powers =
        IntStream.rangeClosed(1, 8)
            .mapToObj(h -> Series.constant(FRAMES, power.applyAsDouble(h)))
            .toArray(double[][]::new);
    double levelDb = Levels.db(IntStream.rangeClosed(1, 8).mapToDouble(power).sum());
    return new MeasuredNote(
        new MeasuredNote.Origin(0, 0, 1, Precision.EXPECTED, null),
        Map.of(
            Row.CENTS,
            Series.constant(FRAMES, cents),
            Row.LEVEL_DB,
            Series.constant(FRAMES, levelDb)),
        new Partials(powers, powers));
  }

  @Test
  void theLowerNoteOfAnOctaveIsNotCreditedWithTheUpperOnesPower() {
    IntToDoubleFunction low = h -> 1e-3 / (h * h);
    IntToDoubleFunction high = h -> 4e-3 / (h * h);
    MeasuredNote lower =
        note(-1200, h -> low.applyAsDouble(h) + (h % 2 == 0 ? high.applyAsDouble(h / 2) : 0));
    MeasuredNote upper = note(0, h -> high.applyAsDouble(h) + low.applyAsDouble(2 * h));
    SoftMasks.shareOut(List.of(lower, upper), List.of());
    assertThat(lower.row(Row.LEVEL_DB)[0])
        .isCloseTo(note(0, low).row(Row.LEVEL_DB)[0], within(0.5));
    assertThat(upper.row(Row.LEVEL_DB)[0])
        .isCloseTo(note(0, high).row(Row.LEVEL_DB)[0], within(0.5));
  }

  @Test
  void equalsInUnisonShareAlikeWhetherMeasuredOrOnlyKnown() {
    MeasuredNote note = note(0, h -> 1e-3 / (h * h));
    SoftMasks.shareOut(List.of(note), List.of(note(0, h -> 0.33e-3 / (h * h))));
    assertThat(note.row(Row.OWN_SHARE)[0]).isCloseTo(0.5, within(0.15));
  }
}
