package undula.pipeline.sources.voices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.signal.Span;

class VoiceLeadingTest {
  private static VoiceLeading led(List<Segment> segments, double... homesCents) {
    return new VoiceLeading(segments, homesCents, (segment, voice) -> 0);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "4,0", "45,1"})
  void theNextNoteStaysInItsVoiceUnlessBothSoundTogether(int overlapFrames, int voice) {
    List<Segment> notes =
        List.of(
            new Segment(new Span(0, 60 + overlapFrames), 100, 1, 0),
            new Segment(new Span(60, 110), -100, 1, 1));
    assertThat(led(notes, 100, -400).voices()).containsExactly(0, voice);
  }

  @Test
  void theFaintestOfTooManyNotesIsDropped() {
    Span chord = new Span(0, 80);
    List<Segment> notes =
        List.of(
            new Segment(chord, 1200, 0.5, 0),
            new Segment(chord, 400, 0.9, 1),
            new Segment(chord, 0, 0.9, 2));
    assertThat(led(notes, 800, 0).voices()).containsExactly(VoiceLeading.NO_VOICE, 0, 1);
  }

  @Test
  void aLoneNoteBetweenTwoVoicesMayBeEithersAndANoteOfAChordIsSure() {
    Span frames = new Span(0, 100);
    VoiceLeading lone = led(List.of(new Segment(frames, 0, 1, 0)), 300, -300);
    assertThat(lone.probability(0, 0)).isCloseTo(0.5, within(0.01));
    VoiceLeading chord =
        led(List.of(new Segment(frames, 0, 1, 0), new Segment(frames, -500, 1, 1)), 300, -300);
    assertThat(chord.probability(0, 0)).isGreaterThan(0.9);
  }

  @Test
  void twoLinesKeepTheirVoicesThroughALongPiece() {
    List<Segment> notes =
        IntStream.range(0, 2500)
            .mapToObj(
                i ->
                    new Segment(
                        new Span(0, 50).shifted(i / 2 * 50),
                        -700 * (i % 2) + 100 * (i / 2 % 5),
                        0.9,
                        i))
            .toList();
    assertThat(led(notes, 200, -500).voices())
        .isEqualTo(IntStream.range(0, 2500).map(i -> i % 2).toArray());
  }
}
