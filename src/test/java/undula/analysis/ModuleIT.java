package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.ExampleTest;
import undula.Programs;

/** The jars as a programmer gets them. */
class ModuleIT {
  private static final Path BIN = Path.of(System.getProperty("java.home"), "bin");
  private static final String MODULES = "target/undula.jar" + File.pathSeparator + "target/lib";

  @TempDir Path folder;

  private Programs compile(String statements) throws Exception {
    Path module =
        Files.writeString(folder.resolve("module-info.java"), "module study { requires undula; }");
    Path source =
        Files.writeString(
            folder.resolve("Study.java"),
            """
        package study;
        import java.nio.file.Path;
        import undula.analysis.*;
        import undula.music.*;
        public class Study { public static void main(String[] a) throws Exception { %s } }
        """
                .formatted(statements));
    return Programs.run(
        Map.of(), BIN.resolve("javac"), "-p", MODULES, "-d", folder.resolve("out"), module, source);
  }

  @Test
  void theManualsExampleRunsOnTheModulePath() throws Exception {
    String example = Files.readString(Path.of("docs/java.md")).split("```(java)?", -1)[1];
    assertThat(compile(example.replace("take.flac", ExampleTest.EXAMPLE.toString())).err())
        .isEmpty();

    Programs run =
        Programs.run(
            Map.of(),
            BIN.resolve("java"),
            "-p",
            MODULES + File.pathSeparator + folder.resolve("out"),
            "-cp",
            "target/lib/*",
            "--add-modules",
            "jdk.incubator.vector",
            "-m",
            "study/study.Study");

    assertThat(run.out()).as(run.err()).containsPattern("E5 (29|30)\\.");
  }

  @Test
  void theCompilerRefusesAnInternalType() throws Exception {
    assertThat(compile("undula.signal.Series.unknown(1);").err())
        .contains("package undula.signal is not visible");
  }

  @Test
  void theJavadocShowsTheApiAloneAndTheSourcesEverything() throws Exception {
    try (ZipFile javadoc = new ZipFile("target/undula-javadoc.jar");
        ZipFile sources = new ZipFile("target/undula-sources.jar")) {
      assertThat(
              javadoc.stream().map(ZipEntry::getName).filter(name -> name.matches("undula/\\w+/")))
          .containsExactlyInAnyOrder("undula/analysis/", "undula/music/");
      assertThat(javadoc.getInputStream(javadoc.getEntry("undula/analysis/AnalysisStream.html")))
          .asString(StandardCharsets.UTF_8)
          .contains("finish")
          .doesNotContain("listenToMasks");
      assertThat(sources.stream().map(ZipEntry::getName))
          .contains("undula/analysis/Analyser.java", "undula/signal/VectorKernels.java");
    }
  }
}
