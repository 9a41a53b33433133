package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * In each mode of each command, each option changes what comes out, or is refused. Only where the
 * recording decides may it get a warning instead.
 */
class EveryOptionTest {
  private static final CommandLine PARSER = Commands.parser();
  private static final String FOR_FILMS = "--(evidence|players|motion|play-rest|hand|motion-model)";

  @TempDir static Path folder;

  /** What a run has left: its status, what it printed, and a hash of each file. */
  private record Effect(int status, String out, boolean quiet, Map<Path, Integer> files) {}

  private record Run(Effect effect, String err) {}

  @BeforeAll
  static void writeInputs() throws IOException {
    OptionCases.writeInputs(folder);
    System.setProperty("undula.data", folder.resolve("data").toString());
  }

  @AfterAll
  static void forgetLinks() {
    System.clearProperty("undula.data");
  }

  static List<String> modes() {
    return Stream.of(OptionCases.MODES, OptionCases.FAILING_MODES).flatMap(List::stream).toList();
  }

  @ParameterizedTest
  @MethodSource("modes")
  void eachOptionAppliesOrIsRefused(String mode) throws IOException {
    List<String> line = List.of(mode.split(" ; ", -1)[0].split(" "));
    Run plain = run(line, List.of());
    assertThat(plain.effect.status)
        .as(plain.err)
        .isEqualTo(OptionCases.MODES.contains(mode) ? 0 : 1);
    List<String> ignored = new ArrayList<>();
    for (OptionSpec option : tried(mode)) {
      String name = option.longestName();
      List<String> changed = with(line, option);
      // These two concern files that are there already.
      boolean overwrites = name.matches(".*-(force|append)");
      List<Path> earlier = overwrites ? List.copyOf(plain.effect.files.keySet()) : List.of();
      Run with = run(changed, earlier);
      Effect without = overwrites ? run(line, earlier).effect : plain.effect;
      boolean warned = with.err.contains("no effect");
      if (with.effect.status == Main.WRONG_USAGE) {
        // The parser's own complaints would be a fault of the case.
        assertThat(with.err)
            .as(name)
            .doesNotContainPattern("Unknown|Unmatched|Invalid|Missing|only once");
      } else if (warned
          ? !name.matches(FOR_FILMS)
          : !changed.equals(line) && with.effect.equals(without)) {
        ignored.add(name);
      }
    }
    assertThat(ignored).as("ignored in " + mode).isEmpty();
  }

  @Test
  void eachOptionOfEachCommandIsTried() {
    for (CommandLine command : PARSER.getSubcommands().values()) {
      String name = command.getCommandName();
      // Installing needs the jar, so its options are tried on uninstall, which shares them.
      String start = (name.equals("install") ? "uninstall" : name) + " ";
      assertThat(options(name).map(EveryOptionTest::id))
          .as(name)
          .isSubsetOf(
              modes().stream()
                  .filter(mode -> mode.startsWith(start))
                  .flatMap(mode -> tried(mode).stream())
                  .map(EveryOptionTest::id)
                  .toList());
    }
  }

  private static List<OptionSpec> tried(String mode) {
    String pattern = mode.contains(" ; ") ? mode.split(" ; ", -1)[1] : ".*";
    return options(mode.split(" ", -1)[0]).filter(option -> id(option).matches(pattern)).toList();
  }

  private static Stream<OptionSpec> options(String command) {
    return Objects.requireNonNull(PARSER.getSubcommands().get(command))
        .getCommandSpec()
        .options()
        .stream()
        .filter(option -> !option.usageHelp() && !option.versionHelp());
  }

  private static String id(OptionSpec option) {
    return option.longestName().replaceFirst("^-+", "");
  }

  /** The line with an option at its value in the cases, in place of any that it had. */
  private static List<String> with(List<String> line, OptionSpec option) {
    String value =
        Stream.of(
                line.get(0) + "." + id(option),
                id(option).replaceFirst("^(csv|lab|jams|midi|rdf)-", ""))
            .map(OptionCases.VALUES::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow(() -> new AssertionError("OptionCases has no value for " + id(option)));
    List<String> words = value.isEmpty() ? List.of() : List.of(value.split(" "));
    List<String> changed = new ArrayList<>(line);
    int at = line.indexOf(option.longestName());
    if (at < 0) {
      changed.add(option.longestName());
      changed.addAll(words);
    } else if (!words.isEmpty()) {
      changed.set(at + 1, words.get(0));
    }
    return changed;
  }

  /** Runs in empty folders, but for some files that another program has left. */
  private static Run run(List<String> line, List<Path> earlier) throws IOException {
    List<Path> written = Stream.of("out", "other", "data").map(folder::resolve).toList();
    for (Path each : written) {
      for (Path path : within(each)) {
        Files.delete(path);
      }
      Files.createDirectories(each);
    }
    for (Path file : earlier) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, "earlier\n");
    }
    Commands run =
        Commands.run(line.stream().map(word -> word.replace("@", folder + "/")).toArray());
    Map<Path, Integer> files = new TreeMap<>();
    for (Path each : written) {
      for (Path path : within(each)) {
        // The hidden folder notes the options themselves.
        if (Files.isRegularFile(path) && !path.toString().contains(".undula")) {
          files.put(path, Arrays.hashCode(Files.readAllBytes(path)));
        }
      }
    }
    return new Run(new Effect(run.status(), run.out(), run.err().isEmpty(), files), run.err());
  }

  /** What a folder holds, each folder after its contents. */
  private static List<Path> within(Path top) throws IOException {
    try (Stream<Path> paths = Files.walk(Files.createDirectories(top))) {
      return paths.skip(1).sorted(Comparator.reverseOrder()).toList();
    }
  }
}
