package undula.hosts.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.ExampleTest;
import undula.Programs;
import undula.Puppets;
import undula.SonicVisualiser;
import undula.analysis.Version;
import undula.io.files.FileBytes;

/** The archive, as a user without Java has it: outside the checkout, in an ASCII locale. */
class ArchiveIT {
  @TempDir static Path folder;
  private static Path archive;
  private static Path root;
  private static Path tools;

  @TempDir Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Programs.need("cc");
    try (Stream<Path> built = Files.list(Path.of("target"))) {
      archive =
          built
              .filter(file -> file.toString().matches(".*undula-" + Version.text() + ".*gz"))
              .findFirst()
              .orElseThrow();
    }
    root = Files.createDirectories(folder.resolve("my programs"));
    assertThat(
            Programs.run(Map.of(), "tar", "xzf", archive, "-C", root, "--strip-components=1")
                .status())
        .isZero();
    tools = Files.createDirectories(folder.resolve("tools"));
    for (String tool : List.of("dirname", "readlink", "locale")) {
      Files.createSymbolicLink(tools.resolve(tool), Path.of(Programs.need(tool)));
    }
  }

  /** Runs a line of shell at home. $u is the command, and $e an e with an accent. */
  private Programs shell(String line, Object... arguments) throws Exception {
    Stream<Object> start =
        Stream.of(
            "env",
            "-i",
            "LANG=C",
            "HOME=" + home,
            "PATH=" + tools,
            "u=" + root.resolve("bin/undula"),
            "/bin/sh",
            "-c",
            "e=$(printf '\\303\\251'); cd && " + line,
            "sh");
    return Programs.run(Map.of(), Stream.concat(start, Stream.of(arguments)).toArray());
  }

  private String undula(Object... arguments) throws Exception {
    Programs run = shell("\"$u\" \"$@\"", arguments);
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    return run.out();
  }

  @Test
  void isSmallEnough() throws IOException {
    assertThat(Files.size(archive)).isLessThan(200_000_000);
  }

  @Test
  void analysesARecordingWithAnAccentInItsName() throws Exception {
    Programs run =
        shell(
            "\"$1\" \"$2\" \"Faur$e.flac\" && \"$u\" analyse \"Faur$e.flac\" && test -s \"undula-results/Faur$e.png\""
                + " && test -s \"undula-results/Faur$e.html\"",
            Programs.need("cp"),
            root.resolve("test-audio/largo.flac"));
    assertThat(run.out()).contains("Fauré.flac").containsPattern("1\\d of \\d+ judged notes");
    assertThat(run.status()).isZero();
  }

  private void standIn(String program, String script) throws IOException {
    Path file = Files.writeString(home.resolve(program), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  @Test
  void theLauncherNamesWhatWouldStopJava() throws Exception {
    Files.deleteIfExists(root.resolve(ClassArchive.STAMP));
    String line = "PATH=$PATH:$HOME \"$u\" --version";

    standIn("getconf", "echo glibc 2.31");
    assertThat(shell(line).err()).contains("needs glibc 2.35 or later", "has glibc 2.31");
    standIn("xattr", "exit 0");
    assertThat(shell(line).err()).contains("xattr -dr com.apple.quarantine");
    standIn("xattr", "exit 1");
    standIn("getconf", "echo glibc 2.35");
    assertThat(shell(line).out()).startsWith("undula ");
  }

  @Test
  void laterRunsTakeTheirClassesFromTheArchiveThatTheFirstHasMade() throws Exception {
    // Java 17 leaves out the classes of jars with a space in their path.
    Path plain = Files.move(root, folder.resolve("plain"));
    try {
      String line = "\"$1\" --version && UNDULA_JAVA_OPTIONS=-Xlog:class+load \"$1\" --version";
      assertThat(shell(line, plain.resolve("bin/undula")).out().lines())
          .filteredOn(loaded -> loaded.contains("undula.hosts.cli.Main source"))
          .singleElement()
          .asString()
          .endsWith("shared objects file");
    } finally {
      Files.move(plain, root);
    }
  }

  @Test
  void openShowsTheReportOrSaysThatItCannot() throws Exception {
    Path take = Files.copy(ExampleTest.EXAMPLE, home.resolve("a take.wav"));
    assertThat(shell("\"$u\" open \"$1\"", take).err()).contains("no program was found to show it");

    standIn("xdg-open", "echo \"$1\" >shown");
    assertThat(shell("PATH=$PATH:$HOME \"$u\" open \"$1\"", take).status()).isZero();

    assertThat(home.resolve("shown")).hasContent("" + home.resolve("undula-results/a take.html"));
  }

  @Test
  void analysesAFilm() throws Exception {
    Path film =
        new Puppets(6, 25, List.of(Puppets.swing(6, 2, 4)))
            .write(home.resolve("take.mp4"), new float[0]);
    assertThat(undula("analyse", film))
        .contains("1 player")
        .containsPattern("Rate +(5\\.9|6\\.0)\\d Hz");
  }

  @Test
  void servesLayersToSonicVisualiserEvenOnceTheArchiveIsGone() throws Exception {
    undula("install");
    assertThat(undula("doctor")).contains("vamp/undula/runtime", "Nothing is wrong");
    Path away = Files.move(root, folder.resolve("away"));
    try {
      assertThat(
              SonicVisualiser.exportedLayer(
                  home,
                  Map.of("PATH", "" + tools),
                  ExampleTest.EXAMPLE,
                  "/transform vamp:undula:vibrato:regions"))
          .content()
          .contains("6.4 Hz ±30 c");
    } finally {
      Files.move(away, root);
    }
  }

  @Test
  void thePluginRunsFromAFolderWithAnAccent() throws Exception {
    Programs run =
        shell(
            "export VAMP_PATH=\"$HOME/Jos$e\"; \"$u\" install && \"$1\" undula:vibrato:regions \"$2\" && \"$u\" uninstall",
            Programs.need("vamp-simple-host"),
            ExampleTest.EXAMPLE.toAbsolutePath());
    assertThat(run.out()).contains("6.4 Hz ±30 c");
  }

  @Test
  void installingAgainUpgradesAndUninstallingLeavesNothing() throws Exception {
    undula("install");
    Path old = Files.writeString(home.resolve("vamp/undula/lib/old.jar"), "old");
    Files.writeString(
        home.resolve("vamp/undula/installed"), "undula/lib/old.jar\n", StandardOpenOption.APPEND);
    Path jar = Files.writeString(home.resolve("vamp/undula/undula.jar"), "old");
    assertThat(undula("doctor")).contains("another build");
    undula("install");
    assertThat(old).doesNotExist();
    assertThat(jar).hasSameBinaryContentAs(root.resolve("undula.jar"));
    undula("uninstall");
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void theDoctorNamesEachFaultAndItsRemedy() throws Exception {
    assertThat(shell("\"$u\" doctor").out()).contains("in none of them", "undula install");
    undula("install");
    assertThat(shell("VAMP_PATH=/nowhere \"$u\" doctor").out())
        .contains(
            "where hosts do not look",
            "export VAMP_PATH='" + home.toRealPath() + "/vamp:/nowhere'");

    // The header of a program for ARM64.
    Files.write(
        home.resolve("sonic-visualiser"),
        HexFormat.of().parseHex("7f454c46" + "00".repeat(14) + "b700"));
    assertThat(shell("PATH=$PATH:$HOME \"$u\" doctor").out())
        .contains("Sonic Visualiser for ARM64");

    Files.delete(home.resolve("vamp/undula/runtime/lib/server/libjvm.so"));
    Programs run = shell("\"$u\" doctor");
    assertThat(run.out()).contains("libjvm.so is missing", "cannot run it");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    Path script = Files.writeString(home.resolve("completion"), undula("completion"));
    String complete =
        ". \"$0\"; COMP_WORDS=(undula \"$@\"); COMP_CWORD=$#; COMP_LINE=\"undula $*\"; _complete_undula; echo \"${COMPREPLY[*]}\"";
    assertThat(Programs.run(Map.of(), "bash", "-c", complete, script, "doc").out())
        .isEqualTo("doctor\n");
    assertThat(Programs.run(Map.of(), "bash", "-c", complete, script, "analyse", "--sco").out())
        .isEqualTo("--score\n");
  }

  @Test
  void aWriteThatFailsMidwayLeavesEarlierResultsWhole() throws Exception {
    Path take = ExampleTest.EXAMPLE.toAbsolutePath();
    undula("analyse", take);
    Path out = home.resolve("undula-results");
    Map<Path, String> before = digests(out);
    // A limit on the size of files stands in for a full disk, which needs root.
    Programs run = shell("ulimit -f 8; \"$u\" analyse \"$1\" --a4 415 --force", take);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .contains("phrase.curves.csv", "too large");
    assertThat(digests(out)).isEqualTo(before);
  }

  private static Map<Path, String> digests(Path out) throws IOException {
    Map<Path, String> digests = new TreeMap<>();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        digests.put(file, FileBytes.sha256(file));
      }
    }
    return digests;
  }
}
