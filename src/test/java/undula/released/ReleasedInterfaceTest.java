package undula.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedInterfaceTest {
  private static final Path LAST_RELEASE = Fixtures.RELEASES.resolve("0.2.0");
  // Names that have gone since. CHANGELOG.md gives the upgrade step of each.
  private static final String GONE = ".*(--jams-strict|templates=harmonic).*";
  private static final String GONE_COLUMN = ",first_release_recordings";
  // A name that no user doc shows is no promise.
  private static final String UNDOCUMENTED = "analyze\\b.*";

  @Test
  void allThatTheLastReleaseOfferedIsStillOffered(@TempDir Path folder) throws IOException {
    Map<Fact, String> released = ProductInterface.read(LAST_RELEASE.resolve("interface.tsv"));
    released.keySet().removeIf(fact -> fact.name().matches(GONE + "|" + UNDOCUMENTED));
    released.replaceAll(
        (fact, value) -> value.equals("harmonic") ? "network" : value.replace(GONE_COLUMN, ""));
    assertThat(Compatibility.breaks(released, ProductInterface.describe(folder))).isEmpty();
  }
}
