package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.Trio;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Slide;
import undula.music.Verdict;
import undula.pipeline.slides.SlidesTest;

/** What works for a soloist works with a score. */
class ScoredNotesTest {
  @TempDir Path folder;

  private Analyser scored() throws IOException {
    return new Analyser()
        .withScore(Files.writeString(folder.resolve("trio.musicxml"), Trio.musicXml()));
  }

  @Test
  void aSlideIsFoundInItsOwnPartAndCleanChangesAreNone() throws IOException {
    int[] all = Trio.bars(1, 2, 3, 4, 5, 6);
    float[] violin =
        Tone.together(
            Trio.part(0, 0, 0, 1, 2, 3),
            shifted(
                Tone.vibrato(Pitch.hz(700), 2 * Trio.NOTE_S, 6.4, 22)
                    .bent(SlidesTest.glide(Trio.NOTE_S, 0.15, 500))
                    .samples(),
                4 * Trio.NOTE_S),
            shifted(Trio.part(0, 0, 6, 7, 8, 9, 10, 11), 6 * Trio.NOTE_S));
    List<Part> parts =
        scored()
            .analyse(
                Tone.together(violin, Trio.part(1, 0, all), Trio.part(2, 0, all)), Tone.RATE_HZ)
            .parts();
    assertThat(parts).extracting(part -> part.slides().size()).containsExactly(1, 0, 0);
    Slide slide = parts.get(0).slides().get(0);
    assertThat(slide.kind()).isEqualTo(Slide.Kind.PORTAMENTO);
    assertThat(slide.intervalCents()).isCloseTo(500, within(20.0));
    assertThat(slide.time().durationS()).isCloseTo(0.15, withinPercentage(20));
  }

  private static float[] shifted(float[] samples, double laterS) {
    float[] later = new float[samples.length + (int) (laterS * Tone.RATE_HZ)];
    System.arraycopy(samples, 0, later, later.length - samples.length, samples.length);
    return later;
  }

  @Test
  void aNoteThatTheScoreLacksIsMeasuredAmongItsNeighbours() throws IOException {
    // An octave above the cello, whose vibrato lies on every one of its harmonics.
    double hz = Pitch.hz(100 * (Trio.KEYS[2][2] + 12 - 69) + 6);
    float[] added =
        shifted(Tone.straight(hz, Trio.NOTE_S).shaped(t -> -4).samples(), 2 * Trio.NOTE_S);
    GivenNote given =
        GivenNote.of(new Interval(2 * Trio.NOTE_S, 3 * Trio.NOTE_S)).withPart(2).withPitchHz(hz);
    Note note =
        scored()
            .withGivenNotes(List.of(given))
            .analyse(Tone.together(Trio.sound(), added), Tone.RATE_HZ)
            .parts()
            .get(1)
            .notes()
            .get(0);
    assertThat(note.name()).isEqualTo("B3");
    assertThat(note.verdict()).isEqualTo(Verdict.NO);
  }

  @Test
  void aNoteAcrossTwoChunksIsOneRow() throws IOException {
    Part violin = scored().analyse(shifted(Trio.sound(), 25), Tone.RATE_HZ).parts().get(0);
    assertThat(violin.notes()).hasSameSizeAs(Trio.KEYS[0]);
    assertThat(violin.regions())
        .hasSameSizeAs(Trio.KEYS[0])
        .allSatisfy(region -> assertThat(region.rateHz()).isCloseTo(Trio.RATES_HZ[0], within(0.1)));
  }
}
