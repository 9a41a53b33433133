package undula.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import undula.ExampleTest;
import undula.Programs;
import undula.Scenes;
import undula.Tone;
import undula.Trio;
import undula.media.Xml;
import undula.music.Note;
import undula.music.Part;
import undula.music.Trace;

/** The report in a browser. */
class ReportIT {
  private static final String ODD_NAME = "</script><b id=odd>\"{{data}}\" & co";
  private static final String WIDTH_S = "(panels.dataset.toS - panels.dataset.fromS)";
  private static final String EXTENT = "Extent (± cents)";
  private static final String AUDIO = "document.querySelector('audio')";

  @TempDir static Path folder;
  private static Browser browser;
  private static Path solo;
  private static Path trio;

  @BeforeAll
  static void write() throws Exception {
    browser = Browser.start(folder.resolve("profile"));
    solo = report("phrase", ExampleTest.EXAMPLE);
    Path score =
        Files.writeString(
            folder.resolve("trio.xml"), Trio.musicXml().replace("Viola", Xml.escaped(ODD_NAME)));
    trio =
        report(
            "<i id=odd>",
            Tone.write(folder.resolve("<i id=odd>.wav"), Trio.sound()),
            "--score",
            score);
  }

  private static Path report(String stem, Object... arguments) throws Exception {
    Programs.undula(
        Map.of(),
        Stream.concat(Stream.of("analyse", "--out", folder), Stream.of(arguments)).toArray());
    return folder.resolve(stem + ".html");
  }

  @AfterEach
  void nothingFailed() {
    assertThat(browser.errors()).isEmpty();
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.driver().quit();
    }
  }

  @Test
  void theTableHasTheNotesAndSortsThem() throws Exception {
    browser.open(solo, false);
    assertThat(browser.find("#summary").getText()).contains("Vibrato is on 5 of");
    assertThat(browser.texts("td:nth-child(2)"))
        .containsExactly("A4", "B4", "C5", "E5", "D5", "C5", "A4");
    String extent = "th:nth-child(" + (1 + browser.texts("th").indexOf(EXTENT)) + ") button";
    browser.find(extent).click();
    browser.find(extent).click();
    assertThat(browser.find("[aria-sort=descending]").getText()).contains("Extent");
    assertThat(browser.texts("td:nth-child(2)"))
        .containsExactly("E5", "C5", "C5", "A4", "A4", "B4", "D5");
  }

  @Test
  void aChosenNoteIsPlayedToItsEndAndShown() throws Exception {
    browser.open(solo, false);
    browser.find("tbody tr:nth-child(4) button").sendKeys(Keys.ENTER);
    assertThat(browser.find("#note-words").getText())
        .containsPattern("6\\.(39|40|41) Hz, ±(29|30)\\.\\d cents");
    assertThat(browser.find("#note-plot canvas").isDisplayed()).isTrue();
    browser.await(AUDIO + ".paused && position.value > 4.4");
    assertThat(browser.number(AUDIO + ".played.start(0)")).isCloseTo(2.9, within(0.06));
    assertThat(browser.number(AUDIO + ".currentTime"))
        .isLessThan(browser.number(AUDIO + ".duration"));
  }

  @Test
  void theTableAndTheCardShowVerdictsDoubtAndMargins() throws Exception {
    Path page = folder.resolve("verdicts.html");
    try (OutputStream out = Files.newOutputStream(page)) {
      Report.write(Scenes.plain("any", Scenes.EVERY_VERDICT), Map.of("recording", "a"), null, out);
    }
    browser.open(page, false);
    assertThat(browser.texts("td:nth-child(4)"))
        .containsExactly("yes", "no", "yes, doubtful", "no, doubtful", "trill", "cannot tell");
    assertThat(browser.texts("tbody tr:first-child td"))
        .endsWith("5.00", "0.20", "20.0", "3.0", "0.95");
    browser.find("tbody tr:nth-child(3) button").click();
    assertThat(browser.find("#note-words").getText())
        .startsWith("Doubtful")
        .contains("within 0.20 Hz and 3.0 cents", "confidence is 0.60");
    browser.find("tbody tr:nth-child(5) button").click();
    assertThat(browser.find("#note-words").getText()).startsWith("A trill");
  }

  @Test
  void theLowerNoteOfADoubleStopShowsItsOwnCurveAndAPianoSaysWhyItHasNone() throws Exception {
    Note lower = Scenes.note(0, 1, 220, 5, 20);
    Note upper = Scenes.note(0, 1, 330, 6, 20);
    Part violin =
        Scenes.part(1, lower, upper)
            .withNoteCurves(
                Map.of(
                    lower, Map.of(Trace.F0_HZ, Scenes.part(1, lower).curve(Trace.F0_HZ)),
                    upper, Map.of(Trace.F0_HZ, Scenes.part(1, upper).curve(Trace.F0_HZ))));
    Part piano = Scenes.part(2, Scenes.straight(1, 2, 110)).withFixedPitch();
    Path page = folder.resolve("duo.html");
    try (OutputStream out = Files.newOutputStream(page)) {
      Report.write(
          Scenes.plain("any", violin, piano).asEnsemble(), Map.of("recording", "a"), null, out);
    }
    browser.open(page, false);
    browser.find("tbody tr:nth-child(1) button").click();
    assertThat(browser.find("#note-title").getText()).startsWith("A3");
    assertThat(String.join("|", browser.texts(".readout"))).contains("1: A3 +0 c · 1: E4 +2 c");
    assertThat(browser.find("#summary").getText()).contains("instrument of fixed pitch");
    assertThat(browser.texts("tbody tr:nth-child(3) td")).contains("fixed pitch");
  }

  @Test
  void theSoundKeepsTimeWithTheCurves() throws Exception {
    float[] sound =
        Tone.inTurn(Tone.straight(440, 1).shaped(t -> -300), Tone.vibrato(440, 1, 6, 20));
    String page = Files.readString(report("late", Tone.write(folder.resolve("late.wav"), sound)));
    browser.open(solo, false);
    Object startS =
        browser
            .driver()
            .executeAsyncScript(
                """
            const bytes = Uint8Array.from(atob(arguments[0]), (letter) => letter.charCodeAt(0));
            new OfflineAudioContext(1, 1, 44100).decodeAudioData(bytes.buffer)
              .then((sound) => arguments[1](sound.getChannelData(0).findIndex((x) => x > 0.02) / 44100));
            """,
                page.replaceFirst("(?s).*<script id=\"sound\"[^>]*>([^<]*).*", "$1"));
    assertThat(((Number) startS).doubleValue()).isCloseTo(1, within(0.01));
  }

  @Test
  void keysAndTheMouseZoomAndMove() throws Exception {
    browser.open(solo, false);
    browser.find("#panels").sendKeys("+", Keys.ARROW_RIGHT);
    browser.await(WIDTH_S + " < 3.8");
    assertThat(browser.find("#clock").getText()).isEqualTo("0:00.2");
    browser.find("#panels").sendKeys("0");
    browser.await(WIDTH_S + " > 7.4");

    int quarter = browser.find(".u-over").getSize().width / 4;
    new Actions(browser.driver()).dragAndDropBy(browser.find(".u-over"), quarter, 0).perform();
    browser.await(WIDTH_S + " < 2");
    assertThat(browser.number("panels.dataset.fromS")).isCloseTo(3.75, within(0.05));
    browser.find(".u-over").click();
    assertThat(browser.number("position.value")).isCloseTo(4.69, within(0.05));
    assertThat(browser.texts(".readout")).anyMatch(text -> text.startsWith("D5"));
  }

  @Test
  void aPhoneFitsItAndAPinchZooms() throws Exception {
    browser.open(trio, true);
    assertThat(browser.number("document.documentElement.scrollWidth")).isEqualTo(360);
    double y = browser.number("document.querySelector('.u-over').getBoundingClientRect().top + 20");
    browser.touch("Start", y, 170, 210);
    browser.touch("Move", y, 140, 240);
    browser.touch("Move", y, 100, 280);
    browser.touch("End", y);
    browser.await(WIDTH_S + " < 5");
  }

  @Test
  void namesStayTextAndPartsCanBeHidden() throws Exception {
    browser.open(trio, false);
    assertThat(browser.find("h1").getText()).contains("<i id=odd>.wav");
    assertThat(browser.texts("#parts label"))
        .containsExactly("1 Violin", "2 " + ODD_NAME, "3 Cello");
    assertThat(browser.texts("#odd")).isEmpty();
    browser.find("#parts input").click();
    assertThat(browser.texts("td:nth-child(2)")).hasSize(24).containsOnly(ODD_NAME, "Cello");
  }

  @Test
  void aMixHasItsSpectrogram() throws Exception {
    Path take = Files.copy(ExampleTest.EXAMPLE, folder.resolve("mix.wav"));
    browser.open(report("mix", take, "--templates", "driedger-30"), false);
    assertThat(browser.texts(".panel h3")).anyMatch(title -> title.startsWith("Spectrogram"));
    browser.find("tbody button").click();
    assertThat(browser.find("#note-words").getText()).contains("Hz");
  }

  @Test
  void aPitchTrackAloneAndAMomentOfSilenceHaveReportsToo() throws Exception {
    browser.open(report("phrase.curves", "--pitch", folder.resolve("phrase.curves.csv")), false);
    assertThat(browser.find("#silence").getText()).contains("no sound");
    assertThat(browser.find("#play").isDisplayed()).isFalse();
    browser.open(report("blip", Tone.write(folder.resolve("blip.wav"), new float[220])), false);
    assertThat(browser.find("#page").getText()).isEqualTo("No notes.");
  }
}
