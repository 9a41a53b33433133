package undula.io.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import undula.Tone;
import undula.analysis.Analyser;
import undula.io.audio.Truncation;
import undula.music.Interval;
import undula.synthesis.rules.Style;

/** Random content, saved in random ways, reads as it was. */
class RoundTripTest {
  @Example
  void timesOfSegmentsAreReadOrTheirDoubtIsNamed() throws IOException {
    Path file = Files.createTempFile("segments", ".csv");
    try {
      assertThat(
              SpanFile.times(
                  Files.writeString(file, "My take\n,\n１.5,A\n2,25;B\n\"3,5\",C\n1:02\n")))
          .containsExactly(1.5, 2.25, 3.5, 62.0);
      assertThatThrownBy(() -> SpanFile.times(Files.writeString(file, "12,5\n")))
          .hasMessageContaining("decimal point");
      assertThatThrownBy(() -> SpanFile.times(Files.writeString(file, "#DIV/0!,A\n2,B\n")))
          .hasMessageContaining("is no time");
    } finally {
      Files.delete(file);
    }
  }

  @Example
  void aSettingMayHaveAnExponent() {
    assertThat(new Analyser().with("a4", "4.42E+02").settings().get("a4")).isEqualTo(442);
  }

  private static final List<String> CHARSETS =
      List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252");

  private Path file;

  @BeforeProperty
  void name() throws IOException {
    file = Files.createTempFile("saved", ".txt");
  }

  @AfterProperty
  void remove() throws IOException {
    Files.delete(file);
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String words(Random random, String letters) {
    return random
        .ints(random.nextInt(6), 0, letters.length())
        .mapToObj(i -> "" + letters.charAt(i))
        .collect(Collectors.joining("", "a", "z"));
  }

  private Path saved(String text, Random random) throws IOException {
    return Files.write(
        file,
        text.replace("\n", any(random, List.of("\n", "\r\n", "\r")))
            .getBytes(Charset.forName(any(random, CHARSETS))));
  }

  @Property(tries = 100, seed = "1")
  void aTextGrid(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Interval> notes = new ArrayList<>();
    StringBuilder text =
        new StringBuilder(
            "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n0\n99\n<exists>\n1\n\"IntervalTier\"\n\"Mary\"\n0\n99\n9\n");
    double startS = 0;
    for (int i = 1; i <= 9; i++) {
      Interval time = new Interval(startS, startS + random.nextDouble(1e-4, 9));
      boolean rest = i > 1 && random.nextBoolean();
      String layout =
          any(
              random,
              List.of(
                  "%s\n%s\n\"%s\"\n", "intervals [7]:\n xmin = %s\n xmax = %s\n text = \"%s\"\n"));
      text.append(
          layout.formatted(
              time.startS(),
              time.endS(),
              rest ? "" : words(random, "é\"!1 \n=").replace("\"", "\"\"")));
      if (!rest) {
        notes.add(time);
      }
      startS = time.endS();
    }
    assertThat(TablesTest.times(saved(text.toString(), random))).isEqualTo(notes);
  }

  @Property(tries = 100, seed = "2")
  void aTableOfWords(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int width = random.nextInt(2, 5);
    List<List<String>> rows =
        IntStream.range(0, 6)
            .mapToObj(
                row ->
                    IntStream.range(0, width).mapToObj(cell -> words(random, "ü\",; 1")).toList())
            .toList();
    StringBuilder text = new StringBuilder(any(random, List.of("", "My table\n\n")));
    new CSVPrinter(
            text,
            CSVFormat.DEFAULT
                .builder()
                .setRecordSeparator('\n')
                .setDelimiter(any(random, List.of(",", ";", "\t")))
                .get())
        .printRecords(rows);
    assertThat(GroupFile.read(saved(text.toString(), random), rows.get(0)))
        .isEqualTo(new GroupFile(file, rows.get(0), rows.subList(1, 6)));
  }

  @Property(tries = 100, seed = "3")
  void aStyle(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double rateHz = random.nextInt(400, 800) / 100.0;
    String text =
        any(
                random,
                List.of("{\"rate\": %s}", "// mine\n{\n “rate”: %s,\n}\n", "{rate:%s,extent:14}"))
            .formatted(String.valueOf(rateHz).replace('.', any(random, List.of('.', ','))));
    assertThat(Style.read(saved(text, random)).get(Style.RATE)).isEqualTo(rateHz);
  }

  @Property(tries = 100, seed = "4")
  void playingTimes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Interval time = new Interval(random.nextInt(999) / 100.0, random.nextInt(1000, 9999) / 100.0);
    String text =
        any(random, List.of("2;%1$s;%2$s\n", "Take one\nEND;Start (s);Player\n\n%2$s;%1$s;2\n"))
            .formatted(time.startS(), time.endS());
    String spelled =
        any(
            random,
            List.of(text.replace('.', ','), text.replace(';', ','), text.replace(';', '\t')));
    assertThat(ActivityFile.read(saved(spelled, random), 4, RecordingClock.UNKNOWN).content())
        .containsExactly(List.of(), List.of(time));
  }

  @Property(tries = 30, seed = "5")
  void theLengthThatACutWavStates(
      @ForAll @IntRange(min = 100, max = 5000) int frames,
      @ForAll @IntRange(min = 1, max = 99) int keptPercent)
      throws IOException {
    Tone.write(file, new float[frames]);
    assertThat(Truncation.wavS(file)).isNaN();
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 44 + 2 * frames * keptPercent / 100));
    assertThat(Truncation.wavS(file)).isEqualTo((double) frames / Tone.RATE_HZ);
  }
}
