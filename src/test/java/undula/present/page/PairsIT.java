package undula.present.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import undula.Programs;
import undula.Tone;
import undula.Tune;
import undula.music.Pitch;
import undula.present.page.Browser.Screen;
import undula.statistics.Topic;

/** The page of paired notes, and that of the statistics. */
class PairsIT extends InBrowser {
  private static final String ODD_NAME = "<b id=odd>{{data}}";
  private static final String PLAYING =
      "[...document.querySelectorAll('audio')].map((it) => +!it.paused).join('')";
  private static final Tune TUNE =
      Tune.of(3, 16)
          .with(
              step -> new Tune.Step(step.index(), step.cents(), 0.7, step.index() == 5 ? 8 : 6.5));

  @BeforeAll
  static void write() throws Exception {
    Programs.undula(
        Map.of(),
        "compare",
        sound(ODD_NAME, TUNE.free(1.2, 1)),
        sound("c", TUNE.higher(200)),
        "--reference",
        sound("a", TUNE.with(step -> new Tune.Step(step.index(), step.cents(), step.lengthS(), 6))),
        "--write",
        "html,statistics",
        "--out",
        folder);
  }

  private static Path sound(String name, Tune tune) throws IOException {
    Tone[] tones =
        tune.steps().stream()
            .map(step -> Tone.vibrato(Pitch.hz(step.cents()), step.lengthS(), step.rateHz(), 20))
            .toArray(Tone[]::new);
    return Tone.write(folder.resolve(name + ".wav"), Tone.inTurn(tones));
  }

  @OnEachScreen
  void aPairIsPlayedInTurnAndThenTheNext(Screen screen) throws Exception {
    browser.open(folder.resolve("comparison-pairs.html"), screen, "rows.children.length");
    assertThat(browser.texts("h2"))
        .containsExactly(ODD_NAME + " against a: 16 of its 16 notes paired");
    assertThat(browser.value("document.getElementById('odd')")).isNull();
    assertThat(browser.number("document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(screen.width);
    browser.click("#rows tr:nth-child(3) button");
    browser.await(PLAYING + " == '1'");
    double startS = browser.number("parseFloat(rows.children[2].innerText.slice(2))");
    browser.await(PLAYING + " == '01'");
    assertThat(browser.number(AUDIO + ".currentTime")).isCloseTo(startS + 0.7, within(0.25));
    assertThat(browser.text(".sounding")).startsWith(ODD_NAME);
    browser.await("play.textContent == 'Play'");
    browser.click("#play");
    browser.await("rows.children[3].ariaCurrent");
    browser.click("#play");
    assertThat(browser.value(PLAYING)).isEqualTo("00");
  }

  @Test
  void anotherPerformanceCanBeChosenAndSorted() throws Exception {
    browser.open(folder.resolve("comparison-pairs.html"), Screen.DESKTOP, "rows.children.length");
    browser.pick("#performance", "c");
    browser.pick("#order", "Most different in rate");
    assertThat(browser.text("#summaries")).contains("2.0 semitones higher");
    assertThat(browser.text("#own-note")).containsPattern("^c at .* 8.0 Hz");
    assertThat(browser.pixels("#plot", "r > 180 && b < 60 && a > 0")).hasSizeGreaterThan(100);
    browser.click("#rows button");
    browser.press(Keys.ARROW_DOWN);
    assertThat(browser.text("#own-note")).contains("6.5 Hz");
  }

  @OnEachScreen
  void theStatisticsShowEachFigure(Screen screen) throws Exception {
    browser.open(
        folder.resolve("comparison-statistics.html"), screen, "document.images[0].complete");
    assertThat(browser.number("[...document.images].filter((it) => it.naturalWidth > 0).length"))
        .isEqualTo(Topic.values().length);
    assertThat(browser.number("document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(screen.width);
    assertThat(browser.value("document.getElementById('odd')")).isNull();
  }
}
