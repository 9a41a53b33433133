package undula.hosts.cli;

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
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Programs;
import undula.Tone;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.io.audio.Recorder;
import undula.io.audio.VideoReader;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.present.plot.FigureStyle;
import undula.study.batch.Attempt;
import undula.study.batch.Batch;
import undula.study.batch.Format;
import undula.study.batch.Job;
import undula.study.batch.Outcome;

/** Files as cameras, downloads and old disks leave them. */
class MediaFaultsTest {
  @TempDir Path folder;
  private Path tone;

  @BeforeEach
  void write() throws IOException {
    tone = Tone.write(folder.resolve("tone.wav"), Tone.vibrato(440, 4, 6, 30).samples());
  }

  private Path ffmpeg(String name, String options) throws Exception {
    List<Object> words = new ArrayList<>(List.of(Programs.need("ffmpeg")));
    Stream.of(options.split(" ")).forEach(word -> words.add(word.equals("TONE") ? tone : word));
    words.add(folder.resolve(name));
    assertThat(Programs.run(Map.of(), words.toArray()).status()).isZero();
    return folder.resolve(name);
  }

  private Commands analyse(Object... arguments) {
    return Commands.run(
        Stream.concat(
                Stream.of("analyse", "--mode", "solo", "--force", "--out", folder.resolve("out")),
                Stream.of(arguments))
            .toArray());
  }

  @Test
  void theFirstTrackWithSoundIsTakenAndNamed() throws Exception {
    Path camera =
        ffmpeg("camera.mka", "-f lavfi -i anoisesrc=a=0.001:d=4 -i TONE -map 0 -map 1 -c:a flac");
    Commands found = analyse(camera, "--write", "json,sv");
    assertThat(found.out()).contains("6.00 Hz");
    assertThat(found.err()).contains("only 2 has sound; track 2 was analysed");
    assertThat(AudioReader.mono(folder.resolve("out/camera.sv.wav"), 9).samples()[1000])
        .isCloseTo(AudioReader.mono(tone, 9).samples()[1000], within(1e-4f));
    Commands chosen = analyse(camera, "--track", 1, "--write", "json,sv");
    assertThat(chosen.out()).doesNotContain("6.00 Hz");
    assertThat(chosen.err()).doesNotContain("track");
    assertThat(analyse(camera, "--track", 3).err())
        .contains("camera.mka: it has no audio track 3, only 2");
    assertThat(analyse(ffmpeg("two.mka", "-i TONE -map 0 -map 0"), "--write", "csv").err())
        .contains("1, 2 have sound; track 1");
    assertThat(
            analyse(
                    ffmpeg("first.mka", "-i TONE -f lavfi -i anullsrc=d=4 -map 0 -map 1"),
                    "--write",
                    "csv")
                .err())
        .isEmpty();
  }

  private static Path cut(Path file) throws IOException {
    return Files.write(
        file, Arrays.copyOf(Files.readAllBytes(file), (int) (0.7 * Files.size(file))));
  }

  @ParameterizedTest
  @CsvSource({
    "a.ogg,-i TONE",
    "a.opus,-i TONE",
    "a.mka,-i TONE",
    "a.flac,-i TONE",
    "a.avi,-i TONE",
    "a.wav,-i TONE -rf64 always",
    "a.aiff,-i TONE"
  })
  void aSoundThatIsCutShortGetsAWarning(String name, String options) throws Exception {
    Path file = ffmpeg(name, options);
    assertThat(AudioReader.mono(file, 9).warnings()).isEmpty();
    assertThat(AudioReader.mono(cut(file), 9).warnings())
        .singleElement()
        .asString()
        .contains("cut short");
  }

  @ParameterizedTest
  @CsvSource({"a.mp4,-movflags faststart", "a.mkv,-c:v mpeg4", "a.avi,-c:v mjpeg"})
  void soDoesASilentFilm(String name, String options) throws Exception {
    Path file = ffmpeg(name, "-f lavfi -i testsrc=d=4:s=160x120 -g 10 " + options);
    assertThat(pictureWarnings(file)).isEmpty();
    assertThat(pictureWarnings(cut(file))).singleElement().asString().contains("cut short");
  }

  private static List<String> pictureWarnings(Path file) throws IOException {
    try (VideoReader film = VideoReader.open(file)) {
      for (boolean more = true; more; ) {
        more = film.advance();
      }
      return film.warnings();
    }
  }

  @Test
  void aPictureThatOutlastsItsSoundIsNoCut() throws Exception {
    assertThat(
            AudioReader.mono(
                    ffmpeg("a.mkv", "-f lavfi -i testsrc=d=6:s=160x120 -i TONE -c:v mpeg4"), 9)
                .warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"44100,48000", "48000,32000"})
  void joinedAacKeepsItsLength(int firstHz, int secondHz) throws Exception {
    Path first = ffmpeg("a.aac", "-i TONE -ar " + firstHz);
    Files.write(
        first,
        Files.readAllBytes(ffmpeg("b.aac", "-i TONE -ar " + secondHz)),
        StandardOpenOption.APPEND);
    AudioReader.Mono sound = AudioReader.mono(first, 99);
    assertThat(sound.warnings()).isEmpty();
    assertThat((double) sound.samples().length / sound.rateHz()).isCloseTo(8.05, within(0.07));
  }

  @Test
  void anInputThatIsReplacedLeavesNoResult() throws Exception {
    Job job =
        new Job(
            new Analyser(),
            false,
            Map.of(),
            Map.of(),
            Set.of(Format.HTML),
            FigureStyle.DEFAULT,
            false);
    Path other = Tone.write(folder.resolve("other.wav"), Tone.straight(330, 4).samples());
    List<Outcome> outcomes = new ArrayList<>();
    DoubleConsumer replace = share -> other.toFile().renameTo(tone.toFile());
    Batch.run(job, Map.of(tone, Path.of("tone")), folder, replace, outcomes::add);
    assertThat(outcomes.get(0).failure()).contains("tone.wav: it was changed or replaced");
    assertThat(folder.resolve("tone.html")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyse", "separate", "fit", "compare"})
  void aPlaceThatCannotBeWrittenIsFoundBeforeTheWork(String command) throws IOException {
    // Even the superuser cannot write there, and the work would end with another fault.
    Programs.need(Files.isDirectory(Path.of("/proc/self")), "Linux");
    Commands run =
        Commands.run(command, Files.writeString(tone, "no sound"), "--out", "/proc/results");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("/proc/results: results cannot be written there")
        .doesNotContain("known format");
  }

  @Test
  void anInternalFaultIsNotBlamedOnTheFile() {
    DoubleConsumer faulty =
        share -> {
          throw new IllegalArgumentException("a bug");
        };
    assertThatThrownBy(() -> Attempt.on(tone, () -> new Analyser().analyse(tone, faulty)))
        .hasMessageContaining("a fault in Undula");
  }

  @Test
  void soundThatStartsJustAfterThePictureKeepsItsPlace() throws Exception {
    Path film =
        ffmpeg("late.mkv", "-f lavfi -i color=s=64x64:d=4 -itsoffset 0.02 -i TONE -c:a pcm_s16le");

    float[] sound = AudioReader.mono(film, 9).samples();
    assertThat(Arrays.copyOfRange(sound, Tone.RATE_HZ / 50, sound.length))
        .isEqualTo(AudioReader.mono(tone, 9).samples());
  }

  @Test
  void floatsKeepEverySampleOfEveryChannel() throws IOException {
    for (int channels : List.of(1, 3, 64)) {
      float[][] given = new float[channels][1001];
      Random random = new Random(channels);
      for (float[] channel : given) {
        IntStream.range(0, channel.length).forEach(i -> channel[i] = random.nextFloat(-3, 3));
      }
      Path file = folder.resolve(channels + ".wav");
      try (Recorder writer = Recorder.floats(Tone.channel(file), 96_000, channels)) {
        writer.add(given, 0, 500);
        writer.add(given, 500, 1001);
        writer.finish();
      }

      FloatBuffer last = FloatBuffer.allocate(1001);
      try (AudioReader reader = AudioReader.open(file)) {
        assertThat(reader.read((samples, count) -> last.put(samples[channels - 1], 0, count)))
            .isEmpty();
      }
      assertThat(last.array()).isEqualTo(given[channels - 1]);
    }
  }

  @Test
  void fewerPartsReplaceAllEarlierOnes() throws IOException {
    Path parts = Files.createDirectories(folder.resolve("parts"));
    try (Drafts drafts = new Drafts()) {
      for (String name :
          List.of(
              "tone.part-2-Viola.wav",
              "tone.part-3.wav",
              "tone.rest.wav",
              "tone.part-2.rest.wav")) {
        drafts.add(parts.resolve(name), out -> out.write(1));
      }
      Outputs.ofRecording(tone, false).publish(drafts);
    }
    Files.writeString(parts.resolve("tone.part-3.wav"), "edited");
    Files.writeString(parts.resolve("tone.part-1-my-edit.wav"), "mine");

    assertThat(Commands.run("separate", tone, "--voices", 1, "--out", parts).err())
        .contains("tone.part-2-Viola.wav holds a different result and was left alone");
    assertThat(Commands.run("separate", tone, "--voices", 1, "--out", parts, "--force").err())
        .contains("tone.rest.wav is left from another", "my-edit.wav is left from another");
    assertThat(parts.toFile().list())
        .containsExactlyInAnyOrder(
            ".undula",
            "tone.part-1.wav",
            "tone.part-1-my-edit.wav",
            "tone.part-3.wav",
            "tone.rest.wav",
            "tone.part-2.rest.wav");
  }
}
