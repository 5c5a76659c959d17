package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.FilenameFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH, in which no host name resolves. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;
  private final Path downloads;

  /** Skips the calling tests if there is no browser, unless FLOWSWEEP_NEED_BROWSER is set. */
  Browser(Path downloads) {
    Optional<File> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
    Optional<File> chromedriver = onPath("chromedriver");
    if (chromium.isEmpty() || chromedriver.isEmpty()) {
      String reason =
          "The dashboard's browser tests are skipped: chromium and chromedriver are not both on the"
              + " PATH.";
      assertThat(System.getenv("FLOWSWEEP_NEED_BROWSER")).as(reason).isNull();
      System.err.println(reason);
      assumeTrue(false, reason);
    }
    this.downloads = downloads;
    ChromeOptions options = new ChromeOptions().setBinary(chromium.get());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    if (new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.get()).build(),
            options);
    // One script redraws every chart under every choice, which takes a minute on a busy machine.
    driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(5));
  }

  private static Optional<File> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst();
  }

  void open(Path page, int width) {
    driver.get("about:blank");
    driver.manage().window().setSize(new Dimension(width, 900));
    requests();
    driver.get(page.toUri().toString());
    Processes.await(() -> "true".equals(script("return document.body.dataset.ready")));
  }

  /** Returns what has been written to the console since the last call. */
  List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Returns the addresses asked for since the last call. */
  List<String> requests() {
    Pattern address = Pattern.compile("\"url\":\"([^\"]*)\"");
    return driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(event -> event.contains("\"Network.requestWillBeSent\""))
        .flatMap(event -> address.matcher(event).results().map(found -> found.group(1)))
        .filter(url -> !url.startsWith("data:"))
        .distinct()
        .toList();
  }

  Object script(String body, Object... arguments) {
    return driver.executeScript(body, arguments);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  String text(String selector) {
    return find(selector).getText().replace('\u00a0', ' ');
  }

  /** Picks from a drop-down list of a study's first chart, as a user would. */
  void choose(String study, String control, String label) {
    find(card(study) + "select[name='" + control + "']").findElements(By.tagName("option")).stream()
        .filter(option -> option.getText().equals(label))
        .findFirst()
        .orElseThrow()
        .click();
  }

  /** Returns the ECharts option of a study's first chart. */
  JsonNode chart(String study) throws IOException {
    return option(card(study) + ".plot");
  }

  /** Returns the labels in the legend of the plot that a selector finds. */
  List<?> legend(String selector) {
    return (List<?>)
        script(
            """
            const [legend] = echarts.getInstanceByDom(arguments[0]).getOption().legend;
            return legend.data.map((entry) => legend.formatter(entry.name ?? entry).replaceAll('\\u00a0', ' '))\
            """,
            find(selector));
  }

  /** Returns the ECharts option of the plot that a selector finds. */
  JsonNode option(String selector) throws IOException {
    return new ObjectMapper()
        .readTree(
            (String)
                script(
                    "return JSON.stringify(echarts.getInstanceByDom(arguments[0]).getOption())",
                    find(selector)));
  }

  /** Presses a button of a study's first chart, and returns the file that it saves. */
  byte[] save(String study, String format) throws IOException {
    find(card(study) + "button[name=" + format + "]").click();
    FilenameFilter saved =
        (folder, name) ->
            name.endsWith("." + format.toLowerCase(Locale.ROOT))
                && new File(folder, name).length() > 0;
    Processes.await(() -> downloads.toFile().listFiles(saved).length > 0);
    Path file = downloads.toFile().listFiles(saved)[0].toPath();
    byte[] content = Files.readAllBytes(file);
    Files.delete(file);
    return content;
  }

  private static String card(String study) {
    return "#study-" + study + " .card:first-child ";
  }

  @Override
  public void close() {
    driver.quit();
  }
}
