package undula.io.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Pitch;

/** Users' tables, as their programs save them. */
class TablesTest {
  @TempDir Path folder;

  static List<Interval> times(Path file) throws BadFile {
    return NoteFile.read(file).notes().stream().map(GivenNote::time).toList();
  }

  private Path file(String text, Charset charset) throws IOException {
    return Files.write(folder.resolve("table.txt"), text.getBytes(charset));
  }

  private Path file(String text) throws IOException {
    return file(text, StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5\t1.25\tA4\n\\\t100\t900\n1.3\t1.3\tremark\n1.5\t2\tsay \"hi\n",
        "0.5\t1.25\t1\n1.5\t2\t2\n",
        "0.500000000,440,0.750000000,0.8,A4\n1.500000000,660,0.500000000,0.8,\n",
        "0.5,0,0.75,New Region\n1.5,1,0.5,New Region\n",
        "TIME,VALUE,DURATION,LABEL\n0.5,1,0.75,\n1.5,2,0.5,\n",
        "0.5,0.75,440,\"a, b\"\n1.5,0.5,660,\"c\"\n",
        "Take 2\r\n\r\nEnd (s);Start (s)\r\n2;1,5\r\n;\r\n1,25;0,5\r\n",
        "part,start_s,end_s\n1,0.5,1.25\n1,1.5,2\n",
        "0:00.5  0:01.25\n0:01.5  0:02\n",
        "<sv><data><model sampleRate='1000'/><dataset><point frame='500' value='1' duration='750'/>"
            + "<point frame='1500' value='2' duration='500'/></dataset></data></sv>"
      })
  void readsTheSameNotesFromEveryLayout(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
      assertThat(times(file(text, Charset.forName(charset))))
          .containsExactly(new Interval(0.5, 1.25), new Interval(1.5, 2));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "start,end/1,2/3,x|line 3: 'x' in column 2 is not a number",
        "start,end/#VALUE!x,2/3,4|line 2",
        "n.a.,2/3,4|line 1: 'n.a.' in column 1",
        "start,end/2,1|line 2: it ends before it starts",
        "start,end/1,3/2,4|overlap",
        "FRAME,VALUE,DURATION/44100,1,22050|counted in frames",
        "only words|no row with two numbers",
        "<sv>|broken XML"
      })
  void namesTheFileAndTheCause(String text, String cause) {
    assertThatThrownBy(() -> times(file(text.replace('/', '\n'))))
        .isInstanceOf(BadFile.class)
        .hasMessageContainingAll("table.txt", cause);
  }

  @Property(tries = 25, seed = "5")
  void aTrackAtAnyStepKeepsItsExtentAndItsRests(
      @ForAll @IntRange(min = 10, max = 200) int stepTenthsMs,
      @ForAll boolean european,
      @ForAll boolean restsLeftOut)
      throws IOException {
    StringBuilder text = new StringBuilder(european ? "Zeit;Frequenz\n" : "");
    for (int i = 0; i * stepTenthsMs < 20_000; i++) {
      double t = 0.003 + i * stepTenthsMs / 1e4;
      boolean rest = t > 1 && t < 1.3;
      String row = Decimals.format(t, 5) + ";" + (rest ? -440 : Pitch.hz(50 * Math.sin(40 * t)));
      text.append(rest && restsLeftOut ? "" : row.replace(european ? '.' : ';', ',') + "\n");
    }
    Path table = Files.writeString(Files.createTempFile("pitch", ".csv"), text);
    Curve hz = PitchFile.track(table, RecordingClock.UNKNOWN).content();
    Files.delete(table);
    for (int frame = 10; frame < 90; frame++) {
      assertThat(Pitch.cents(hz.at(frame))).isCloseTo(50 * Math.sin(0.4 * frame), within(0.6));
    }
    assertThat(hz.slice(103, 25)).containsOnly(Double.NaN);
  }

  @Test
  void aRoughLineIsAGuideButNoTrack() throws IOException {
    Path rough = file("0,220\n2,880\n2.1,0\n3,440\n4,440\n");
    assertThat(PitchFile.guide(rough, RecordingClock.UNKNOWN).content().at(100))
        .isCloseTo(440, within(0.01));
    assertThat(PitchFile.guide(rough, RecordingClock.UNKNOWN).content().at(250)).isNaN();
    assertThatThrownBy(() -> PitchFile.track(rough, RecordingClock.UNKNOWN).content())
        .hasMessageContaining("25 ms or less");
  }

  @Property(tries = 300, seed = "6")
  void anyTextIsReadOrRefusedClearly(@ForAll long seed) throws IOException {
    String letters = "0123456789.,;:\t\n\n \"-e#\\<x";
    StringBuilder text = new StringBuilder();
    new Random(seed).ints(40, 0, letters.length()).forEach(i -> text.append(letters.charAt(i)));
    Path table = Files.writeString(Files.createTempFile("any", ".csv"), text);
    try {
      assertThat(times(table)).isNotEmpty().allMatch(span -> span.durationS() > 0);
      assertThat(PitchFile.guide(table, RecordingClock.UNKNOWN).content().frames()).isPositive();
    } catch (BadFile refusal) {
      assertThat(refusal).hasMessageStartingWith(table.toString());
    } finally {
      Files.delete(table);
    }
  }
}
