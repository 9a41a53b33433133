package undula.present.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.music.Analysis;

/** A browser for one class of tests, in which no page may log an error. */
abstract class InBrowser {
  static final String AUDIO = "document.querySelector('audio')";
  static final String FROM_S = "panels.dataset.fromS";
  static final String WIDTH_S = "(panels.dataset.toS - panels.dataset.fromS)";

  @TempDir static Path folder;
  static Browser browser;

  @BeforeAll
  static void start() throws Exception {
    browser = Browser.start(folder.resolve("profile"));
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

  static Path silentPage(Analysis analysis) throws IOException {
    return page(analysis, null);
  }

  /** With a tone as the recording. */
  static Path page(Analysis analysis) throws IOException {
    Path recording = Files.createTempFile(folder, "take", ".wav");
    return page(analysis, Tone.write(recording, Tone.inTurn(Tone.straight(440, analysis.endS()))));
  }

  private static Path page(Analysis analysis, @Nullable Path recording) throws IOException {
    Path page = Files.createTempFile(folder, "take", ".html");
    try (OutputStream out = Files.newOutputStream(page)) {
      Report.write(analysis, Map.of("recording", "take"), recording, out);
    }
    return page;
  }
}
