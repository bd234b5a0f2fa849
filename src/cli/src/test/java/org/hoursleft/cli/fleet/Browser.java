package org.hoursleft.cli.fleet;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.hoursleft.testkit.Await;
import org.hoursleft.testkit.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementClickInterceptedException;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH, as wide as a phone. Nothing is downloaded. */
final class Browser implements AutoCloseable {
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  Browser(Path profile) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(Needs.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--user-data-dir=" + profile);
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "mobileEmulation",
        Map.of(
            "deviceMetrics", Map.of("width", 360, "height", 800, "pixelRatio", 1, "touch", false)));
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("chromedriver").toFile());
    driver = new ChromeDriver(service.build(), options);
  }

  void open(String url) {
    driver.get(url);
  }

  Object script(String text, Object... arguments) {
    return driver.executeScript(text, arguments);
  }

  /** The text of the first element that matches, or an empty one. */
  String text(String selector) {
    return (String)
        script("return document.querySelector(arguments[0])?.innerText ?? ''", selector);
  }

  void await(String selector, String text) throws Exception {
    try {
      Await.until("'" + text + "' in " + selector, () -> text(selector).contains(text));
    } catch (AssertionError e) {
      throw new AssertionError(e.getMessage() + "; the page says:\n" + text("body") + errors(), e);
    }
  }

  /** Clicks the button or link with this text. A live page may redraw it meanwhile. */
  void click(String text) throws Exception {
    By target = By.xpath("//*[self::a or self::button][.='" + text + "' or .//b='" + text + "']");
    Await.until(
        "a click on " + text,
        () -> {
          try {
            driver.findElement(target).click();
            return true;
          } catch (NoSuchElementException
              | StaleElementReferenceException
              | ElementClickInterceptedException e) {
            return false;
          }
        });
  }

  void type(String selector, String text) {
    driver.findElement(By.cssSelector(selector)).sendKeys(text);
  }

  /** Failed scripts, failed requests and breaches of the content security policy. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
