package undula;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import undula.hosts.vamp.Descriptions;
import undula.hosts.vamp.ShimTables;

/** Run with -Dundula.regenerate to write the files afresh. */
class GeneratedFilesTest {
  @ParameterizedTest
  @MethodSource
  void isUpToDate(Map.Entry<String, String> generated) throws IOException {
    Path file = Path.of(generated.getKey());
    if (System.getProperty("undula.regenerate") != null) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, generated.getValue());
    }
    assertThat(Files.readString(file))
        .as("%s is stale: mvn test -Dtest=GeneratedFilesTest -Dundula.regenerate", file)
        .isEqualTo(generated.getValue());
  }

  static Stream<Map.Entry<String, String>> isUpToDate() {
    return Stream.of(
        Map.entry("native/catalogue.h", ShimTables.text()),
        Map.entry("vamp-descriptor/undula.cat", Descriptions.categories()),
        Map.entry("vamp-descriptor/undula.n3", Descriptions.turtle()),
        Map.entry("docs/reference.md", ReferencePage.text()));
  }
}
