package undula.pipeline.sources.voices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.signal.Span;

class VoiceLeadingTest {
  @ParameterizedTest
  @CsvSource({"0,0", "9,0", "45,1"})
  void theNextNoteStaysInItsVoiceUnlessBothSoundTogether(int overlapFrames, int voice) {
    List<Track> notes =
        List.of(
            new Track(new Span(0, 60 + overlapFrames), 100, 1, -1),
            new Track(new Span(60, 110), -100, 1, -1));
    assertThat(new VoiceLeading(notes, new double[] {100, -400}, (track, any) -> 0).voices())
        .containsExactly(0, voice);
  }
}
