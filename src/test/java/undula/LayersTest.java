package undula;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final List<String> LAYERS =
      List.of(
          "internal",
          "music",
          "signal",
          "io.files",
          "io.audio io.links score",
          "io.tables pipeline.model",
          "pipeline.salience published.gleiser published.li study.scenes synthesis.rules",
          "pipeline.network synthesis.violin synthesis.retouch",
          "pipeline.measure",
          "pipeline.judge pipeline.slides",
          "pipeline.parts",
          "alignment published.dinesh",
          "pipeline.sources.dry pipeline.sources.voices",
          "pipeline.sources",
          "pipeline published.driedger",
          "video",
          "video.fusion",
          "analysis",
          "present.text",
          "statistics",
          "present.plot",
          "io.results",
          "present.page",
          "study.batch study.pairs",
          "hosts.extractor spark study.compare study.evaluation",
          "hosts.vamp",
          "hosts.annotator hosts.install",
          "hosts.cli");
  static final JavaClasses WITH_TESTS = new ClassFileImporter().importPackages("undula");
  static final JavaClasses CLASSES =
      WITH_TESTS.that(
          DescribedPredicate.describe(
              "are the product's",
              type ->
                  !type.getSource().orElseThrow().getUri().toString().contains("/test-classes/")));

  private static int layer(JavaClass type) {
    String name = type.getPackageName().substring("undula.".length());
    return IntStream.range(0, LAYERS.size())
        .filter(i -> List.of(LAYERS.get(i).split(" ")).contains(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void eachPackageUsesOnlyEarlierLayers() {
    assertThat(CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("undula."))
        .filteredOn(
            use -> !use.getTargetClass().getPackage().equals(use.getOriginClass().getPackage()))
        .isNotEmpty()
        .allMatch(use -> layer(use.getTargetClass()) < layer(use.getOriginClass()));
  }

  @Test
  void nothingUsesTheDecodersOfTarsosThatDownloadAndRunPrograms() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("be.tarsos.dsp.io..")
        .check(CLASSES);
  }
}
