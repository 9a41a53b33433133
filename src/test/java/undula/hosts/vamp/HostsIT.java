package undula.hosts.vamp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import undula.ExampleTest;
import undula.Programs;
import undula.SonicVisualiser;
import undula.Tone;
import undula.Trio;
import undula.hosts.annotator.Transform;
import undula.hosts.extractor.Catalogue;
import undula.hosts.extractor.Output;

/** The installed plugin, in real hosts. */
class HostsIT {
  @TempDir static Path folder;
  private static Path plugins;
  private static Map<String, String> environment;
  // Each start of Java costs seconds, so an output is fetched from the host once.
  private static final Map<String, String> HOSTED = new HashMap<>();

  @BeforeAll
  static void install() throws Exception {
    Programs.need("cc");
    plugins = folder.resolve("my plugins");
    environment = Map.of("VAMP_PATH", plugins.toString());
    Programs.undula(environment, "install");
    Programs.undula(Map.of(), "analyse", ExampleTest.EXAMPLE, "--out", folder, "--write", "csv");
    List<Object> annotate =
        new ArrayList<>(
            List.of(
                "annotate",
                "-w",
                "csv",
                "--csv-basedir",
                folder,
                "--csv-separator",
                " ",
                ExampleTest.EXAMPLE));
    transforms().forEach(transform -> annotate.addAll(List.of("-d", transform.id())));
    Programs.undula(Map.of(), annotate.toArray());
  }

  private static String hosted(String output) throws Exception {
    if (!HOSTED.containsKey(output)) {
      HOSTED.put(output, host(environment, output).out());
    }
    return HOSTED.get(output);
  }

  /** Columns of a table that the command wrote, in the rows where all are known. */
  private static List<List<Float>> table(String kind, int... columns) throws IOException {
    return numbers(
        Files.readAllLines(folder.resolve("phrase." + kind + ".csv")).stream().skip(1),
        ",",
        columns);
  }

  private static List<List<Float>> numbers(Stream<String> lines, String separator, int... columns) {
    return lines
        .map(line -> line.strip().split(separator, -1))
        .filter(cells -> Arrays.stream(columns).noneMatch(column -> cells[column].isEmpty()))
        .map(cells -> Arrays.stream(columns).mapToObj(c -> Float.valueOf(cells[c])).toList())
        .toList();
  }

  private static Programs host(Map<String, String> variables, String output) throws Exception {
    return Programs.run(
        variables, Programs.need("vamp-simple-host"), "undula:" + output, ExampleTest.EXAMPLE);
  }

  @ParameterizedTest
  @CsvSource({"f0,2", "rate,3", "extent,4", "level,5", "modulation,6"})
  void theSimpleHostGivesTheCommandsCurves(String output, int column) throws Exception {
    assertThat(numbers(hosted("vibrato:" + output).lines(), ": ", 0, 1))
        .isNotEmpty()
        .isEqualTo(table("curves", 0, column));
  }

  static Stream<Transform> transforms() {
    return Transform.all().stream()
        .filter(each -> each.plugin().id().matches("vibrato|salience"))
        .filter(each -> !each.output().id().matches("slides|solo"));
  }

  @Test
  void theSimpleHostShowsTheSoloFromTheFirstNoteOn() throws Exception {
    String hosted = host(environment, "vibrato:solo").out();
    assertThat(hosted.lines()).singleElement().asString().endsWith(": 1 solo");
    assertThat(numbers(hosted.lines(), "[,:]? +", 0, 0).get(0))
        .isEqualTo(table("notes", 1, 1).get(0));
  }

  @Test
  void theSimpleHostShowsASlide() throws Exception {
    Tone tone = Tone.straight(330, 3).bent(t -> 300 / (1 + Math.exp(-(t - 1.5) / 0.04)));
    Path sound = Tone.write(folder.resolve("slide.wav"), tone.samples());
    Programs host =
        Programs.run(
            environment, Programs.need("vamp-simple-host"), "undula:vibrato:slides", sound);
    assertThat(numbers(host.out().lines(), "[,:]? +", 0, 2))
        .singleElement()
        .satisfies(slide -> assertThat(slide.get(0)).isBetween(1.38f, 1.44f))
        .satisfies(slide -> assertThat(slide.get(1)).isBetween(290f, 310f));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("transforms")
  void annotateGivesTheSimpleHostsFeatures(Transform transform) throws Exception {
    String ours =
        Files.readString(folder.resolve("phrase_" + transform.id().replace(':', '_') + ".csv"));
    Function<String, List<String>> words =
        text ->
            Pattern.compile("[\\s,:\"]+")
                .splitAsStream(text.strip())
                .map(
                    word ->
                        word.matches("-?[\\d.]+(e-\\d+)?")
                            ? String.format(Locale.ROOT, "%.5g", Double.valueOf(word))
                            : word)
                .toList();
    List<String> theirs = words.apply(hosted(transform.id().substring("vamp:undula:".length())));
    assertThat(theirs.size()).isGreaterThan(10).isEqualTo(words.apply(ours).size());
    assertThat(Arrays.mismatch(theirs.toArray(), words.apply(ours).toArray())).isEqualTo(-1);
  }

  @Test
  void annotatesTurtleParses() throws Exception {
    Path sound = Files.copy(ExampleTest.EXAMPLE, folder.resolve("a \"<b>\".wav"));
    Path n3 = folder.resolve("all.n3");
    Programs.undula(
        Map.of("LC_ALL", "C.UTF-8"),
        "annotate",
        "-d",
        "vamp:undula:vibrato:notes",
        "-d",
        "vamp:undula:vibrato:rate",
        "-S",
        "mean",
        "-w",
        "rdf",
        "--rdf-one-file",
        n3,
        "--rdf-maker-uri",
        "urn:a b",
        sound,
        ExampleTest.EXAMPLE);
    assertThat(Programs.run(Map.of(), Programs.need("rapper"), "-qi", "turtle", n3).out())
        .contains("ontology/af/Note", "E5 6.4 Hz", "urn:a%20b");
  }

  @Test
  void sonicVisualiserOpensAnnotatesTurtleAfterItHasMovedWithItsRecording() throws Exception {
    Path before = Files.createDirectories(folder.resolve("before/results")).getParent();
    Path sound = Files.copy(ExampleTest.EXAMPLE, before.resolve("take 1.wav"));
    Programs.undula(
        Map.of(),
        "annotate",
        "-d",
        "vamp:undula:vibrato:regions",
        "-w",
        "rdf",
        "--rdf-basedir",
        before.resolve("results"),
        sound);
    Path n3 = Files.move(before, folder.resolve("after")).resolve("results/take 1.n3");
    assertThat(
            Files.readAllLines(
                SonicVisualiser.exportedLayer(folder, Map.of(), n3, "/setcurrent 1 2")))
        .hasSameSizeAs(table("regions", 1))
        .anyMatch(row -> row.contains("6.4 Hz ±30 c"));
  }

  @Test
  void aHostSeesTheReleasesVersion() throws Exception {
    assertThat(
            Programs.run(environment, Programs.need("vamp-simple-host"), "--list-full")
                .out()
                .lines())
        .filteredOn(line -> line.contains("Plugin Version:"))
        .hasSameSizeAs(Catalogue.PLUGINS)
        .allMatch(line -> line.endsWith(" " + Catalogue.version()));
  }

  @Test
  void theEnsemblePluginFindsALinkedScoreAndSaysWhenItHasNone() throws Exception {
    Path sound = Tone.write(folder.resolve("trio.wav"), Trio.sound());
    Path score = Files.writeString(folder.resolve("trio.xml"), Trio.musicXml());
    Map<String, String> variables = Map.of("VAMP_PATH", "" + plugins, "XDG_DATA_HOME", "" + folder);
    Object[] host = {Programs.need("vamp-simple-host"), "undula:ensemble:ensemble-regions", sound};
    assertThat(Programs.run(variables, host).out()).contains("Voice 1 (no score): 6.4 Hz ±22 c");
    Programs.undula(variables, "link", sound, "--score", score);
    assertThat(Programs.run(variables, host).out())
        .contains("Violin: 6.4 Hz ±22 c", "Cello: 5.2 Hz ±14 c")
        .doesNotContain("Viola");
  }

  @Test
  void theCorrelogramPeaksAtTheNote() throws Exception {
    String line = host(environment, "correlogram:correlogram").out().lines().toList().get(20);
    String[] values = line.split(": ", -1)[1].split(" ", -1);
    List<String> names = Catalogue.PLUGINS.get(1).outputs().get(0).binNames();
    assertThat(Double.valueOf(values[names.indexOf("A4")])).isGreaterThan(0.95);
    assertThat(Double.valueOf(values[names.indexOf("C5")])).isLessThan(0.05);
  }

  @Test
  void sonicVisualiserShowsTheCommandsRegions() throws Exception {
    Path layer =
        SonicVisualiser.exportedLayer(
            folder,
            Map.of("VAMP_PATH", "" + plugins),
            ExampleTest.EXAMPLE,
            "/transform vamp:undula:vibrato:regions");
    // It moves each time to a whole sample.
    List<List<Float>> shown =
        numbers(Files.readAllLines(layer).stream(), ",", 0, 1).stream()
            .map(row -> List.of(Math.round(100 * row.get(0)) / 100f, row.get(1)))
            .toList();
    assertThat(shown).isEqualTo(table("regions", 1, 5));
    assertThat(Files.readString(layer)).contains("6.4 Hz ±30 c");
  }

  @Test
  void passesEveryCheckOfTheTester() throws Exception {
    Programs.need(Files.exists(Path.of("/usr/include/vamp/vamp.h")), "the Vamp SDK");
    Path tester = folder.resolve("tester");
    String compile = "cc -Wall -Wextra -Werror -pthread src/test/c/tester.c -o \"$0\" -ldl -lm";
    assertThat(Programs.run(Map.of(), "sh", "-c", compile, tester).err()).isEmpty();
    Programs run = Programs.run(Map.of(), tester, plugins.resolve("undula.so"));
    assertThat(run.out()).isEqualTo("checked " + Catalogue.PLUGINS.size() + " plugins\n");
    assertThat(run.err())
        .contains("no channel 32, so channel is set to 1", "is not below max-rate")
        .doesNotContain("Exception");
    assertThat(run.status()).isZero();
  }

  @Test
  void withoutAUsableJavaTheHostLivesAndIsToldWhy() throws Exception {
    Path broken = folder.resolve("broken");
    Programs.undula(Map.of(), "install", "--dir", broken);
    Map<String, String> tiny = Map.of("VAMP_PATH", "" + broken, "_JAVA_OPTIONS", "-Xmx1k");
    Programs cramped = host(tiny, "vibrato:f0");
    assertThat(cramped.err()).contains("could not start Java", "initialise");
    Files.writeString(broken.resolve("undula/java-home"), "/nowhere\n");
    Map<String, String> bare = Map.of("VAMP_PATH", "" + broken, "PATH", "", "JAVA_HOME", "");
    assertThat(host(bare, "vibrato:f0").err()).contains("found no Java", "initialise");
    assertThat(Programs.run(bare, Programs.need("vamp-simple-host"), "--list-outputs").out())
        .contains("vamp:undula:vibrato:regions");
  }

  @Test
  void uninstallRemovesOnlyWhatWasInstalled() throws Exception {
    Path shared = Files.createDirectories(folder.resolve("shared"));
    Files.writeString(shared.resolve("other.so"), "");
    Programs.undula(Map.of(), "install", "--dir", shared);
    Programs.undula(Map.of(), "install", "--dir", shared);
    Programs.undula(Map.of(), "uninstall", "--dir", shared);
    assertThat(shared.toFile().list()).containsExactly("other.so");
  }

  @Test
  void theDescriptionIsValidTurtleAndOutputsAreUnique() throws Exception {
    Programs run =
        Programs.run(
            Map.of(), Programs.need("rapper"), "-ci", "turtle", plugins.resolve("undula.n3"));
    assertThat(run.status()).isZero();
    assertThat(
            Catalogue.PLUGINS.stream().flatMap(plugin -> plugin.outputs().stream()).map(Output::id))
        .doesNotHaveDuplicates();
    assertThat(Files.readAllLines(plugins.resolve("undula.cat"))).hasSameSizeAs(Catalogue.PLUGINS);
  }
}
