package undula.io.links;

import static org.assertj.core.api.Assertions.assertThat;
import static undula.Scenes.note;
import static undula.Scenes.part;
import static undula.Scenes.sure;

import java.util.List;
import org.junit.jupiter.api.Test;
import undula.Scenes;
import undula.music.Box;
import undula.music.Curve;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Sight;

class MotionTest {
  @Test
  void aStoredPassageIsFilteredAsItsRegionWouldBe() {
    Box box = new Box(0, 0, 9, 9);
    Part seen =
        part(
                1,
                sure(note(0, 1, 440, 6, 20), 0.9),
                sure(note(1, 2, 440, 6, 20), 0.6),
                sure(note(2, 2.3, 440, 6, 20), 0.9))
            .with(new Sight(1, List.of(), box, List.of(box)), Curve.UNKNOWN);
    assertThat(Motion.of(Scenes.plain("any", seen)).players().get(0).swings())
        .extracting(swing -> swing.counts(new NoteFilter(0.8, 0.5)))
        .containsExactly(true, false, false);
  }
}
