package undula.io.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.InputLimits;
import undula.music.VerdictOverride;

/** The parts, pitches and overrides of users' notes. In the texts, a slash ends a line. */
class NoteFileTest {
  private static final String OWN =
      "part,start_s,end_s,pitch_hz,vibrato,rate_hz,note,deviation_cents,vibrato_share,override/";

  @TempDir Path folder;

  private NoteFile read(String text) throws IOException {
    String lines = text.startsWith("<") ? text : text.replace('/', '\n').replace('>', '\t');
    TableReading<NoteFile> reading =
        NoteFile.read(
            Files.writeString(folder.resolve("notes.txt"), lines), 440, RecordingClock.UNKNOWN);
    NoteFile file = reading.content();
    return new NoteFile(
        file.notes(),
        file.pitchesAsPlayed(),
        file.namesScoreNotes(),
        Stream.concat(file.warnings().stream(), reading.warnings().stream()).toList());
  }

  /** Such as "1.0-2.0 p2 440 no". */
  private static String brief(NoteFile file) {
    return file.notes().stream()
        .map(
            note ->
                Decimals.format(note.time().startS(), 2).replaceFirst("0$", "")
                    + "-"
                    + Decimals.format(note.time().endS(), 2).replaceFirst("0$", "")
                    + (note.part().isPresent() ? " p" + note.part().getAsInt() : "")
                    + (note.pitchHz().isPresent()
                        ? " " + Math.round(note.pitchHz().getAsDouble())
                        : "")
                    + note.override().map(word -> " " + word.text()).orElse(""))
        .collect(Collectors.joining("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "part,start_s,end_s,pitch_hz,override/1,1,3,440,YES/2,1,3,440,/,4,5,,Skip|1.0-3.0 p1 440 yes; 1.0-3.0 p2 440; 4.0-5.0 skip",
        "part;start_s;end_s;pitch_hz;override/1;1;2,05;440,2;NA/1;2;3;660;no|1.0-2.05 p1 440; 2.0-3.0 p1 660 no",
        "start,end,pitch_hz/1,2.05,440/2,3,441|1.0-2.0 440; 2.0-3.0 441",
        "start_s,end_s,pitch_hz,note/1,2,,Bb3/2,3,0,|1.0-2.0 233; 2.0-3.0",
        "1,440,1.05,0.8,/2,660,1,0.8,no|1.0-2.0 440; 2.0-3.0 660 no",
        "1,440,2,0.8,2: A4 (doubtful)/1,660,1,0.8,New Point|1.0-2.0 p2 660; 1.0-3.0 p2 440",
        "TIME,VALUE,DURATION,LEVEL,LABEL/1,440,1,0.8,A4 skip|1.0-2.0 440 skip",
        "1>440>1>0.8>A4|1.0-2.0 440",
        "1>3>1 Violin no. 2: A4 5.8 Hz ±24 c/1>2>2 Yes: no: A3 no|1.0-2.0 p2 220 no; 1.0-3.0 p1 440",
        "1>3>1: A4/2>4>2: A3|1.0-3.0 p1 440; 2.0-4.0 p2 220",
        "1>2>A4 (forced no)/2>3>A4 (forced no) yes/3>4>note (skipped)/4>5>no|1.0-2.0 440 no; 2.0-3.0 440 yes; 3.0-4.0 skip; 4.0-5.0 no",
        "1,2,440,Voice 1 (no score): A4/1,2.5,220,Voice 2 (no score): A3|1.0-3.0 p1 440; 1.0-3.5 p2 220",
        "1>2>no: A4 (doubtful)|1.0-2.0 440 no",
        "1,440,1,0.8,A4 (trill)/1.947,494,1.106,0.8,New Point/3,440,1,0.8,A4|1.0-2.0 440; 2.0-3.0 494; 3.0-4.0 440",
        "start_s,end_s,pitch_hz,score_note/1,2,,A4/1,2,,E5/1,3,220,A3|1.0-2.0; 1.0-2.0; 1.0-3.0 220",
        "end_rate_change_percent,end_s,start_s/,2,1|1.0-2.0",
        "LABEL,LEVEL,VALUE,TIME,DURATION,/A4 No 39,0.8,440,1,1,|1.0-2.0 440",
        "Start,End,Vibrato/1,2,no/2,3,Yes/3,4,/4,5,?/5,6,0|1.0-2.0 no; 2.0-3.0 yes; 3.0-4.0; 4.0-5.0; 5.0-6.0 no",
        "start,end,has_vibrato,override/1,2,TRUE,skip/2,3,TRUE,|1.0-2.0 skip; 2.0-3.0 yes",
        "0.300000000,277.1,1.000000000,/1.600000000,660.2,1.000000000,|0.3-1.3 277; 1.6-2.6 660",
        "a.wav,0.300000000,1.000000000,98.2/,1.600000000,1.000000000,220.4|0.3-1.3 98; 1.6-2.6 220",
        "TIME,VALUE,DURATION,LABEL/1,440,1,|1.0-2.0 440",
        "1.000000000,150,1.000000000,5.8 Hz ±150 c|1.0-2.0",
        "tmin>tier>text>tmax/0>notes>a>1/1>notes>?>2/2>notes>b>3|0.0-1.0; 2.0-3.0",
        "1>2>\"Ave/2>3>Maria\"|1.0-2.0; 2.0-3.0",
        "start,end,comment/1,2,\"first/second\"/5,6,|1.0-2.0; 5.0-6.0",
        "1>2>a/2>3>\"b|1.0-2.0; 2.0-3.0",
        "Sonata Op 47 No 2/start>end>label/1>2>/2>3>|1.0-2.0; 2.0-3.0",
        "0,5 1,25/1,5 2,5|0.5-1.25; 1.5-2.5",
        "1>2>no vibrato/2>3>/3>4>Skip|1.0-2.0 no; 2.0-3.0; 3.0-4.0 skip"
      })
  void readsWhatANoteIsGiven(String text, String expected) throws IOException {
    NoteFile file = read(text);
    assertThat(brief(file)).isEqualTo(expected);
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1>2>oh/2>3>no|lyrics",
        "1>2>no/2>3>no|lyrics",
        "1>2>A4 no/2>3>C5 more|lyrics",
        "1>2>A1/2>3>2: B2|",
        "1,240,1,New Region/2,300,1,|",
        "1,60,1,0.8,/2,62,1,0.8,|",
        "start,end,pitch,frequency,value,note/1,2,60,6.1,440,A4/2,3,62,5.5,300,B4|pitch' is not read",
        "start,end,vibrato/1,2,wide/2,3,narrow|vibrato' is not read",
        "start,end,prat/1,2,2/2,3,2|prat' is not read; rename it, to part",
        "start,end,part/1,2,verse/2,3,chorus|the column part is not used"
      })
  void otherPeoplesWordsAndValuesStayTheirs(String text, String warning) throws IOException {
    NoteFile file = read(text);
    assertThat(brief(file)).isEqualTo("1.0-2.0; 2.0-3.0");
    if (warning == null) {
      assertThat(file.warnings()).isEmpty();
    } else {
      assertThat(file.warnings()).singleElement().asString().contains("notes.txt", warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "start,end,override/1,2,no/2,3,maybe|line 3: 'maybe' in column 3 is no override",
        "part,start_s,end_s,pitch_hz/0,1,2,440|line 2: '0' in column 1 is no part's number",
        "start,end,pitch_hz/1,2,44000|line 2: '44000' in column 3 is no pitch",
        "part,start,end,pitch_hz/1,1,3,440/1,2,4,|overlap",
        "1>2>A4 5.8 Hz yes no|at 1.00 s has more than one",
        "start,end,overide/1,2,no|overide' is not read; rename it, to override",
        "start,end,vibrato/1,2,no/2,3,a little|line 3: 'a little' in column 3",
        "start,end/00:01:00,00:03:00|0:01:00 of a typed 0:01",
        "start,end,label/1,2,ok/2,3,\"open/3,4,x|line 3: a quotation mark is never closed",
        "start,end,word/1,2,Ah/2,3,\"/3,4,\"|line 4 may be a row",
        "start,end/1,2,5/3,4|line 2: it has more cells than the header",
        "recording,start_s,end_s/a,1,2/b,3,4|several recordings (a, b)",
        "<html/>|no session or layer"
      })
  void namesTheFault(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadFile.class)
        .hasMessageContainingAll("notes.txt", cause);
  }

  @Test
  void aChangedVerdictIsARulingAndAChangedNameGetsAWarning() throws IOException {
    // At A4 = 415 Hz.
    String rows = "1,1,2,415,yes,6,A4,0,0.9,/1,2,3,830,no,,A5,0,0,/1,3,4,415,,,A4,0,,/";
    assertThat(read(OWN + rows + "1,4,5,415,yes,6,A4,0,0.9,no").warnings()).isEmpty();
    NoteFile file = read(OWN + rows + "1,4,5,415,no,6,A4,0,0.9,/1,5,6,415,,,B4,0,,/,6,7,,,,A3");
    assertThat(file.warnings())
        .singleElement()
        .asString()
        .contains("line 6: note does not name pitch_hz");
    assertThat(brief(file))
        .endsWith("3.0-4.0 p1 415; 4.0-5.0 p1 415 no; 5.0-6.0 p1 415; 6.0-7.0 208");
  }

  @Test
  void saysWhosePitchesTheyAreAndWhetherAScoreNamedThem() throws IOException {
    assertThat(read("1,440,1,0.8,").pitchesAsPlayed()).isTrue();
    assertThat(read("start,end,pitch_hz/1,2,440").pitchesAsPlayed()).isFalse();
    assertThat(read("1>2>A4 (trill)").pitchesAsPlayed()).isFalse();
    assertThat(read("start,end,score_note/1,2,").namesScoreNotes()).isFalse();
    assertThat(read("start,end,score_note/1,2,A4").namesScoreNotes()).isTrue();
  }

  /** Each layer is "type,unit,name,value,label", and is deleted if it starts with a minus. */
  private static String session(String... layers) {
    StringBuilder data = new StringBuilder();
    StringBuilder view = new StringBuilder();
    for (int i = 0; i < layers.length; i++) {
      String[] cells = layers[i].replaceFirst("^-", "").split(",", -1);
      String layer = "<layer type='%s' name='%s' model='%s'/>".formatted(cells[0], cells[2], i);
      data.append(
          ("<model id='%1$s' name='%2$s' sampleRate='100' dataset='d%1$s' units='%3$s'/><dataset id='d%1$s'>"
                  + "<point frame='100' value='%4$s' duration='100' label='%5$s'/></dataset>%6$s")
              .formatted(i, cells[2], cells[1], cells[3], cells[4], layer));
      view.append(layers[i].startsWith("-") ? "" : layer);
    }
    return "<sv><data>%s</data><display><view>%s</view></display></sv>".formatted(data, view);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flexinotes,Hz,01 a.wav: pYIN: Notes,440,/timevalues,Hz,Pitch,440,|1.0-2.0 440",
        "notes,MIDI Pitch,Tune,57,skip/-notes,Hz,Old,440,|1.0-2.0 220 skip",
        "notes,,Drawn,57,|1.0-2.0",
        "regions,Hz,Mine,440,/regions,cents,Undula Vibrato: Vibrato regions,24,|1.0-2.0",
        "regions,,1: Notes,2,A4/regions,,1: Vibrato,1,6.0 Hz/regions,,2: Notes,3,A3|1.0-2.0 p1 440; 1.0-2.0 p2 220",
        "notes,Hz,2 Viola: Notes (edit these),440,A4/timevalues,Hz,2 Viola: Labels,440,A4 no|1.0-2.0 p2 440 no",
        "notes,Hz,Notes (edit these),440,A4/timevalues,Hz,Labels,440,A4 (skipped)|1.0-2.0 p1 440"
      })
  void findsTheNotesOfASession(String layers, String expected) throws IOException {
    NoteFile file = read(session(layers.split("/")));
    assertThat(brief(file)).isEqualTo(expected);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void saysWhichLayersAreInDoubtOrUnread() throws IOException {
    assertThatThrownBy(() -> read(session("notes,Hz,One,440,", "notes,Hz,Two,440,")))
        .hasMessageContaining("any of the layers 'One', 'Two'");
    assertThatThrownBy(() -> read(session("-notes,Hz,One,440,", "regions,,Slides,1,")))
        .hasMessageContaining("no layer with notes");
    assertThat(read(session("notes,Hz,Notes (edit these),440,", "notes,Hz,Two,440,")).warnings())
        .singleElement()
        .asString()
        .contains("'Two' is not read");
  }

  @Test
  void aPackedSessionIsReadUnlessItIsCutShortOrTooLarge() throws IOException {
    Path file = folder.resolve("take.sv");
    try (OutputStream out = new BZip2CompressorOutputStream(Files.newOutputStream(file))) {
      out.write(session("notes,Hz,One,440,no").getBytes(StandardCharsets.UTF_8));
    }
    assertThat(NoteFile.read(file).notes().get(0).override()).contains(VerdictOverride.NO);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 60));
    assertThatThrownBy(() -> NoteFile.read(file)).hasMessageContainingAll("take.sv", "cut short");
    try (OutputStream out = new BZip2CompressorOutputStream(Files.newOutputStream(file))) {
      for (int mib = 0; mib <= InputLimits.LARGEST_TABLE_MIB; mib++) {
        out.write(new byte[1 << 20]);
      }
    }
    assertThatThrownBy(() -> NoteFile.read(file)).hasMessageContaining("larger than the limit");
  }
}
