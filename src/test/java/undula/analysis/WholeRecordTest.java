package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import undula.Hall;
import undula.Tone;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Verdict;
import undula.pipeline.slides.SlidesTest;

/** What must leave a note whole, and what must not pass for a soloist. */
class WholeRecordTest {
  private static List<Note> soloist(float[] sound) {
    return new Analyser().analyse(sound, Tone.RATE_HZ).parts().get(0).notes();
  }

  private static void assertOneStraightNote(float[] sound) {
    assertThat(soloist(sound))
        .singleElement()
        .satisfies(
            note -> {
              assertThat(note.name()).isEqualTo("C5");
              assertThat(note.verdict()).isEqualTo(Verdict.NO);
              assertThat(NoteFilter.DEFAULT.counts(note)).isTrue();
              assertThat(note.time().durationS()).isGreaterThan(2.3);
            });
  }

  @Test
  void aDropoutSplitsNoNote() {
    assertOneStraightNote(
        Tone.straight(523, 2.5).shaped(t -> Math.abs(t - 1.2) < 0.02 ? -200 : 0).samples());
  }

  @Test
  void wowSplitsNoNote() {
    assertOneStraightNote(
        Tone.straight(523, 2.5).bent(t -> 30 * Math.sin(2 * Math.PI * 0.55 * t)).samples());
  }

  @Test
  void aMetronomeSplitsNoNote() {
    Tone clicks = Tone.straight(1500, 2.5).shaped(t -> 6 - 900 * ((t + 0.3) % 0.5));
    assertOneStraightNote(Tone.together(Tone.straight(523, 2.5).samples(), clicks.samples()));
  }

  @Test
  void anOffsetChangesNothing() {
    float[] sound = Tone.vibrato(440, 2, 6, 25).shaped(t -> -30).samples();
    Figures plain = soloist(sound).get(0).figures();
    for (int i = 0; i < sound.length; i++) {
      sound[i] += 0.3f;
    }
    assertThat(soloist(sound))
        .singleElement()
        .satisfies(
            note -> {
              assertThat(note.figures().orNaN(Figure.LEVEL_DB))
                  .isCloseTo(plain.orNaN(Figure.LEVEL_DB), within(0.05));
              assertThat(note.figures().orNaN(Figure.EXTENT_CENTS)).isCloseTo(25, within(0.5));
            });
  }

  @Test
  void anOctavesPortamentoLeavesNoNoteBehind() {
    float[] sound = Tone.vibrato(988, 3, 6, 25).bent(SlidesTest.glide(1.5, 0.15, -1200)).samples();
    Part part = new Analyser().analyse(sound, Tone.RATE_HZ).parts().get(0);
    assertThat(part.notes()).extracting(Note::name).containsExactly("B5", "B4");
    assertThat(part.slides()).hasSize(1);
  }

  @Test
  void aNoteThatSagsIsNoGlideOutOfTheOneBefore() {
    Tone sagging =
        Tone.straight(440, 1.1)
            .bent(t -> t < 0.42 ? 0 : Math.max(1000 * (0.42 - t), -80 - 80 * (t - 0.5)));
    assertThat(soloist(sagging.samples())).extracting(Note::name).containsExactly("A4", "G#4");
  }

  @Test
  void theMarginCoversAJumpOfThePhase() {
    Tone jumping =
        Tone.straight(440, 2.5)
            .bent(
                t ->
                    30 * Math.sin(2 * Math.PI * (5.5 * t + 0.35 / (1 + Math.exp(60 * (1.5 - t))))));
    Figures figures = soloist(jumping.samples()).get(0).figures();
    assertThat(figures.orNaN(Figure.RATE_HZ))
        .isCloseTo(5.5, within(figures.orNaN(Figure.RATE_MARGIN_HZ)));
  }

  @Test
  void aPianoAloneIsNoSoloist() {
    assertThat(new Analyser().analyse(Hall.around(MixTest.piano(6)), Tone.RATE_HZ).foundNoSoloist())
        .isTrue();
  }
}
