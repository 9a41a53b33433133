package undula.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Trio;
import undula.io.files.BadFile;
import undula.signal.Range;

class ScoreFileTest {
  @TempDir Path folder;

  private Score read(byte[] bytes) throws IOException {
    return ScoreFile.read(Files.write(folder.resolve("score"), bytes));
  }

  private Score bars(String... contents) throws IOException {
    String bars =
        IntStream.range(0, contents.length)
            .mapToObj(i -> "<measure number='" + i + "'>" + contents[i] + "</measure>")
            .collect(Collectors.joining());
    return read(
        ("<score-partwise><part id='a'>" + bars + "</part></score-partwise>")
            .getBytes(StandardCharsets.UTF_8));
  }

  private static List<ScoreNote> played(Score score) {
    return score.played(List.of(new Range(0, score.durationS())));
  }

  private static byte[] zipped(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content);
    }
    return bytes.toByteArray();
  }

  @Test
  void tiesChordsVoicesAndAPickUpHaveTheirTimesAndBeats() throws IOException {
    Score score =
        bars(
            "<attributes><divisions>3</divisions></attributes><sound tempo='60'/>"
                + Trio.note(60, 3, "<tie type='start'/>"),
            Trio.note(60, 3, "<tie type='stop'/>")
                + Trio.note(62, 1, "")
                + Trio.note(65, 1, "<chord/>")
                + Trio.note(64, 8, "")
                + "<backup><duration>12</duration></backup>"
                + Trio.note(48, 12, "<voice>2</voice>"));
    assertThat(
            played(score).stream()
                .map(
                    n ->
                        String.format(
                            Locale.ROOT,
                            "%.0f %.2f-%.2f %d:%.2f",
                            n.midi(),
                            n.startS(),
                            n.endS(),
                            n.bar(),
                            n.beat())))
        .containsExactly(
            "60 0.00-2.00 0:4.00",
            "48 1.00-5.00 1:1.00",
            "62 2.00-2.33 1:2.00",
            "65 2.00-2.33 1:2.00",
            "64 2.33-5.00 1:2.33");
  }

  @Test
  void aTransposingInstrumentSoundsAsItShouldWithItsMarks() throws IOException {
    Score score =
        bars(
            "<attributes><key><fifths>2</fifths></key><transpose><chromatic>-2</chromatic></transpose></attributes>"
                + "<direction><direction-type><dynamics><f/></dynamics></direction-type></direction>"
                + Trio.note(64, 0, "<grace/>")
                + Trio.note(62, 2, "<notations><slur type='start'/></notations>")
                + Trio.note(
                    66,
                    2,
                    "<notations><slur type='stop'/><ornaments><trill-mark/></ornaments></notations>"));
    assertThat(score.notes()).extracting(ScoreNote::midi).containsExactly(62.0, 60.0, 64.0);
    assertThat(score.notes())
        .extracting(ScoreNote::marks)
        .containsExactly(
            Set.of(ScoreNote.Mark.GRACE),
            Set.of(ScoreNote.Mark.SLURRED),
            Set.of(ScoreNote.Mark.TRILL));
    assertThat(score.notes().get(1).velocity()).isEqualTo(90);
    assertThat(score.bars().get(0).fifths()).isZero();
  }

  @Test
  void endingsGiveAJumpBackAndAJumpOver() throws IOException {
    String note = Trio.note(60, 4, "");
    Score score =
        bars(
            note,
            "<barline location='left'><ending number='1' type='start'/></barline>"
                + note
                + "<barline><repeat direction='backward'/></barline>",
            "<barline location='left'><ending number='2' type='start'/></barline>" + note);
    assertThat(score.jumps()).containsExactlyInAnyOrder(new Jump(4, 0), new Jump(2, 4));
    assertThat(score.repeatedS())
        .containsExactly(new Range(0, 4), new Range(0, 2), new Range(4, 6));
    assertThat(score.straightS()).containsExactly(new Range(0, 2), new Range(4, 6));
  }

  @Test
  void signsThatAreOnlyPrintedAreFollowed() throws IOException {
    String note = Trio.note(60, 4, "");
    String sign = note + "<direction><direction-type>%s</direction-type></direction>";
    assertThat(
            bars(
                    sign.formatted("<words>Fine</words>"),
                    sign.formatted("<words>D.C. al Fine</words>"))
                .repeatedS())
        .containsExactly(new Range(0, 4), new Range(0, 2));
    for (String leave : List.of("<words>To Coda</words>", "<coda/>")) {
      assertThat(
              bars(
                      sign.formatted(leave),
                      sign.formatted("<words>D.C. al Coda</words>"),
                      sign.formatted("<coda/>"))
                  .repeatedS())
          .containsExactly(new Range(0, 4), new Range(0, 2), new Range(4, 6));
    }
  }

  @Test
  void anArchiveAndOtherEncodingsReadAsThePlainFile() throws IOException {
    String xml = Trio.musicXml().replace("Viola", "Flûte");
    Score plain = read(xml.getBytes(StandardCharsets.UTF_8));
    assertThat(plain.partNames()).containsExactly("Violin", "Flûte", "Cello");
    assertThat(read(zipped("a.musicxml", xml.getBytes(StandardCharsets.UTF_8)))).isEqualTo(plain);
    assertThat(
            read(xml.replace("UTF-8", "windows-1251")
                    .replace("Flûte", "Альт")
                    .getBytes("windows-1251"))
                .partNames())
        .contains("Альт");
    assertThat(read(xml.replace("UTF-8", "UTF-16").getBytes(StandardCharsets.UTF_16)))
        .isEqualTo(plain);
    assertThat(read(("\uFEFF" + xml).getBytes(StandardCharsets.UTF_8))).isEqualTo(plain);
    assertThat(
            read(("\n" + xml.replace("UTF-8", "ISO-8859-1")).getBytes(StandardCharsets.ISO_8859_1)))
        .isEqualTo(plain);
  }

  @Test
  void aWrongOrUnknownEncodingIsNamed() {
    String xml = Trio.musicXml().replace("Viola", "Flûte");
    assertThatThrownBy(() -> read(xml.getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContainingAll("broken XML", "UTF-8");
    assertThatThrownBy(() -> read(xml.replace("UTF-8", "ANSI").getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("unknown encoding, ANSI");
  }

  @Test
  void anArchiveThatUnpacksPastTheLimitIsRefused() throws IOException {
    byte[] archive = zipped("a.xml", new byte[(ScoreFile.LARGEST_MIB << 20) + 1]);
    assertThatThrownBy(() -> read(archive))
        .hasMessageContaining("unpacks to more than the limit of 64 MiB");
  }

  @Test
  void noOtherFileIsOpened() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "secret");
    String type =
        "<!DOCTYPE score-partwise SYSTEM \""
            + other.toUri()
            + "\" [<!ENTITY e SYSTEM \""
            + other.toUri()
            + "\">]><score-partwise";
    String xml = Trio.musicXml().replace("<score-partwise", type).replace("Viola", "Viola&e;");
    assertThat(read(xml.getBytes(StandardCharsets.UTF_8)).partNames()).isEqualTo(Trio.NAMES);
  }

  private static byte[] midi(int type) throws Exception {
    Sequence sequence = new Sequence(Sequence.PPQ, 100);
    Track track = sequence.createTrack();
    // From the second beat on, 60 to the minute.
    track.add(new MidiEvent(new MetaMessage(0x51, new byte[] {0x0F, 0x42, 0x40}, 3), 100));
    for (int channel : new int[] {0, 3, 9}) {
      track = type == 0 ? track : sequence.createTrack();
      track.add(
          new MidiEvent(
              new ShortMessage(ShortMessage.NOTE_ON, channel, 70 - channel, 80), 100L * channel));
      track.add(
          new MidiEvent(
              new ShortMessage(ShortMessage.NOTE_ON, channel, 70 - channel, 0),
              100L * channel + 200));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    MidiSystem.write(sequence, type, bytes);
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void midiHasPartsByChannelOrTrackWithoutDrums(int type) throws Exception {
    assertThat(read(midi(type)).notes())
        .containsExactly(
            new ScoreNote(0, 70, 0, 1.5, 0, 1, 80, Set.of()),
            new ScoreNote(1, 67, 2.5, 4.5, 0, 4, 80, Set.of()));
  }

  @Test
  void aDamagedFileIsReadOrNamedButNeverCrashes() throws Exception {
    Random random = new Random(1);
    int refused = 0;
    for (byte[] whole :
        List.of(
            midi(1),
            Trio.musicXml().getBytes(StandardCharsets.UTF_8),
            zipped("a.xml", Trio.musicXml().getBytes(StandardCharsets.UTF_8)))) {
      for (int i = 0; i < 150; i++) {
        byte[] bytes =
            Arrays.copyOf(whole, i % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        try {
          assertThat(read(bytes).notes()).isNotEmpty();
        } catch (BadFile e) {
          assertThat(e).hasMessageStartingWith(folder.resolve("score") + ": ");
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(100);
  }
}
