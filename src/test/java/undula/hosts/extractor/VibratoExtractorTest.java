package undula.hosts.extractor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import undula.Scenes;
import undula.music.Analysis;

class VibratoExtractorTest {
  private static List<String> labels(Analysis analysis) {
    return VibratoExtractor.lastFeatures(analysis).map(Feature::label).toList();
  }

  @Test
  void theVibratoOfOthersDoesNotPassForTheSoloists() {
    assertThat(labels(Scenes.accompanied("any")))
        .contains("A4 5.0 Hz ±20 c", "Others: A3 8.0 Hz ±80 c", "Others: 8.0 Hz ±80 c", "solo");
  }

  @Test
  void aRecordWithoutASoloistSaysSo() {
    assertThat(labels(Scenes.withoutSoloist()))
        .containsExactly(
            "Others: 8.0 Hz ±80 c",
            "Others: A3 8.0 Hz ±80 c",
            "no soloist was heard; the mode mix finds a section's vibrato");
  }
}
