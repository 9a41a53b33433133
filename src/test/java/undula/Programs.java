package undula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One run of another program. */
public record Programs(int status, String out, String err) {
  public static Programs run(Map<String, String> environment, Object... command) throws Exception {
    Path out = Files.createTempFile("out", ".txt");
    Path err = Files.createTempFile("err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList());
    builder.environment().putAll(environment);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(4, TimeUnit.MINUTES)).as("%s ends", command[0]).isTrue();
      return new Programs(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Runs the jar that was just built. */
  public static Programs undula(Map<String, String> environment, Object... arguments)
      throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Stream<Object> start = Stream.of(java, "-XX:+UseSerialGC", "-jar", "target/undula.jar");
    Programs run = run(environment, Stream.concat(start, Stream.of(arguments)).toArray());
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    return run;
  }

  /** Skips a test on a user's machine that lacks a program, and fails it in CI. */
  public static String need(String program) throws Exception {
    Programs found = run(Map.of(), "sh", "-c", "command -v \"$0\"", program);
    need(found.status() == 0, program);
    return found.out().strip();
  }

  public static void need(boolean present, String what) {
    assumeTrue(present || System.getenv("CI") != null, what + " is not installed");
    assertThat(present).as("%s is installed", what).isTrue();
  }
}
