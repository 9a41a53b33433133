package undula.io.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Programs;
import undula.Tone;

/** An excerpt holds the same samples and frames as that stretch of the whole file. */
class ExcerptReadingTest {
  private static final Excerpt EXCERPT = new Excerpt(8.37, 9.5, 1);

  @TempDir Path folder;

  private Path sound() throws IOException {
    return Tone.write(folder.resolve("in.wav"), Tone.vibrato(311, 12, 5.3, 80).samples());
  }

  private Path converted(String name, String options) throws Exception {
    List<Object> words = new ArrayList<>(List.of(Programs.need("ffmpeg"), "-i", sound()));
    words.addAll(List.of(options.split(" ")));
    words.add(folder.resolve(name));
    assertThat(Programs.run(Map.of(), words.toArray()).status()).isZero();
    return folder.resolve(name);
  }

  private static float[] read(Path file, Excerpt excerpt) throws IOException {
    FloatBuffer samples = FloatBuffer.allocate(1_500_000);
    try (AudioReader reader = AudioReader.open(file)) {
      assertThat(reader.read(excerpt, (channels, count) -> samples.put(channels[0], 0, count)))
          .isEmpty();
    }
    return Arrays.copyOf(samples.array(), samples.position());
  }

  private static void assertSameSamples(Path file) throws IOException {
    int rateHz = AudioReader.mono(file, 0).rateHz();
    int first = (int) EXCERPT.firstSample(rateHz);
    float[] whole = read(file, Excerpt.WHOLE);
    float[] excerpt = read(file, EXCERPT);
    assertThat(excerpt).hasSize((int) EXCERPT.endSample(rateHz) - first);
    // A shift of one sample gives 0.03 or more.
    assertThat(
            IntStream.range(0, excerpt.length)
                .mapToDouble(i -> Math.abs(excerpt[i] - whole[first + i]))
                .max()
                .orElseThrow())
        .isLessThan(0.003);
  }

  @ParameterizedTest
  @CsvSource({
    "a.wav, -c:a pcm_s24le, true",
    "a.flac, -c:a flac, true",
    "a.mp3, -q:a 4, true",
    "a.m4a, -aac_pns 0, true",
    "a.ogg, -c:a libvorbis, true",
    "a.opus, -c:a libopus, true",
    "a.webm, -c:a libopus, true",
    "late.mkv, -f lavfi -i testsrc=d=12.5:s=32x32 -af asetpts=PTS+0.5/TB -c:a flac, true",
    "a.ts, -c:a mp2, false",
    "adpcm.wav, -c:a adpcm_ms, false"
  })
  void soundIsExactToTheSample(String name, String options, boolean seeks) throws Exception {
    Path file = converted(name, options);
    assertSameSamples(file);
    Optional<AudioSeek> seek = AudioSeek.before(file, 0, EXCERPT.startS(), 0);
    seek.ifPresent(found -> found.container().close());
    assertThat(seek.isPresent()).isEqualTo(seeks);
  }

  @Test
  void joinedOggFilesAreReadFromTheirStart() throws Exception {
    Path joined = converted("first.ogg", "-t 3");
    Files.write(joined, Files.readAllBytes(converted("b.ogg", "-t 12")), StandardOpenOption.APPEND);
    assertSameSamples(joined);
  }

  @Test
  void aStartAfterTheEndNamesBoth() {
    assertThatThrownBy(() -> read(sound(), new Excerpt(60, 70, 1)))
        .hasMessageEndingWith("in.wav: it is 12.00 s long, and the excerpt starts at 60.00 s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mp4", "a.mkv", "a.ts", "a.avi"})
  void aFilmHasTheSameFrames(String name) throws Exception {
    Path file = converted(name, "-f lavfi -i testsrc=d=12:s=64x48 -g 50 -bf 2");
    try (VideoReader whole = VideoReader.open(file);
        VideoReader excerpt = VideoReader.open(file, EXCERPT)) {
      while (whole.timeS() < EXCERPT.startS()) {
        whole.advance();
      }
      do {
        assertThat(EXCERPT.fileS(excerpt.timeS())).isCloseTo(whole.timeS(), within(1e-6));
        assertThat(excerpt.grey(1).pixels()).isEqualTo(whole.grey(1).pixels());
      } while (whole.advance() && excerpt.advance());
      assertThat(whole.timeS()).isBetween(9.5, 9.55);
      assertThat(excerpt.warnings()).isEmpty();
    }
  }

  @Test
  void anMp3HoldsOnlyTheExcerpt() throws IOException {
    Path mp3 = folder.resolve("excerpt.mp3");
    Files.write(mp3, Mp3Copy.of(sound(), 0, 0, EXCERPT, 96_000));
    AudioReader.Mono heard = AudioReader.mono(mp3, 60);
    assertThat((double) heard.samples().length / heard.rateHz()).isCloseTo(1.13, within(0.005));
  }
}
