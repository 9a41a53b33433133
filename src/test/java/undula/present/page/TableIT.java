package undula.present.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.openqa.selenium.Keys;
import undula.Scenes;
import undula.music.Part;
import undula.present.page.Browser.Screen;

/** The tables of notes and slides, and the card beside them. */
class TableIT extends InBrowser {
  private static Path quartet;

  @BeforeAll
  static void write() throws Exception {
    quartet = page(Pieces.quartet("any"));
  }

  @OnEachScreen
  void aQuartetsTableFitsWithBarsVerdictsMarginsAndDelays(Screen screen) throws Exception {
    browser.open(quartet, screen);
    assertThat(browser.number("document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(screen.width);
    assertThat(
            browser.value(
                "[...notes.querySelectorAll('.scroll, td, td div')].some((it) => it.scrollWidth > it.clientWidth)"))
        .isEqualTo(false);
    assertThat(
            Stream.of(
                    "Part",
                    "Bar, beat",
                    "Vibrato",
                    "Rate (Hz)",
                    "Rate margin",
                    "Extent (±\u00A0cents)",
                    "Extent margin",
                    "Delay (s)")
                .map(title -> browser.column(title).get(6)))
        .containsExactly(
            "Tenor saxophone", "101, 2", "yes, doubtful", "5.01", "0.20", "120.0", "3.0", "0.25");
  }

  @OnEachScreen
  void aChosenNoteAndItsCardAreBothInSight(Screen screen) throws Exception {
    browser.open(quartet, screen);
    for (int row : List.of(1, 30, 50)) {
      browser.choose(row);
      assertThat(Stream.of("#card", "#card-plot .uplot", "tr[aria-current]", "#notes th"))
          .allMatch(browser::isInSight);
      assertThat(
              browser.number(
                      "card.getBoundingClientRect().top - notes.getBoundingClientRect().bottom")
                  >= 0)
          .isEqualTo(screen == Screen.PHONE);
    }
    assertThat(browser.text("#card-title"))
        .isEqualTo("A4 at 0:12.0, bar 102, beat 1, Clarinet in B♭");
    assertThat(browser.text("#card-words"))
        .contains("5.12 Hz (margin 0.20), ±120.0 cents (margin 3.0)", "delay of 0.25 s");
  }

  @OnEachScreen
  void pagingTakesOneKey(Screen screen) throws Exception {
    browser.open(quartet, screen);
    assertThat(browser.texts("#notes tbody button[tabindex='0']")).hasSize(1);
    browser.find("#panels").sendKeys(Keys.TAB);
    browser.press(Keys.TAB, Keys.ENTER, Keys.ENTER);
    assertThat(browser.text("#notes .page")).isEqualTo("101 to 150 of 160");
    browser.find("#notes tbody button").sendKeys(Keys.ARROW_UP);
    assertThat(browser.text("#notes .page")).isEqualTo("51 to 100 of 160");
    browser.press(Keys.PAGE_DOWN, Keys.ARROW_DOWN, Keys.ENTER);
    assertThat(browser.text("#notes .page")).isEqualTo("151 to 160 of 160");
    assertThat(browser.text("#card-title")).startsWith("D4 at 0:37.0");
    assertThat(browser.texts("#notes tbody button:not([tabindex='-1'])")).hasSize(1);
  }

  @OnEachScreen
  void theTableFollowsTheCursorUnderItsHeadings(Screen screen) throws Exception {
    browser.open(quartet, screen);
    browser.value("lists.scrollIntoView()");
    double scrolled = browser.number("scrollY");
    browser.value("(position.value = 23.8, position.dispatchEvent(new Event('input')))");
    assertThat(browser.text("#notes .page")).isEqualTo("51 to 100 of 160");
    assertThat(browser.text("tr.sounding")).startsWith("0:23.0");
    assertThat(Stream.of("tr.sounding", "#notes th")).allMatch(browser::isInSight);
    browser.press(" ");
    browser.await("notes.querySelector('.page').textContent.startsWith('101')");
    browser.press(" ");
    assertThat(browser.isInSight("tr.sounding")).isTrue();
    assertThat(browser.number("scrollY")).isEqualTo(scrolled);
  }

  @OnEachScreen
  void aSortedTableStaysPutWhileAChosenNotePlaysToItsEnd(Screen screen) throws Exception {
    browser.open(quartet, screen);
    browser.sortBy("Part");
    browser.sortBy("Part");
    browser.choose(3);
    browser.await(AUDIO + ".paused && position.value > 2.99");
    assertThat(browser.text("#notes .page")).startsWith("1 to");
    assertThat(browser.text("tr[aria-current].sounding")).contains("0:02.0", "Bassoon");
    assertThat(browser.number(AUDIO + ".played.start(0)")).isCloseTo(2, within(0.05));
  }

  @OnEachScreen
  void aSortedTableStaysPutWhileTheSoundPlays(Screen screen) throws Exception {
    browser.open(quartet, screen);
    browser.sortBy("Rate (Hz)");
    browser.sortBy("Rate (Hz)");
    browser.press(" ");
    browser.await("position.value > 1.1");
    browser.press(" ");
    assertThat(browser.text("#notes .page")).startsWith("1 to");
    assertThat(browser.number("notes.lastChild.scrollTop")).isZero();
    browser.sortBy("Start");
    browser.value("(position.value = 23.8, position.dispatchEvent(new Event('input')))");
    assertThat(browser.text("tr.sounding")).startsWith("0:23.0");
  }

  @OnEachScreen
  void aBarsRowsStartAtTheTopOfTheTableAndAreOnOnePage(Screen screen) throws Exception {
    browser.open(quartet, screen);
    browser.value("lists.scrollIntoView()");
    // Rows 49 to 64, the last sixteen, and some that are in sight already.
    for (String bar : List.of("102 (pass 2)", "108", "101", "102")) {
      browser.pick("#bar", bar);
      String name = bar.substring(0, 3);
      assertThat(browser.rowsInSight()).hasSizeGreaterThan(8).allMatch(row -> row.contains(name));
      assertThat(browser.rowsInSight().subList(0, 4)).allMatch(row -> row.contains(name + ", 1"));
    }
    assertThat(browser.text("#notes .page")).isEqualTo("17 to 66 of 160");
    browser.click("#notes .previous");
    assertThat(browser.text("#notes .page")).isEqualTo("1 to 50 of 160");
  }

  @OnEachScreen
  void verdictsAndDoubtAreNamed(Screen screen) throws Exception {
    Part piano = Scenes.part(2, Scenes.straight(4.8, 5, 110)).withFixedPitch();
    browser.open(silentPage(Scenes.plain("any", Scenes.EVERY_VERDICT, piano).asEnsemble()), screen);
    assertThat(browser.column("Vibrato"))
        .containsExactly(
            "yes",
            "no",
            "yes, doubtful",
            "no, doubtful",
            "trill",
            "cannot tell, unsteady",
            "fixed pitch");
    assertThat(browser.text("#summary")).contains("instrument of fixed pitch");
    browser.choose(3);
    assertThat(browser.text("#card-words")).startsWith("Doubtful").contains("confidence is 0.60");
    browser.choose(5);
    assertThat(browser.text("#card-words")).startsWith("A trill");
  }

  @OnEachScreen
  void whatAPersonCorrectedIsMarked(Screen screen) throws Exception {
    browser.open(silentPage(Pieces.corrected()), screen);
    assertThat(browser.text("#summary"))
        .contains("1 note added, 1 changed, 1 deleted, 3 overridden");
    assertThat(browser.column("Vibrato"))
        .containsExactly("yes, forced", "no, forced", "skipped", "yes", "no");
    assertThat(browser.column("Edit")).containsExactly("", "", "", "added", "changed");
    browser.choose(1);
    assertThat(browser.text("#card-words"))
        .startsWith("A person ruled that it has vibrato. No cycles were found to measure.");
    browser.choose(3);
    assertThat(browser.text("#card-words")).startsWith("Skipped").doesNotContain("cannot");
  }

  @OnEachScreen
  void slidesAreSortedHeardAndSeenLikeNotes(Screen screen) throws Exception {
    browser.open(page(Pieces.sliding()), screen);
    assertThat(browser.text("#summary"))
        .contains("2 in all; 40.0 a minute of playing", "1 doubtful slide");
    browser.choose(2);
    assertThat(browser.text("#card-words"))
        .contains(
            "A portamento leads in, 300 cents up in 0.40 s.",
            "A doubtful fall leads out, 300 cents down");
    browser.click("#show-slides");
    browser.sortBy("Duration (s)");
    assertThat(browser.column("Kind")).containsExactly("scoop", "fall, doubtful", "portamento");
    assertThat(browser.column("Interval (cents)")).containsExactly("+200", "−300", "+300");
    assertThat(browser.number("slides.lastChild.scrollWidth - slides.lastChild.clientWidth"))
        .isZero();
    browser.choose(3);
    assertThat(browser.text("#card-title")).isEqualTo("Portamento from A4 to C5 at 0:01.8");
    assertThat(browser.text("#card-words")).contains("900 cents a second", "dips by 4.5 dB");
    assertThat(browser.isInSight("#card-plot .uplot")).isTrue();
    browser.await(AUDIO + ".paused && position.value > 2.59");
    assertThat(browser.number(AUDIO + ".played.start(0)")).isCloseTo(1.4, within(0.05));
  }
}
