package undula.present.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import undula.Programs;

/** Headless Chromium, with a profile of its own. */
record Browser(ChromeDriver driver) {
  private static final String TEXT_RECORDER =
      """
      const {clearRect, fillText} = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.clearRect = function (...area) {
        this.canvas.texts = [];
        clearRect.apply(this, area);
      };
      CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
        const {actualBoundingBoxLeft: left, actualBoundingBoxRight: right} = this.measureText(text);
        this.canvas.texts.push(text + (x - left < 0 || x + right > this.canvas.width ? ' CLIPPED' : ''));
        fillText.call(this, text, x, y);
      };
      """;

  static Browser start(Path profile) throws Exception {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Programs.need("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--mute-audio",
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
    ChromeDriver driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(program).build(), options);
    driver.executeCdpCommand(
        "Page.addScriptToEvaluateOnNewDocument", Map.of("source", TEXT_RECORDER));
    return new Browser(driver);
  }

  /** A laptop's window with a mouse, and a phone's with fingers. */
  enum Screen {
    DESKTOP(1280, 800),
    PHONE(390, 844);

    final int width;
    final int height;

    Screen(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }

  void open(Path page, Screen screen) throws InterruptedException {
    open(page, screen, "panels.dataset.toS");
  }

  /** Waits until a condition holds. */
  void open(Path page, Screen screen, String ready) throws InterruptedException {
    boolean phone = screen == Screen.PHONE;
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            screen.width,
            "height",
            screen.height,
            "deviceScaleFactor",
            1,
            "mobile",
            phone));
    driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", phone));
    // Opening the same address again would be a reload, which keeps the place in the page.
    driver.get("about:blank");
    driver.get(page.toUri().toString());
    await(ready);
  }

  /** Clicks once it is clear of the controls, and waits for what that draws. */
  void click(String selector) {
    WebElement element = find(selector);
    driver.executeScript("arguments[0].scrollIntoView({block: 'nearest'})", element);
    element.click();
    settle();
  }

  /** Presses keys wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
    settle();
  }

  void settle() {
    driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
  }

  String text(String selector) {
    return find(selector).getText().replace('\u00A0', ' ');
  }

  /** A column of the table in view, by its title. None if the table lacks it. */
  List<String> column(String title) {
    return strings(
        """
        const table = document.querySelector('#tables section:not([hidden]) table');
        const button = [...table.querySelectorAll('th button')].find((it) => it.ariaLabel === `Sort by ${arguments[0]}`);
        if (!button) return [];
        const heading = button.parentElement;
        const place = [...heading.children].indexOf(button);
        return [...table.tBodies[0].rows].map((row) => row.cells[heading.cellIndex].children[place].innerText);
        """,
        title);
  }

  void sortBy(String title) {
    click("#tables section:not([hidden]) [aria-label='Sort by " + title + "']");
  }

  /** Chooses a row of the table in view, counted from 1. */
  void choose(int row) {
    click("#tables section:not([hidden]) tbody tr:nth-child(" + row + ") button");
  }

  /** Chooses the entry of a list that has this text. */
  void pick(String list, String entry) {
    find(list).findElement(By.xpath("option[.='" + entry + "']")).click();
    settle();
  }

  /** The rows of the notes that the box shows whole, under its headings. */
  List<String> rowsInSight() {
    return strings(
        """
        const top = notes.querySelector('th').getBoundingClientRect().bottom;
        const {bottom} = notes.lastChild.getBoundingClientRect();
        return [...notes.querySelectorAll('tbody tr')]
          .filter((row) => row.getBoundingClientRect().top > top - 2 && row.getBoundingClientRect().bottom < bottom + 2)
          .map((row) => row.innerText);
        """);
  }

  /** Whether it lies wholly in the window, with nothing over its top, its middle or its bottom. */
  boolean isInSight(String selector) {
    return driver
        .executeScript(
            """
            const element = arguments[0];
            const {left, right, top, bottom} = element.getBoundingClientRect();
            return left >= 0 && right <= innerWidth && [top + 2, (top + bottom) / 2, bottom - 2]
              .every((y) => element.contains(document.elementFromPoint((left + right) / 2, y)));
            """,
            find(selector))
        .equals(true);
  }

  /** The selector of the panel whose title starts so. */
  String panel(String title) {
    List<String> titles = texts(".panel h3");
    return IntStream.range(0, titles.size())
        .filter(i -> titles.get(i).startsWith(title))
        .mapToObj(i -> ".panel:nth-child(" + (i + 1) + ")")
        .findFirst()
        .orElseThrow();
  }

  /** The texts on the canvas in an element. One that runs over a side ends in " CLIPPED". */
  List<String> drawnTexts(String selector) {
    return strings(
        "return arguments[0].querySelector('canvas').texts.filter(Boolean)", find(selector));
  }

  /**
   * For each column of pixels of the plot in an element, where a colour lies in it.
   *
   * @param colour a condition on {@code r}, {@code g}, {@code b} and {@code a}
   */
  List<PixelColumn> pixels(String selector, String colour) {
    return strings(
            """
            const canvas = arguments[0].querySelector('canvas');
            const {offsetLeft, offsetTop, clientWidth: width, clientHeight: height} = arguments[0].querySelector('.u-over');
            const copy = new OffscreenCanvas(width, height).getContext('2d');
            copy.drawImage(canvas, -offsetLeft, -offsetTop);
            const {data} = copy.getImageData(0, 0, width, height);
            const columns = [];
            for (let x = 0; x < width; x++) {
              const ys = [];
              for (let y = 0; y < height; y++) {
                const [r, g, b, a] = data.subarray(4 * (y * width + x));
                if (COLOUR) ys.push(1 - y / height);
              }
              if (ys.length) columns.push(`${x / width} ${ys.at(-1)} ${ys[0]}`);
            }
            return columns;
            """
                .replace("COLOUR", colour),
            find(selector))
        .stream()
        .map(
            line ->
                Pattern.compile(" ").splitAsStream(line).mapToDouble(Double::parseDouble).toArray())
        .map(shares -> new PixelColumn(shares[0], shares[1], shares[2]))
        .toList();
  }

  /** As shares of a plot's width and height, from its lower left corner. */
  record PixelColumn(double x, double low, double high) {}

  private List<String> strings(String script, Object... arguments) {
    return ((List<?>) driver.executeScript(script, arguments))
        .stream().map(text -> String.valueOf(text).replace('\u00A0', ' ')).toList();
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])].filter((it) => it.checkVisibility()).map((it) => it.innerText)",
        selector);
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
