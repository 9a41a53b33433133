package undula.present.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openqa.selenium.Keys;
import undula.Scenes;
import undula.music.Analysis;
import undula.present.page.Browser.PixelColumn;
import undula.present.page.Browser.Screen;

/** What is drawn, and the words around it. */
class PanelsIT extends InBrowser {
  private static final String LINE = "r < 30 && b > 150 && a > 200";

  /** How often the line in the card rises into its upper part. */
  private static long swingsInTheCard() {
    List<PixelColumn> line = browser.pixels("#card-plot", LINE);
    return IntStream.range(1, line.size())
        .filter(x -> line.get(x - 1).high() < 0.8 && line.get(x).high() >= 0.8)
        .count();
  }

  @OnEachScreen
  void eachNoteOfADoubleStopShowsItsOwnCurve(Screen screen) throws Exception {
    browser.open(silentPage(Scenes.plain("any", Pieces.doubleStop())), screen);
    browser.choose(1);
    assertThat(browser.text("#card-title")).startsWith("A3");
    assertThat(swingsInTheCard()).isEqualTo(3);
    assertThat(browser.text(browser.panel("Pitch") + " .readout")).isEqualTo("A3 +0 c · E4 +2 c");
    browser.choose(2);
    assertThat(browser.text("#card-title")).startsWith("E4");
    assertThat(swingsInTheCard()).isEqualTo(7);
  }

  @OnEachScreen
  void marginsAreBandsAndSlidesAreMarked(Screen screen) throws Exception {
    browser.open(silentPage(Pieces.sliding()), screen);
    // The rate's axis spans 3.7 to 8.3 Hz, and the extent's 0 to 25.3 cents.
    String band = "r > 150 && r < 215 && b > r && a > 250";
    PixelColumn rate = at(browser.pixels(browser.panel("Rate"), band), 0.25);
    assertThat(3.7 + 4.6 * rate.low()).isCloseTo(4.8, within(0.1));
    assertThat(3.7 + 4.6 * rate.high()).isCloseTo(5.2, within(0.1));
    PixelColumn extent = at(browser.pixels(browser.panel("Extent"), band), 0.25);
    assertThat(25.3 * (extent.high() - extent.low())).isCloseTo(6, within(0.6));

    for (String panel : List.of("Notes", "Pitch")) {
      assertThat(browser.pixels(browser.panel(panel), "r > g + 15 && b > g && a > 40"))
          .extracting(column -> 5 * column.x())
          .anyMatch(timeS -> timeS > 0.5 && timeS < 0.7)
          .anyMatch(timeS -> timeS > 1.8 && timeS < 2.2)
          .noneMatch(timeS -> timeS > 0.8 && timeS < 1.7);
    }
  }

  @OnEachScreen
  void doubtfulVibratoLooksDoubtfulAmongSeveralParts(Screen screen) throws Exception {
    Analysis duet =
        Scenes.plain("any", Scenes.EVERY_VERDICT, Scenes.part(2, Scenes.note(4, 5, 220, 6, 9)));
    browser.open(silentPage(duet.asEnsemble()), screen);
    browser.value("(position.value = 2.5, position.dispatchEvent(new Event('input')))");
    for (String title : List.of("Rate", "Extent")) {
      String panel = browser.panel(title);
      // The first second has sure vibrato, and the third doubtful.
      List<PixelColumn> line = browser.pixels(panel, LINE);
      assertThat(between(line, 2, 3).size() / (double) between(line, 0, 1).size())
          .isBetween(0.2, 0.7);
      assertThat(browser.text(panel + " .readout .value")).endsWith("?");
      assertThat(browser.text(panel + " .hint")).contains("Doubtful");
    }
  }

  private static List<PixelColumn> between(List<PixelColumn> columns, double fromS, double toS) {
    return columns.stream().filter(it -> 5 * it.x() > fromS && 5 * it.x() < toS).toList();
  }

  private static PixelColumn at(List<PixelColumn> columns, double x) {
    return columns.stream().filter(column -> column.x() >= x).findFirst().orElseThrow();
  }

  @OnEachScreen
  void aSolosSpectrogramSpansItsExcerptAndTheLastTimeIsWhole(Screen screen) throws Exception {
    browser.open(silentPage(Pieces.excerpt(3595)), screen);
    browser.settle();
    String spectrogram = browser.panel("Spectrogram, with the pitch");
    List<PixelColumn> dark = browser.pixels(spectrogram, "a > 150 && r < 140 && r === b");
    assertThat(dark.get(dark.size() - 1).x()).isCloseTo(0.2, within(0.03));
    assertThat(browser.pixels(spectrogram, LINE).get(0).x()).isCloseTo(0.2, within(0.01));

    browser.find("#position").sendKeys(Keys.END, "++++");
    browser.settle();
    assertThat(browser.drawnTexts(browser.panel("Notes")))
        .anyMatch(text -> text.startsWith("60:00.0"))
        .noneMatch(text -> text.contains("CLIPPED"));
  }

  @OnEachScreen
  void aPlayerHasOneNameEverywhere(Screen screen) throws Exception {
    Map<Analysis, List<String>> pieces =
        Map.of(
            Pieces.quartet("any"), Pieces.QUARTET,
            Pieces.film(), List.of("Part 1", "Part 2"),
            Scenes.accompanied("any"), List.of("Soloist", "Part 2"));
    for (Map.Entry<Analysis, List<String>> piece : pieces.entrySet()) {
      browser.open(silentPage(piece.getKey()), screen);
      List<String> names = piece.getValue();
      assertThat(browser.texts("#summary h3")).isEqualTo(names);
      assertThat(browser.texts("#parts label")).isEqualTo(names);
      assertThat(browser.texts(browser.panel("Pitch") + " .readout .name")).isEqualTo(names);
      assertThat(browser.drawnTexts(browser.panel("Notes"))).containsSequence(names);
      assertThat(browser.drawnTexts(browser.panel("Pitch"))).containsSequence(names);
      assertThat(browser.column("Part")).hasSameElementsAs(names);
      browser.choose(1);
      assertThat(browser.text("#card-title")).endsWith(", " + names.get(0));
    }
  }

  @OnEachScreen
  void aFilmKeepsTheCaveatAndSaysWhoSitsWhere(Screen screen) throws Exception {
    browser.open(silentPage(Pieces.film()), screen);
    assertThat(browser.text("#summary"))
        .containsSubsequence(
            "may be credited to the wrong player",
            "Part 1",
            "second from the left",
            "Part 2",
            "first from the left");
  }

  @OnEachScreen
  void onlyTheNamedInstrumentHasTypicalRanges(Screen screen) throws Exception {
    browser.open(silentPage(Scenes.accompanied("any")), screen);
    assertThat(browser.text("#summary"))
        .contains("nothing is compared", "--instrument soprano")
        .doesNotContain("strings", "typical of");
    browser.open(silentPage(Scenes.accompanied("soprano")), screen);
    assertThat(browser.text("#summary"))
        .contains("typical of classical singers")
        .doesNotContain("strings");
  }
}
