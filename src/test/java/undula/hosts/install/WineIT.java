package undula.hosts.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.ExampleTest;
import undula.Programs;
import undula.Puppets;
import undula.analysis.Version;
import undula.hosts.extractor.Catalogue;
import undula.hosts.extractor.Extractor;
import undula.released.Fixtures;

/**
 * The archive of install/build-windows under Wine, as a user without Java or an administrator's
 * rights has it.
 */
class WineIT {
  // No code page has both the Czech and the Japanese letters.
  private static final String NAME = "Dvořák 新世界";

  @TempDir static Path folder;
  private static Wine wine;
  private static Path root;
  private static Path music;
  private static Path host;
  private static Path samples;

  @BeforeAll
  static void unpack() throws Exception {
    Programs.need("x86_64-w64-mingw32-gcc");
    Path archive = Path.of("target", "undula-" + Version.text() + "-windows-x86_64.zip");
    Programs.need(Files.exists(archive), "the archive of install/build-windows");
    wine = Wine.boot(folder.resolve("windows"));
    Path programs = Files.createDirectory(wine.driveC().resolve("My Programs"));
    assertThat(Programs.run(Map.of(), "unzip", "-q", archive, "-d", programs).status()).isZero();
    root = programs.resolve("undula-" + Version.text());
    music = Files.createDirectory(wine.driveC().resolve("My Music"));
    // Under Wine everybody is an administrator, so a file bars the way.
    Files.createFile(wine.driveC().resolve("Program Files/Vamp Plugins"));

    PathUtils.copyDirectory(
        Path.of("/usr/include/vamp"), Files.createDirectories(folder.resolve("include/vamp")));
    host = wine.driveC().resolve("host.exe");
    compileHost(host, "x86_64-w64-mingw32-gcc", "-municode");
    compileHost(folder.resolve("host"), "cc", "-ldl");
    float[] sound = Fixtures.filmSound();
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * sound.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(sound);
    samples = Files.write(wine.driveC().resolve("samples.raw"), bytes.array());

    assertThat(undula("--version")).contains(Version.text());
    assertThat(root.resolve(ClassArchive.ARCHIVE)).isNotEmptyFile();
    // Otherwise each install would take Wine ten seconds more.
    Files.delete(root.resolve(ClassArchive.CLASS_LIST));
  }

  private static void compileHost(Path program, String compiler, String flag) throws Exception {
    assertThat(
            Programs.run(
                    Map.of(),
                    compiler,
                    "-Wall",
                    "-Wextra",
                    "-Werror",
                    "-I" + folder.resolve("include"),
                    "src/test/c/host.c",
                    flag,
                    "-o",
                    program)
                .err())
        .isEmpty();
  }

  @AfterAll
  static void shutDown() throws Exception {
    if (wine != null) {
      wine.close();
    }
  }

  private static Programs attempt(Object... arguments) throws Exception {
    return wine.run(
        Stream.concat(Stream.of(root.resolve("bin/undula.exe")), Stream.of(arguments)).toArray());
  }

  private static String undula(Object... arguments) throws Exception {
    Programs run = attempt(arguments);
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).as(run.out()).isZero();
    return run.out();
  }

  @Test
  void analysesARecordingOfAnyNameAsLinuxDoes() throws Exception {
    Path take = Files.copy(ExampleTest.WITH_PIANO, music.resolve(NAME + ".flac"));
    Path out = music.resolve("結果");

    assertThat(undula("analyse", take, "--out", out, "--write", "csv,png,html,sv"))
        .contains(NAME + ".flac");

    Programs.undula(
        Map.of("LC_ALL", "C.UTF-8"), "analyse", take, "--out", folder, "--write", "csv");
    assertThat(out.resolve(NAME + ".notes.csv"))
        .hasSameBinaryContentAs(folder.resolve(NAME + ".notes.csv"));
    assertThat(ImageIO.read(out.resolve(NAME + ".png").toFile()).getWidth()).isGreaterThan(1000);
    assertThat(out.resolve(NAME + ".html"))
        .content(StandardCharsets.UTF_8)
        .contains(NAME)
        .hasSizeGreaterThan(300_000);
  }

  @Test
  void analysesAFilmThatAWildcardNames() throws Exception {
    new Puppets(6, 25, List.of(Puppets.swing(6, 2, 4)))
        .write(music.resolve("film.mp4"), new float[0]);
    Path out = music.resolve("film");
    Path line =
        Files.writeString(
            wine.driveC().resolve("line.cmd"),
            "@cd /d \"%s\"\r\n@\"%s\" analyse *.mp4 --out film --write png,pdf,html,mp4\r\n"
                .formatted(wine.word(music), wine.word(root.resolve("bin/undula.cmd"))));

    Programs run = wine.run("cmd", "/c", line);

    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("1 player").containsPattern("Rate +(5\\.9|6\\.0)\\d Hz");
    assertThat(attempt("analyse", "*.mkv").err()).contains("*.mkv: no such file");
    assertThat(out.toFile().list()).contains("film.png", "film.pdf", "film.html", "film.seen.mp4");
  }

  @Test
  void aDroppedRecordingIsAnalysedAndItsReportOpened() throws Exception {
    Path take = Files.copy(ExampleTest.EXAMPLE, music.resolve("Fauré & Son.wav"));
    Path shown = wine.driveC().resolve("shown.html");
    wine.run("reg", "add", "HKCR\\.html", "/f", "/ve", "/d", "browser");
    wine.run(
        "reg",
        "add",
        "HKCR\\browser\\shell\\open\\command",
        "/f",
        "/ve",
        "/d",
        "C:\\windows\\system32\\cmd.exe /c copy \"%1\" " + wine.word(shown));

    undula(take);

    for (int tries = 0; tries < 100 && shown.toFile().length() == 0; tries++) {
      Thread.sleep(100);
    }
    assertThat(shown).hasSameBinaryContentAs(music.resolve("undula-results/Fauré & Son.html"));
  }

  @Test
  void aConsoleGetsAProgressBar() throws Exception {
    Path take = Files.copy(ExampleTest.WITH_PIANO, music.resolve("console.flac"));
    String line =
        wine
            .command(
                root.resolve("bin/undula.exe"), "analyse", take, "--out", music.resolve("console"))
            .stream()
            .map(Machine::quoted)
            .collect(Collectors.joining(" "));

    Programs run =
        Programs.run(
            wine.variables(),
            Programs.need("script"),
            "--quiet",
            "--command",
            "stty cols 100 rows 30; " + line,
            "/dev/null");

    assertThat(run.out()).contains("Working", "Results");
  }

  @Test
  void installsWithoutAnAdministratorRefusesToUpgradeUnderAHostAndUninstalls() throws Exception {
    assertThat(undula("install"))
        .contains("AppData\\Local\\Vamp Plugins", "is now in your VAMP_PATH");
    assertThat(userVampPath().out())
        .contains("AppData\\Local\\Vamp Plugins;C:\\Program Files\\Vamp Plugins");
    assertThat(undula("doctor"))
        .contains("it lists " + Catalogue.PLUGINS.size() + " plugins", "Nothing is wrong")
        .containsPattern("OpenCV +works");
    Path plugins =
        wine.driveC()
            .resolve("users/" + System.getProperty("user.name") + "/AppData/Local/Vamp Plugins");
    Path jar = Files.writeString(plugins.resolve(Installation.JAR), "an older release");

    Path hold = Files.createFile(wine.driveC().resolve("hold"));
    ProcessBuilder holder =
        new ProcessBuilder(wine.command(host, plugins.resolve("undula.dll"), samples, hold));
    holder.environment().putAll(wine.variables());
    Process holding = holder.start();
    try {
      assertThat(holding.inputReader().readLine()).isEqualTo("holding");
      for (String command : List.of("install", "uninstall")) {
        Programs refused = attempt(command);
        assertThat(refused.err())
            .as("%s while the host lives (%b): %s", command, holding.isAlive(), refused)
            .contains("undula.dll", "nothing was changed; close Sonic Visualiser");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(jar).hasContent("an older release");
      }
    } finally {
      Files.delete(hold);
      holding.waitFor();
    }

    undula("install");
    assertThat(jar).hasSameBinaryContentAs(root.resolve("undula.jar"));
    undula("uninstall");
    assertThat(plugins).doesNotExist();
    assertThat(userVampPath().status()).isEqualTo(1);
  }

  private static Programs userVampPath() throws Exception {
    return wine.run("reg", "query", "HKCU\\Environment", "/v", "VAMP_PATH");
  }

  @Test
  void everyPluginGivesTheFeaturesOfLinuxEvenForAUserWhoseNameIsOutsideTheCodePage()
      throws Exception {
    Path home = Files.createDirectory(wine.driveC().resolve(NAME));
    Path launcher = root.resolve("bin/undula.exe");
    assertThat(attempt("install", "--dir", home).err()).contains("outside this system's code page");
    assertThat(inHome(home, launcher, "install").out()).contains("ProgramData\\Vamp Plugins");
    Programs.undula(Map.of(), "install", "--dir", folder.resolve("vamp"));
    // The plugin for motion gives features only for a linked film.
    Map<String, String> links = Map.of("XDG_DATA_HOME", "" + wine.driveC().resolve("data"));
    Programs.undula(links, "link", Fixtures.film(folder), "--out", folder);

    Programs windows =
        inHome(home, host, wine.driveC().resolve("ProgramData/Vamp Plugins/undula.dll"), samples);
    Programs linux =
        Programs.run(links, folder.resolve("host"), folder.resolve("vamp/undula.so"), samples);
    assertThat(inHome(home, launcher, "uninstall").out()).contains("Removed");

    assertThat(windows.status()).as(windows.err()).isZero();
    List<String> expected = linux.out().lines().toList();
    assertThat(expected.stream().map(line -> line.split(" ", 2)[0]).distinct())
        .containsExactlyElementsOf(Catalogue.PLUGINS.stream().map(Extractor::id).toList());
    assertThat(windows.out().lines())
        .hasSameSizeAs(expected)
        .zipSatisfy(expected, (line, same) -> assertThat(line).isEqualTo(same));
  }

  /** Wine takes these variables from its registry, so a script sets them. */
  private static Programs inHome(Path home, Object... words) throws Exception {
    Path script =
        Files.writeString(
            wine.driveC().resolve("home.cmd"),
            "@set XDG_DATA_HOME=C:\\data\r\n@set LOCALAPPDATA=%USERS_HOME%\r\n@set TMP=%USERS_HOME%\r\n@set TEMP=%USERS_HOME%\r\n@"
                + Stream.of(words)
                    .map(word -> '"' + wine.word(word) + '"')
                    .collect(Collectors.joining(" "))
                + "\r\n");
    Map<String, String> variables = new HashMap<>(wine.variables());
    variables.put("USERS_HOME", wine.word(home));
    return Programs.run(variables, wine.command("cmd", "/c", script).toArray());
  }
}
