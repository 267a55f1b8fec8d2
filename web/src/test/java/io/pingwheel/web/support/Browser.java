package io.pingwheel.web.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Cookie;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * The system's Chromium, headless, shared by all tests. Without one, a test is skipped, unless
 * {@code -Dbrowser.required=true} makes that a failure.
 */
public final class Browser implements AutoCloseable {
    private static final Path SCREENSHOTS = Path.of("target", "screenshots");
    private static ChromeDriver shared;

    private final ChromeDriver driver = sharedDriver();
    private final String site;

    /** Starts signed out. */
    public Browser(String site) {
        this.site = site;
        driver.get("about:blank");
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        driver.manage().logs().get(LogType.BROWSER);
        emulate(1280, 800, "light");
    }

    public Browser as(Visitor visitor) {
        open("/sign-in");
        visitor.cookies().forEach((name, value) -> driver.manage().addCookie(new Cookie(name, value, "/")));
        return this;
    }

    public ChromeDriver driver() {
        return driver;
    }

    /** A path below the site root, or a whole URL. */
    public Browser open(String path) {
        driver.get(path.startsWith("/") ? site + path : path);
        return this;
    }

    /** Types into the field with the given name, in place of what it holds. */
    public Browser type(String name, String text) {
        return retry(() -> {
            WebElement field = driver.findElement(By.name(name));
            field.clear();
            field.sendKeys(text);
        });
    }

    /** Clicks the visible link, button, summary or label with exactly this text. */
    public Browser click(String text) {
        By named = By.xpath(
                "//*[self::a or self::button or self::summary or self::label][normalize-space() = \"" + text + "\"]");
        return retry(() -> driver.findElements(named).stream()
                .filter(WebElement::isDisplayed)
                .findFirst()
                .orElseThrow(() -> new AssertionError("nothing to click says " + text))
                .click());
    }

    /** Waits until the page shows the text. */
    public Browser see(String text) {
        return retry(() -> assertThat(text("body")).contains(text));
    }

    public String text(String selector) {
        return driver.findElement(By.cssSelector(selector)).getText();
    }

    /** Asserts that the page fits a phone. With {@code -Dscreenshots}, also saves it wide and light, and narrow and dark. */
    public Browser look(String name) {
        save(name + "-wide", 1280, "light");
        emulate(390, 800, "dark");
        assertThat((Long) driver.executeScript("return document.documentElement.scrollWidth"))
                .as("width of " + name)
                .isLessThanOrEqualTo(390);
        save(name + "-narrow", 390, "dark");
        emulate(1280, 800, "light");
        return this;
    }

    /** Fails if a script threw, or the content security policy refused anything. */
    @Override
    public void close() {
        List<LogEntry> entries = driver.manage().logs().get(LogType.BROWSER).getAll();
        driver.get("about:blank");
        assertThat(entries.stream()
                        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                        .map(LogEntry::getMessage))
                .filteredOn(message -> !message.contains("Failed to load resource"))
                .isEmpty();
    }

    /** A page may be replaced under a step. */
    private Browser retry(Runnable step) {
        Waits.until(() -> {
            try {
                step.run();
            } catch (WebDriverException e) {
                throw new AssertionError(e.getRawMessage(), e);
            }
        });
        return this;
    }

    private void save(String name, int width, String scheme) {
        if (Boolean.getBoolean("screenshots")) {
            emulate(
                    width,
                    Math.min(
                            3000,
                            ((Long) driver.executeScript("return document.documentElement.scrollHeight")).intValue()),
                    scheme);
            try {
                Files.write(
                        Files.createDirectories(SCREENSHOTS).resolve(name + ".png"),
                        driver.getScreenshotAs(OutputType.BYTES));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void emulate(int width, int height, String scheme) {
        driver.executeCdpCommand("Emulation.setScrollbarsHidden", Map.of("hidden", true));
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    }

    private static synchronized ChromeDriver sharedDriver() {
        if (shared == null) {
            Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
            Optional<File> chromedriver = onPath("chromedriver");
            boolean found = chromium.isPresent() && chromedriver.isPresent();
            String missing = "the browser tests need chromium and chromedriver on the PATH";
            assertThat(found || !Boolean.getBoolean("browser.required"))
                    .as(missing)
                    .isTrue();
            if (!found) {
                System.err.println("Skipped: " + missing);
            }
            Assumptions.assumeTrue(found, missing);
            shared = new ChromeDriver(
                    new ChromeDriverService.Builder()
                            .usingDriverExecutable(chromedriver.get())
                            .build(),
                    options(chromium.get()));
            Runtime.getRuntime().addShutdownHook(new Thread(shared::quit));
        }
        return shared;
    }

    private static ChromeOptions options(File chromium) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments(
                        "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        // Chromium does not start as root with its sandbox on.
        return System.getProperty("user.name").equals("root") ? options.addArguments("--no-sandbox") : options;
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }
}
