package undula.io.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Worksheet;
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

/** The names, orders and units of columns. In the texts, a slash ends a line. */
class ColumnsTest {
  private static final RecordingClock CLOCK = new RecordingClock(44_100, 9);
  private static final List<Interval> NOTES =
      List.of(new Interval(1, 2.5), new Interval(3.5, 5), new Interval(6, 7.25));

  @TempDir Path folder;

  private record Column(String name, List<String> cells) {}

  private record Scale(String words, DoubleUnaryOperator value) {}

  private static final List<Scale> TIMES =
      List.of(
          new Scale("", s -> s),
          new Scale("s", s -> s),
          new Scale("seconds", s -> s),
          new Scale("ms", s -> 1000 * s),
          new Scale("", s -> 1000 * s),
          new Scale("samples", s -> Math.rint(44_100 * s)));

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String spelled(Random random, String name, String unit) {
    List<String> words = List.of((name + " " + unit).strip().split(" "));
    return switch (random.nextInt(5)) {
      case 0 -> String.join("_", words);
      case 1 -> String.join(".", words).toUpperCase(Locale.ROOT);
      case 2 ->
          words.stream()
              .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
              .collect(Collectors.joining());
      case 3 -> unit.isEmpty() ? name : name + " (" + unit + ")";
      default -> String.join(" ", words);
    };
  }

  private static Column column(String name, DoubleStream values) {
    return new Column(
        name,
        values.mapToObj(value -> Decimals.format(value, 5).replaceFirst("\\.?0*$", "")).toList());
  }

  /** In any order, among columns whose names hold the same words, and saved in any way. */
  private static Path saved(Random random, List<Column> wanted, List<String> others)
      throws IOException {
    int rows = wanted.get(0).cells.size();
    List<Column> columns = new ArrayList<>(wanted);
    others.stream()
        .filter(name -> random.nextBoolean())
        .forEach(
            name -> columns.add(column(spelled(random, name, ""), random.doubles(rows, 0.1, 90))));
    Collections.shuffle(columns, random);
    if (random.nextBoolean()) {
      columns.add(
          0,
          column(
              any(random, List.of("", "Nr", "#", "index")),
              IntStream.rangeClosed(1, rows).asDoubleStream()));
    }
    String separator = any(random, List.of(",", ";", "\t"));
    StringBuilder text = new StringBuilder(any(random, List.of("", "My take\n\n")));
    text.append(
        columns.stream().map(Column::name).collect(Collectors.joining(separator, "", "\n")));
    for (int row = 0; row < rows; row++) {
      int at = row;
      String line =
          columns.stream()
              .map(column -> column.cells.get(at))
              .collect(Collectors.joining(separator, "", "\r\n"));
      text.append(separator.equals(";") ? line.replace('.', ',') : line);
    }
    return Files.writeString(Files.createTempFile("columns", ".csv"), text);
  }

  @Property(tries = 400, seed = "16")
  void notesInAnyNamesOrderAndUnit(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Scale time = any(random, TIMES);
    boolean ends = random.nextBoolean();
    String other =
        any(
            random,
            ends
                ? List.of("end", "end time", "offset", "stop", "ende", "note end")
                : List.of("duration", "dur", "length", "dauer"));
    Path file =
        saved(
            random,
            List.of(
                column(
                    spelled(
                        random,
                        any(
                            random,
                            List.of(
                                "start", "start time", "onset", "time", "beginn", "note onset")),
                        time.words),
                    NOTES.stream().mapToDouble(Interval::startS).map(time.value)),
                column(
                    spelled(random, other, time.words),
                    NOTES.stream()
                        .mapToDouble(ends ? Interval::endS : Interval::durationS)
                        .map(time.value))),
            List.of(
                "confidence",
                "pitch offset cents",
                "end rate change",
                "start pitch",
                "from hz",
                "vibrato delay s",
                "velocity"));
    try {
      assertThat(NoteFile.read(file, 440, CLOCK).content().notes())
          .extracting(GivenNote::time)
          .isEqualTo(NOTES);
    } finally {
      Files.delete(file);
    }
  }

  private static double cents(double timeS) {
    return 300 + 40 * Math.sin(35 * timeS);
  }

  @Property(tries = 200, seed = "17")
  void aTrackInAnyNamesOrderAndUnit(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Scale time = any(random, TIMES);
    Scale pitch =
        any(
            random,
            List.of(
                new Scale("", Pitch::hz),
                new Scale("hz", Pitch::hz),
                new Scale("khz", cents -> Pitch.hz(cents) / 1000),
                new Scale("midi", cents -> 69 + cents / 100),
                new Scale("semitones re 110 hz", cents -> 24 + cents / 100),
                new Scale("cents re 440 hz", cents -> cents),
                new Scale("midi cents", cents -> 6900 + cents)));
    double[] timesS = IntStream.range(0, 150).mapToDouble(Curve::timeS).toArray();
    boolean guesses = random.nextBoolean();
    double percent = random.nextBoolean() ? 1 : 100;
    List<Column> columns = new ArrayList<>();
    columns.add(
        column(
            spelled(random, any(random, List.of("time", "t", "frame time", "zeit")), time.words),
            Arrays.stream(timesS).map(time.value)));
    columns.add(
        column(
            spelled(
                random,
                any(random, List.of("f0", "pitch", "frequency", "fundamental frequency")),
                pitch.words),
            Arrays.stream(timesS)
                .map(
                    t ->
                        t < 1
                            ? pitch.value.applyAsDouble(cents(t))
                            : guesses ? pitch.value.applyAsDouble(-900) : 0)));
    if (guesses) {
      columns.add(
          column(
              spelled(
                  random,
                  any(random, List.of("confidence", "periodicity", "pitch confidence", "voicing")),
                  ""),
              Arrays.stream(timesS)
                  .map(
                      t ->
                          percent * (t < 1 ? random.nextDouble(0.6, 1) : random.nextDouble(0.2)))));
    }
    Path file =
        saved(
            random,
            columns,
            List.of("rate hz", "pitch deviation cents", "level db", "formant frequency"));
    try {
      Curve hz = PitchFile.track(file, CLOCK).content();
      for (int frame = 1; frame < 99; frame++) {
        assertThat(Pitch.cents(hz.at(frame))).isCloseTo(cents(Curve.timeS(frame)), within(0.1));
      }
      assertThat(hz.slice(101, 45)).containsOnly(Double.NaN);
    } finally {
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start_ms,end_ms,pitch_hz/500,\"1,500\",\"1,100.5\"/\"2,000\",\"3,250\",440",
        "start_ms;end_ms;pitch_hz/500;1.500;1.100,5/2.000;3.250;440",
        "start_ms;end_ms;pitch_hz/500;1 500;1 100,5/2 000;3 250;440",
        "start;end;pitch_hz/0.5;1,500;1'100.5/2;3.25;440",
        "start;end;pitch/500 ms;1500 ms;1100,5 Hz/2000 ms;3250 ms;440 Hz",
        "start,end,pitch,sure/s,s,Hz,-/0.5,1.5,1100.5,1/2,3.25,440,1",
        "start,end,pitch_hz/(rough),(rough),%/0.5,1.5,1100.5/2,3.25,440",
        "```csv/start,end,pitch_hz/0.5,1.5,1100.5/2,3.25,440/```"
      })
  void formattingChangesNoValue(String text) throws IOException {
    assertThat(NoteFile.read(file(text), 440, CLOCK).content().notes())
        .containsExactly(
            GivenNote.of(new Interval(0.5, 1.5)).withPitchHz(1100.5),
            GivenNote.of(new Interval(2, 3.25)).withPitchHz(440));
  }

  @Test
  void aUnitInTheCellsThatContradictsTheHeaderIsRefused() {
    assertThatThrownBy(() -> NoteFile.read(file("start_s,end_s/1,500 ms/2,2500 ms")))
        .hasMessageContaining("'500 ms' in column 2");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), text.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "StartTime,EndTime,Confidence/1,2.5,0.9/3.5,5,0.9/6,7.25,0.9",
        "1,1.0,2.5/2,3.5,5.0/3,6.0,7.25",
        "\"start\" \"end\"/\"1\" 1 2.5/\"2\" 3.5 5/\"3\" 6 7.25",
        "\"a b.wav\",1.000000000,1.500000000,0.5/,3.500000000,1.500000000,0.5/,6.000000000,1.250000000,0.5",
        "FRAME,VALUE,DURATION,LABEL/44100,1,66150,/154350,1,66150,/264600,1,55125,",
        "44100,440,66150,0.8,/154350,440,66150,0.8,/264600,440,55125,0.8,",
        "Start,Length/ms,ms/1000,1500/3500,1500/6000,1250",
        "# start end/1 2.5/3.5 5/6 7.25",
        "Start (s)  End (s)/1 2.5/3.5 5/6 7.25",
        "start,offset,duration/1,-3,1.5/3.5,2,1.5/6,0,1.25",
        "onset_beats,onset_sec,duration_beats,duration_sec/0,1,2,1.5/4,3.5,2,1.5/8,6,2,1.25",
        "nuotti,alku,loppu/A4,1,2.5/B4,3.5,5/C5,6,7.25"
      })
  void otherProgramsNotes(String text) throws IOException {
    assertThat(NoteFile.read(file(text), 440, CLOCK).content().notes())
        .extracting(GivenNote::time)
        .isEqualTo(NOTES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2.5,0.9/3.5,5,0.9/6,7.25,0.9|an end in column 2, or a start in column 1 and a duration in column 3",
        "1,0.5,0.9/2,1.0,1.4/3,1.5,1.9|add a header",
        "start,onset,end/1,1.1,2|'start' or 'onset'",
        "start_beat,end_beat/1,2|counted in beats",
        "start,confidence/1,0.9/3,0.8|no column holds the end",
        "start_frame,end_frame/100,250/350,500|too few to be samples",
        "a.wav,1,1.5/b.wav,1,1.5|several recordings (a.wav, b.wav)"
      })
  void notesWithTwoReadingsOrNoneAreRefused(String text, String cause) {
    assertThatThrownBy(() -> NoteFile.read(file(text), 440, CLOCK))
        .isInstanceOf(BadFile.class)
        .hasMessageContainingAll("table.csv", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Time_s F0_mel/0 320/0.01 321|in mel",
        "time,pitch/0,60/0.01,60.1/0.02,62|may hold MIDI numbers",
        "time,frequency,confidence/0,69,0.9/0.01,69.2,0.9/0.02,69.3,0.9|may hold MIDI numbers",
        "time,frequency,confidense/0,440,0.9/0.01,440,0.1|'confidense' is not read",
        "time,f0,frequency/0,440,220/0.01,440,220|'f0' or 'frequency'",
        "frame,f0/0,440/1,440/2,440|a tracker's frames",
        "time,level_db/0,40/0.01,41|no column holds the pitch",
        "File type = \"ooTextFile\"/Object class = \"Pitch 1\"/xmin = 0/|Down to PitchTier",
        "\"ooTextFile\"/\"PitchTier\"/0 1 3/0.5 440/0.51 441|cut short"
      })
  void suchTracksToo(String text, String cause) {
    assertThatThrownBy(() -> PitchFile.track(file(text), CLOCK))
        .isInstanceOf(BadFile.class)
        .hasMessageContainingAll("table.csv", cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "File type = \"ooTextFile\"/Object class = \"PitchTier\"//xmin = 0/xmax = 1/points: size = 2/points [1]:/ number = 0.5/ value = 440/points [2]:/ number = 0.51/ value = 441.5/",
        "File type = \"ooTextFile\"/Object class = \"PitchTier\"//0/1/2/0.5/440/0.51/441.5/",
        "ooTextFile;;/PitchTier;;/0;1;2/0,5;440;/0,51;441,5;/",
        "time,f0,voiced_flag,voiced_prob/0.49,300,False,0.6/0.5,440,True,0.1/0.51,441.5,True,0.1",
        "time,f0,aperiodicity/0.5,440,0.1/0.51,441.5,0.1",
        "FRAME,VALUE/22050,440/22491,441.5",
        "0,0.5,440/1,0.51,441.5",
        "Time_s F0_st__440_/0.49 --undefined--/0.5 0/0.51 0.05892"
      })
  void otherProgramsTracks(String text) throws IOException {
    Curve hz = PitchFile.track(file(text), CLOCK).content();
    assertThat(hz.at(49)).isNaN();
    assertThat(hz.slice(50, 2)).containsExactly(new double[] {440, 441.5}, within(0.01));
  }

  @Test
  void itSaysWhatItTookAndWhatItAssumed() throws IOException {
    TableReading<NoteFile> notes =
        NoteFile.read(file("Nr;Start;Ende;MIDI note/1;1000;2500;57"), 440, CLOCK);
    assertThat(notes.columns())
        .endsWith(
            "start from 'Start' in milliseconds, end from 'Ende' in milliseconds, pitch from 'MIDI note' in MIDI numbers");
    assertThat(notes.warnings()).singleElement().asString().contains("taken as milliseconds");
    assertThat(notes.content().notes().get(0).pitchHz().orElseThrow()).isCloseTo(220, within(1e-6));
    TableReading<Curve> track = PitchFile.track(file("time,cents/0,6551.3/0.01,6551.3"), CLOCK);
    assertThat(track.content().at(0)).isCloseTo(440, within(0.1));
    assertThat(track.warnings()).singleElement().asString().contains("10.00 Hz is taken");
  }

  @Test
  void aBassInHzIsNotTakenForMidiNumbers() throws IOException {
    assertThat(PitchFile.guide(file("time,f0/0,82.41/1,92.5/2,65.41"), CLOCK).content().at(0))
        .isCloseTo(82.41, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,Jürgen Weiß und José García",
    "windows-1251,Давид Ойстрах и Леонид Коган",
    "UTF-8,é"
  })
  void namesKeepTheirLetters(String charset, String name) throws IOException {
    Path file =
        Files.write(
            folder.resolve("t.csv"),
            ("file;who\na.wav;" + name).getBytes(Charset.forName(charset)));

    assertThat(GroupFile.read(file, List.of("who")).rows()).containsExactly(List.of("a.wav", name));
  }

  @Test
  void aWorkbookReadsAsItsSheetShows() throws IOException {
    Path file = folder.resolve("lessons.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        org.dhatim.fastexcel.Workbook book =
            new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      book.newWorksheet("Cover").value(0, 0, "Only a title");
      Worksheet sheet = book.newWorksheet("Lessons");
      sheet.value(0, 0, "My pupils");
      List<String> names = List.of("file", "date", "year", "start", "end");
      names.forEach(name -> sheet.value(2, names.indexOf(name), name));
      sheet.value(3, 0, "Zoë");
      sheet.value(3, 1, LocalDate.of(1931, 2, 3));
      sheet.style(3, 1).format("dd/mm/yyyy").set();
      sheet.value(3, 2, 1931.0);
      sheet.value(3, 3, 0.1 + 0.2);
      sheet.value(3, 4, 62.5 / 86_400);
      sheet.style(3, 4).format("mm:ss.0").set();
    }
    assertThat(GroupFile.read(file, List.of("date")).rows())
        .containsExactly(List.of("Zoë", "1931-02-03", "1931", "0.3", "0:01:02.500"));
    assertThat(TablesTest.times(file)).containsExactly(new Interval(0.3, 62.5));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 900));
    assertThatThrownBy(() -> GroupFile.read(file, List.of("date")))
        .hasMessageContainingAll("lessons.xlsx", "damaged workbook");
  }
}
