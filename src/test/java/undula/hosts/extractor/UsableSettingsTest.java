package undula.hosts.extractor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import undula.Tone;
import undula.analysis.Analyser;
import undula.music.Parameter;
import undula.music.Settings;

class UsableSettingsTest {
  @Property(tries = 40, seed = "3")
  void everyPluginRunsWhereverItsSlidersStand(@ForAll long seed) {
    Random random = new Random(seed);
    Extractor plugin = Catalogue.PLUGINS.get(List.of(0, 0, 0, 1, 2, 3, 5).get(random.nextInt(7)));
    Settings settings = Settings.defaultsOf(plugin.parameters());
    for (Parameter each : plugin.parameters()) {
      double share = List.of(0.0, 1.0, random.nextDouble()).get(random.nextInt(3));
      // An absent part is known only at the end, and is reported then.
      settings =
          settings.with(
              each.id(),
              each.id().equals("part")
                  ? 0
                  : each.nearest(each.least() + share * (each.most() - each.least())));
    }
    Settings usable = UsableSettings.nearest(settings, 1, text -> {});
    List<String> changes = new ArrayList<>();
    assertThat(UsableSettings.nearest(usable, 1, changes::add)).hasToString(usable.toString());
    assertThat(changes).isEmpty();
    float[] sound = Tone.vibrato(440, 0.6, 6, 30).samples();
    try (Extractor.Run run =
        plugin.start(
            usable,
            Tone.RATE_HZ,
            1,
            feature -> assertThat(feature.values()).doesNotContain(Float.NaN))) {
      run.push(new float[][] {sound}, 0, sound.length);
      run.finish();
    }
  }

  @Test
  void aCrossedRangeIsTurnedRoundAndAnEmptyOneOpened() {
    Settings given =
        new Analyser()
            .settings()
            .with("channel", 5)
            .with("min-rate", 8)
            .with("max-rate", 5)
            .with("min-pitch", 400)
            .with("max-pitch", 400);
    List<String> changes = new ArrayList<>();
    assertThat(UsableSettings.nearest(given, 2, changes::add).toString())
        .contains("channel=2 ", "min-rate=5 max-rate=8", "min-pitch=376 max-pitch=424");
    assertThat(changes)
        .hasSize(3)
        .contains("min-rate 8 is not below max-rate 5, so 5 to 8 Hz is used");
  }
}
