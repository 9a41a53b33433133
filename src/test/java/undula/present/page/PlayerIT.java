package undula.present.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput;
import undula.present.page.Browser.Screen;

/** Playing, moving about, and the controls. */
class PlayerIT extends InBrowser {
  private static Path quartet;

  @BeforeAll
  static void write() throws Exception {
    quartet = page(Pieces.quartet("any"));
  }

  /** Shows 2.5 s somewhere after the start, and leaves the cursor at the start. */
  private static double zoomAwayFromTheCursor(Screen screen) throws InterruptedException {
    browser.press("++++");
    if (screen == Screen.PHONE) {
      browser.value("panels.scrollIntoView()");
      double y =
          browser.number("document.querySelector('.u-over').getBoundingClientRect().top + 20");
      browser.touch("Start", y, 340);
      browser.touch("Move", y, 200);
      browser.touch("Move", y, 60);
      browser.touch("End", y);
    } else {
      browser.click("#later");
      browser.click("#later");
    }
    browser.await(FROM_S + " > 2");
    assertThat(browser.text("#clock")).isEqualTo("0:00.0");
    return browser.number(FROM_S);
  }

  @OnEachScreen
  void playStartsInTheViewAndTheViewFollows(Screen screen) throws Exception {
    browser.open(quartet, screen);
    double fromS = zoomAwayFromTheCursor(screen);
    browser.click("#play");
    browser.press("++");
    browser.await(FROM_S + " > " + (fromS + 1.2));
    browser.click("#play");
    assertThat(browser.number(AUDIO + ".played.start(0)")).isCloseTo(fromS, within(0.05));
    assertThat(browser.number("position.value - " + FROM_S)).isBetween(-0.001, 0.63);
  }

  @OnEachScreen
  void spacePlaysAfterAClickButWorksAControlReachedWithTab(Screen screen) throws Exception {
    browser.open(quartet, screen);
    browser.click("#zoom-in");
    browser.press(" ");
    assertThat(browser.value(AUDIO + ".paused")).isEqualTo(false);
    assertThat(browser.number(WIDTH_S)).isCloseTo(20, within(0.01));
    browser.click("#parts input");
    browser.press(" ");
    assertThat(browser.value(AUDIO + ".paused")).isEqualTo(true);
    browser.press(Keys.TAB, " ");
    assertThat(browser.value(AUDIO + ".paused")).isEqualTo(true);
    assertThat(browser.column("Part")).containsOnly("Tenor saxophone", "Bassoon");
  }

  @OnEachScreen
  void afterBackTheControlsShowWhatIsInForce(Screen screen) throws Exception {
    browser.open(quartet, screen);
    browser.click("#parts input");
    browser.find("#speed option:nth-child(2)").click();
    browser.pick("#bar", "104");
    assertThat(browser.number(AUDIO + ".playbackRate")).isEqualTo(0.5);
    // A page that a browser keeps whole has nothing to restore.
    browser.value("addEventListener('unload', () => {})");
    browser.driver().get(silentPage(Pieces.sliding()).toUri().toString());
    browser.driver().navigate().back();
    browser.await("panels.dataset.toS");
    browser.settle();
    assertThat(browser.number(AUDIO + ".playbackRate")).isEqualTo(browser.number("speed.value"));
    assertThat(browser.column("Part").contains("Violin"))
        .isEqualTo(browser.find("#parts input").isSelected());
    assertThat(browser.number("position.value")).isEqualTo(browser.number(AUDIO + ".currentTime"));
    assertThat(browser.number("4 * (bar.selectedIndex - 1)"))
        .isEqualTo(browser.number("position.value"));
  }

  @OnEachScreen
  void thePageSaysHowToPanAndThatPans(Screen screen) throws Exception {
    browser.open(quartet, screen);
    assertThat(browser.text("#help"))
        .contains(
            screen == Screen.PHONE ? "swipe to pan" : "To pan, drag or turn the wheel with Shift");
    double fromS = zoomAwayFromTheCursor(screen);
    if (screen == Screen.DESKTOP) {
      browser.value("panels.scrollIntoView()");
      WebElement plot = browser.find(".u-over");
      int fifth = plot.getSize().width / 5;
      new Actions(browser.driver())
          .keyDown(Keys.SHIFT)
          .dragAndDropBy(plot, -fifth, 0)
          .keyUp(Keys.SHIFT)
          .perform();
      browser.settle();
      assertThat(browser.number(FROM_S)).isCloseTo(fromS + 0.5, within(0.02));
      new Actions(browser.driver())
          .keyDown(Keys.SHIFT)
          .scrollFromOrigin(WheelInput.ScrollOrigin.fromElement(plot), 0, fifth)
          .keyUp(Keys.SHIFT)
          .perform();
      browser.await(FROM_S + " > " + (fromS + 0.9));
    }
    assertThat(browser.number(WIDTH_S)).isCloseTo(2.5, within(0.01));
  }

  @OnEachScreen
  void aBarCanBeGoneToInEachPassOfARepeat(Screen screen) throws Exception {
    browser.open(quartet, screen);
    assertThat(
            browser.value(
                "[...bar.querySelectorAll(':enabled')].slice(0, 5).map((option) => option.text)"))
        .isEqualTo(List.of("101", "102", "101 (pass 2)", "102 (pass 2)", "103"));
    browser.value("controls.scrollIntoView()");
    assertThat(browser.isInSight("#bar")).isTrue();
    browser.pick("#bar", "104");
    assertThat(browser.text("#clock")).isEqualTo("0:20.0");
    assertThat(browser.drawnTexts(browser.panel("Pitch")))
        .containsSubsequence("104", "105")
        .doesNotContain("103");
    assertThat(browser.texts("tr.sounding")).hasSize(4).allMatch(row -> row.contains("104, 1"));
    browser.find("#panels").sendKeys(Keys.ARROW_LEFT);
    assertThat(browser.value("bar.value")).isEqualTo("103 •");
  }

  @OnEachScreen
  void aBarCanBeChosenAgain(Screen screen) throws Exception {
    browser.open(quartet, screen);
    browser.pick("#bar", "104");
    browser.find("#panels").sendKeys(Keys.ARROW_RIGHT);
    assertThat(browser.text("#clock")).isEqualTo("0:20.8");
    browser.pick("#bar", "104");
    assertThat(browser.text("#clock")).isEqualTo("0:20.0");
    browser.click("#zoom-all");
    browser.pick("#bar", "104");
    assertThat(browser.number(WIDTH_S)).isCloseTo(16, within(0.01));
  }

  @OnEachScreen
  void theListsLeaveThePageWhereItIs(Screen screen) throws Exception {
    browser.open(quartet, screen);
    browser.value("lists.scrollIntoView()");
    double scrolled = browser.number("scrollY");
    for (String list : List.of("#bar", "#speed")) {
      new Actions(browser.driver()).click(browser.find(list)).perform();
      browser.press(Keys.ESCAPE);
      assertThat(browser.number("scrollY")).as(list).isEqualTo(scrolled);
    }
    browser.press(Keys.TAB, Keys.TAB);
    assertThat(browser.number("scrollY")).isEqualTo(scrolled);
  }

  @Test
  void afterAClickOnAListTheKeysWorkThePlayer() throws Exception {
    browser.open(quartet, Screen.DESKTOP);
    browser.value("lists.scrollIntoView()");
    new Actions(browser.driver()).click(browser.find("#speed")).perform();
    browser.pick("#speed", "½×");
    browser.press("+", Keys.ARROW_RIGHT);
    assertThat(browser.number(WIDTH_S)).isEqualTo(20);
    assertThat(browser.text("#clock")).isEqualTo("0:01.0");
    assertThat(browser.number(AUDIO + ".playbackRate")).isEqualTo(0.5);
  }

  @Test
  void aListReachedWithTabStepsThroughTheBarsAndStillZooms() throws Exception {
    browser.open(quartet, Screen.DESKTOP);
    browser.find("#position").sendKeys(Keys.TAB);
    browser.press(Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ARROW_UP, Keys.ARROW_UP);
    assertThat(browser.text("#clock")).isEqualTo("0:04.0");
    browser.press("+");
    assertThat(browser.number(WIDTH_S)).isEqualTo(8);
    browser.press("105");
    assertThat(browser.text("#clock")).isEqualTo("0:24.0");
  }

  @OnEachScreen
  void anExcerptCountsFromTheStartOfTheFile(Screen screen) throws Exception {
    browser.open(page(Pieces.excerpt(8)), screen);
    assertThat(browser.text("#summary")).contains("excerpt from 0:08.0 to 0:13.0");
    assertThat(browser.text("#clock")).isEqualTo("0:08.0");
    assertThat(browser.value("position.min + ' ' + position.max")).isEqualTo("8 13");
    assertThat(browser.drawnTexts(browser.panel("Notes"))).first().asString().startsWith("0:08");
    assertThat(browser.column("Start")).containsExactly("0:09.0", "0:11.0");
    browser.choose(2);
    browser.await(AUDIO + ".paused && position.value > 11.29");
    assertThat(browser.number(AUDIO + ".played.start(0)")).isCloseTo(3, within(0.05));
  }

  @OnEachScreen
  void aSilentFilmOffersNoSound(Screen screen) throws Exception {
    browser.open(silentPage(Pieces.silentFilm()), screen);
    assertThat(browser.text("main"))
        .contains("no sound")
        .doesNotContain("Play\n", "hear", "plays", "▶", "½×", "Extent is");
    assertThat(browser.find("#play").isDisplayed()).isFalse();
    assertThat(browser.find("tbody button").getAccessibleName())
        .isEqualTo("Show Passage at 0:01.0");
    browser.choose(1);
    assertThat(browser.text("#card-key")).contains("left hand");
  }

  @Test
  void keysAndTheMouseZoomAndMove() throws Exception {
    browser.open(quartet, Screen.DESKTOP);
    browser.press("+", Keys.ARROW_RIGHT);
    assertThat(browser.number(WIDTH_S)).isEqualTo(20);
    assertThat(browser.text("#clock")).isEqualTo("0:01.0");
    browser.press("0");
    assertThat(browser.number(WIDTH_S)).isEqualTo(40);

    browser.value("panels.scrollIntoView()");
    int quarter = browser.find(".u-over").getSize().width / 4;
    new Actions(browser.driver()).dragAndDropBy(browser.find(".u-over"), quarter, 0).perform();
    browser.await(WIDTH_S + " < 10.1");
    assertThat(browser.number(FROM_S)).isCloseTo(20, within(0.1));
    browser.click(".u-over");
    assertThat(browser.number("position.value")).isCloseTo(25, within(0.1));
  }

  @Test
  void aPinchZooms() throws Exception {
    browser.open(quartet, Screen.PHONE);
    browser.value("panels.scrollIntoView()");
    double y = browser.number("document.querySelector('.u-over').getBoundingClientRect().top + 20");
    browser.touch("Start", y, 170, 210);
    browser.touch("Move", y, 140, 240);
    browser.touch("Move", y, 100, 280);
    browser.touch("End", y);
    browser.await(WIDTH_S + " < 20");
  }
}
