package undula.hosts.extractor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CatalogueTest {
  @Test
  void thePluginVersionRisesWithEachRelease() {
    assertThat(
            Stream.of("0.2.1", "0.2.99", "0.3.0-SNAPSHOT", "0.10.0", "1.0.0", "1.2.3")
                .map(Catalogue::versionOf))
        .containsExactly(201, 299, 300, 1000, 10_000, 10_203);
    assertThat(Catalogue.version()).as("that of 0.1.0 and 0.2.0 was 1").isGreaterThan(1);
  }

  @Test
  void aReleaseThatWouldShareAnothersNumberIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Catalogue.versionOf("0.2.100"));
  }
}
