package undula.io.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import undula.Tone;
import undula.Trio;
import undula.hosts.annotator.TransformFile;
import undula.hosts.cli.Commands;
import undula.io.files.BadFile;
import undula.io.files.TextFile;
import undula.io.results.ResultReader;
import undula.io.tables.ActivityFile;
import undula.io.tables.GroupFile;
import undula.io.tables.NoteFile;
import undula.io.tables.PhraseFile;
import undula.io.tables.PitchFile;
import undula.io.tables.RecordingClock;
import undula.io.tables.SpanFile;
import undula.score.ScoreFile;
import undula.study.batch.Inputs;
import undula.synthesis.rules.Style;

/** Every reader of users' files, on good files that are cut, shuffled and scribbled in. */
class DamageTest {
  private interface Reader {
    Object read(Path file) throws IOException;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Kind(String name, byte[] good, Reader reader) {
    Kind(String name, String good, Reader reader) {
      this(name, good.getBytes(StandardCharsets.UTF_8), reader);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<String> SCRIBBLES =
      List.of(
          "",
          "0",
          "-1",
          "1e999",
          "NaN",
          "2147483647",
          "99999999999",
          "\"",
          "\n",
          ",",
          ";",
          "<",
          "}",
          "é",
          "\0",
          "null",
          "%");

  @TempDir static Path folder;

  static Stream<Kind> kinds() throws IOException {
    Path score = Files.writeString(folder.resolve("trio.xml"), Trio.musicXml());
    Path take = Tone.write(folder.resolve("take.wav"), new float[40]);
    Commands.run("render", score, "--vibrato", "none", "--out", folder.resolve("trio.mid"));
    Commands.run(
        "analyse",
        Tone.write(folder.resolve("a.wav"), Tone.vibrato(440, 0.6, 6, 20).samples()),
        "--out",
        folder,
        "--write",
        "json,textgrid,csv,sv,labels");
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(zipped)) {
      zip.putNextEntry(new ZipEntry("trio.xml"));
      Files.copy(score, zip);
    }
    return Stream.of(
        new Kind("notes", "start,end\n0.5,1.25\n1:01.5,1:02\n", NoteFile::read),
        new Kind(
            "layer",
            "<sv><data><model sampleRate='1000'/><dataset><point frame='500' value='1' duration='750'/></dataset></data></sv>",
            NoteFile::read),
        new Kind("TextGrid", Files.readAllBytes(folder.resolve("a.TextGrid")), NoteFile::read),
        new Kind("own notes", Files.readAllBytes(folder.resolve("a.notes.csv")), NoteFile::read),
        new Kind("labels", Files.readAllBytes(folder.resolve("a.notes.txt")), NoteFile::read),
        new Kind("packed session", Files.readAllBytes(folder.resolve("a.sv")), NoteFile::read),
        new Kind(
            "session",
            TextFile.read(folder.resolve("a.sv")).replaceAll("<point .*label=\"\"/>\n", ""),
            NoteFile::read),
        new Kind("times", "0.5\n1.25\tb\n", SpanFile::times),
        new Kind(
            "pitch",
            "0.01,440\n0.02,441\n0.03,0\n0.04,442\n",
            file -> PitchFile.track(file, RecordingClock.UNKNOWN)),
        new Kind(
            "PitchTier",
            "\"ooTextFile\"\n\"PitchTier\"\n0 1 3\n0.01\t440\n0.02\t441\n0.03\t442\n",
            file -> PitchFile.track(file, RecordingClock.UNKNOWN)),
        new Kind(
            "tracker",
            "time_ms,midi,confidence\n10,69,0.9\n20,69.1,0.8\n30,50,0.1\n",
            file -> PitchFile.track(file, new RecordingClock(44_100, 1))),
        new Kind("guide", "0;220\n2;880\n", file -> PitchFile.guide(file, RecordingClock.UNKNOWN)),
        new Kind(
            "activity",
            "part,start,end\n1,0,2\n2,1.5,3\n",
            file -> ActivityFile.read(file, 8, RecordingClock.UNKNOWN)),
        new Kind("phrases", "first,last\n1,4\n5,8\n", PhraseFile::read),
        new Kind(
            "groups",
            "file;year\n\"a.wav\";1950\nb.wav;1960\n",
            file -> GroupFile.read(file, List.of("year"))),
        new Kind(
            "style",
            "{\"format\": \"undula-style\", \"format_version\": 1, \"rate\": 5.6}",
            Style::read),
        new Kind("result", Files.readAllBytes(folder.resolve("a.json")), ResultReader::read),
        new Kind("playlist", "#EXTM3U\na.wav\nfile:///music/b%20c.wav\n", Inputs::listed),
        new Kind(
            "Turtle",
            Commands.run("annotate", "-s", "vamp:undula:vibrato:rate").out(),
            file -> TransformFile.read(file, warning -> {})),
        new Kind(
            "transform",
            "<transform id='vamp:undula:vibrato:rate' startTime='1.5'><parameter name='min-rate' value='4'/></transform>",
            file -> TransformFile.read(file, warning -> {})),
        new Kind("MusicXML", Files.readAllBytes(score), ScoreFile::read),
        new Kind("mxl", zipped.toByteArray(), ScoreFile::read),
        new Kind("MIDI", Files.readAllBytes(folder.resolve("trio.mid")), ScoreFile::read),
        new Kind("WAV header", Files.readAllBytes(take), Truncation::wavS));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void isReadOrRefusedByName(Kind kind) throws IOException {
    Path file = Files.write(folder.resolve("damaged"), kind.good);
    assertThat(kind.reader.read(file)).isNotNull();
    for (int seed = 0; seed < Integer.getInteger("undula.tries", 200); seed++) {
      Files.write(file, damaged(kind.good, new Random(seed)));
      assertThat(catchThrowable(() -> kind.reader.read(file)))
          .as("seed %s", seed)
          .satisfiesAnyOf(
              fault -> assertThat(fault).isNull(),
              fault ->
                  assertThat(fault)
                      .isInstanceOf(BadFile.class)
                      .hasMessageStartingWith(file + ": ")
                      .hasMessageNotContainingAny("Exception", ": null"));
    }
  }

  private static byte[] damaged(byte[] good, Random random) {
    String text = new String(good, StandardCharsets.ISO_8859_1);
    for (int left = 1 + random.nextInt(3); left > 0 && !text.isEmpty(); left--) {
      int at = random.nextInt(text.length());
      String head = text.substring(0, at);
      String tail = text.substring(at);
      String scribble = SCRIBBLES.get(random.nextInt(SCRIBBLES.size()));
      text =
          head
              + switch (random.nextInt(8)) {
                case 0 -> "";
                case 1 -> text.substring(random.nextInt(text.length()));
                case 2, 3 -> (char) random.nextInt(256) + tail.substring(1);
                case 4 -> scribble + tail;
                default -> tail.replaceFirst("[\\d.]+", scribble);
              };
    }
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
