package undula.pipeline.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Tone;
import undula.music.Pitch;
import undula.pipeline.Notes;
import undula.pipeline.model.ExpectedNote;
import undula.signal.Chunk;
import undula.signal.Intake;
import undula.signal.Series;
import undula.signal.Span;

class ExpectedPitchTest {
  /** The median of the coarse F0 of a note that is due throughout a tone. */
  private static double followedCents(double playedCents, double writtenCents) {
    float[] samples = Tone.straight(Pitch.hz(playedCents), 1).samples();
    List<Chunk> chunks = new ArrayList<>();
    try (Intake<Chunk> intake =
        new Intake<>(Tone.RATE_HZ, 1, 0, Function.identity(), chunks::add)) {
      intake.push(new float[][] {samples}, 0, samples.length);
      intake.finish();
    }
    return Series.median(
        ExpectedPitch.of(
                new FramedChunk(chunks.get(0), false, Notes.SETTINGS),
                List.of(new ExpectedNote(0, new Span(0, 100), writtenCents)),
                List.of())
            .get(0)
            .coarseCents());
  }

  @ParameterizedTest
  @CsvSource({"35, 0", "-100, 0", "200, 0", "-4500, -4500", "3900, 3900"})
  void aNoteIsFollowedAtThePitchPlayedAlsoBeyondTheNetworksRange(
      double playedCents, double writtenCents) {
    assertThat(followedCents(playedCents, writtenCents)).isCloseTo(playedCents, within(10.0));
  }
}
