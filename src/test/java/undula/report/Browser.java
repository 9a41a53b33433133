package undula.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import undula.Programs;

/** Headless Chromium, with a profile of its own. */
record Browser(ChromeDriver driver) {
  static Browser start(Path profile) throws Exception {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Programs.need("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + profile);
    if (System.getProperty("user.name").equals("root")) {
      // It does not start as root otherwise.
      options.addArguments("--no-sandbox");
    }
    // A named driver keeps Selenium from downloading one.
    File program = new File(Programs.need("chromedriver"));
    return new Browser(
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(program).build(), options));
  }

  void open(Path page, boolean phone) throws InterruptedException {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width", phone ? 360 : 1280, "height", 1400, "deviceScaleFactor", 1, "mobile", phone));
    driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", phone));
    driver.get(page.toUri().toString());
    await("panels.dataset.toS");
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream().map(WebElement::getText).toList();
  }

  /** Elements with an id are variables of that name. */
  Object value(String expression) {
    return driver.executeScript("return " + expression);
  }

  double number(String expression) {
    return Double.parseDouble(String.valueOf(value(expression)));
  }

  void await(String condition) throws InterruptedException {
    for (int i = 0; !value("!!(" + condition + ")").equals(true); i++) {
      assertThat(i).as(condition).isLessThan(400);
      Thread.sleep(50);
    }
  }

  /** Puts fingers down, moves them or lifts them, at these places across the screen. */
  void touch(String action, double y, int... xs) {
    driver.executeCdpCommand(
        "Input.dispatchTouchEvent",
        Map.of(
            "type",
            "touch" + action,
            "touchPoints",
            IntStream.range(0, xs.length)
                .mapToObj(i -> Map.of("id", i, "x", xs[i], "y", y))
                .toList()));
  }

  /** Errors since the last call, which include anything that the page was forbidden to fetch. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }
}
