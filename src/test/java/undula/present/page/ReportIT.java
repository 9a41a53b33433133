package undula.present.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import undula.ExampleTest;
import undula.Programs;
import undula.Tone;
import undula.Trio;
import undula.io.files.Xml;
import undula.present.page.Browser.Screen;

/** Reports that the command writes from sound. */
class ReportIT extends InBrowser {
  private static final String ODD_NAME = "</script><b id=odd>\"{{data}}\" & co";

  private static Path solo;
  private static Path trio;

  @BeforeAll
  static void write() throws Exception {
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

  @OnEachScreen
  void theTableHasTheNotesAndSortsThem(Screen screen) throws Exception {
    browser.open(solo, screen);
    assertThat(browser.text("#summary")).containsPattern("Vibrato\\s+5 of");
    assertThat(browser.texts(".panel h3")).anyMatch(title -> title.startsWith("Spectrogram"));
    assertThat(browser.column("Note")).containsExactly("A4", "B4", "C5", "E5", "D5", "C5", "A4");
    browser.sortBy("Extent (±\u00A0cents)");
    browser.sortBy("Extent (±\u00A0cents)");
    assertThat(browser.text("[aria-sort=descending]")).contains("Extent");
    assertThat(browser.column("Note")).containsExactly("E5", "C5", "C5", "A4", "A4", "B4", "D5");
    browser.choose(1);
    assertThat(browser.text("#card-words"))
        .containsPattern("6\\.(39|40|41) Hz .*, ±(29|30)\\.\\d cents");
  }

  @Test
  void theSoundKeepsTimeWithTheCurves() throws Exception {
    float[] sound =
        Tone.inTurn(Tone.straight(440, 1).shaped(t -> -300), Tone.vibrato(440, 1, 6, 20));
    String page = Files.readString(report("late", Tone.write(folder.resolve("late.wav"), sound)));
    browser.open(solo, Screen.DESKTOP);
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

  @OnEachScreen
  void namesStayTextAndPartsCanBeHidden(Screen screen) throws Exception {
    browser.open(trio, screen);
    assertThat(browser.text("h1")).contains("<i id=odd>.wav");
    assertThat(browser.texts("#parts label")).containsExactly("Violin", ODD_NAME, "Cello");
    assertThat(browser.texts("#odd")).isEmpty();
    assertThat(browser.number("document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(screen.width);
    assertThat(
            browser.value(
                "[...bar.querySelectorAll(':enabled')].map((option) => option.text).join('')"))
        .isEqualTo("123456");
    browser.click("#parts input");
    assertThat(browser.column("Part")).hasSize(24).containsOnly(ODD_NAME, "Cello");
  }

  @Test
  void aMixHasItsSpectrogram() throws Exception {
    Path take = Files.copy(ExampleTest.EXAMPLE, folder.resolve("mix.wav"));
    browser.open(report("mix", take, "--templates", "driedger-30"), Screen.DESKTOP);
    assertThat(browser.texts(".panel h3")).anyMatch(title -> title.startsWith("Spectrogram"));
    browser.choose(1);
    assertThat(browser.find("#card-words").getText()).contains("Hz");
  }

  @Test
  void aPitchTrackAloneAndAMomentOfSilenceHaveReportsToo() throws Exception {
    browser.open(
        report("phrase.curves", "--pitch", folder.resolve("phrase.curves.csv")), Screen.DESKTOP);
    assertThat(browser.find("#silence").getText()).contains("no sound");
    assertThat(browser.find("#play").isDisplayed()).isFalse();
    browser.open(
        report("blip", Tone.write(folder.resolve("blip.wav"), new float[220])), Screen.DESKTOP);
    assertThat(browser.find("#notes .page").getText()).isEqualTo("No notes.");
  }
}
