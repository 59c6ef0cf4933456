package dev.bleplab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.Media;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A report in the system's Chromium: the one on the PATH, or that which CHROMIUM names. */
@Tag("browser")
class BrowserTest {
  private static final List<String> FLAGS =
      List.of(
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync");
  private static final String DECODE =
      """
      async player => {
        const bytes = Uint8Array.from(atob(player.src.split(",")[1]), c => c.charCodeAt(0));
        const sound = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(bytes.buffer);
        const samples = sound.getChannelData(0);
        return 10 * Math.log10(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
      }
      """;

  @TempDir static Path folder;
  private static Path report;
  private static Playwright playwright;
  private static BrowserContext browser;

  /** Errors, dialogs, and requests for anything but the page itself. */
  private final List<String> faults = new ArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    report = folder.resolve("report.html");
    Recording take = Pages.recording(Pages.AWKWARD, "csound-saw.wav");
    Report.of(Comparison.of("polyblep", "kaiser:32", "naive").and(take)).write(report);
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    var options =
        new BrowserType.LaunchPersistentContextOptions()
            .setExecutablePath(chromium())
            .setHeadless(true)
            .setChromiumSandbox(!System.getProperty("user.name").equals("root"))
            .setArgs(FLAGS);
    browser = playwright.chromium().launchPersistentContext(folder.resolve("profile"), options);
  }

  private static Path chromium() {
    Stream<Path> onPath =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(bin -> Stream.of(Path.of(bin, "chromium"), Path.of(bin, "chromium-browser")));
    return Stream.concat(Stream.ofNullable(System.getenv("CHROMIUM")).map(Path::of), onPath)
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new AssertionError("install chromium, or set CHROMIUM to its path"));
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
    if (playwright != null) {
      playwright.close();
    }
  }

  private Page open(Path file) {
    Page page = browser.newPage();
    String address = file.toUri().toString();
    page.onPageError(error -> faults.add("error: " + error));
    page.onConsoleMessage(message -> faults.add("console: " + message.text()));
    page.onDialog(
        dialog -> {
          faults.add("dialog: " + dialog.message());
          dialog.dismiss();
        });
    page.onRequest(
        request -> {
          if (!request.url().equals(address) && !request.url().startsWith("data:")) {
            faults.add("request: " + request.url());
          }
        });
    page.navigate(address);
    return page;
  }

  private static List<String> sortedBy(Page page, String heading) {
    page.locator(".ranking th button")
        .filter(new Locator.FilterOptions().setHasText(heading))
        .first()
        .click();
    return page.locator(".ranking td:nth-child(2)").allTextContents().stream()
        .map(text -> text.substring(1))
        .toList();
  }

  @Test
  void theTableSortsByNumberAndByNameWithGapsLast() {
    Page page = open(report);
    String take = Pages.AWKWARD;
    assertThat(sortedBy(page, "ASR")).containsExactly("kaiser:32", take, "polyblep", "naive");
    assertThat(sortedBy(page, "ASR")).containsExactly("naive", "polyblep", take, "kaiser:32");
    assertThat(sortedBy(page, "Latency")).containsExactly("naive", "polyblep", "kaiser:32", take);
    assertThat(sortedBy(page, "Latency")).containsExactly("kaiser:32", "polyblep", "naive", take);
    assertThat(sortedBy(page, "Method")).containsExactly(take, "kaiser:32", "naive", "polyblep");
    assertThat(faults).isEmpty();
  }

  @Test
  void everyClipAndPictureDecodes() {
    Page page = open(report);
    assertThat(page.locator("audio").all())
        .hasSize(17)
        .allSatisfy(player -> assertThat((Double) player.evaluate(DECODE)).isBetween(-37.0, -20.0));
    page.waitForFunction("[...document.querySelectorAll('audio')].every(a => a.duration >= 1)");
    assertThat(page.evaluate("[...document.images].every(i => i.naturalWidth > 0)"))
        .isEqualTo(true);
    assertThat(faults).isEmpty();
  }

  @Test
  void itFitsAPhoneAndAPrintedPage() {
    Page page = open(report);
    page.setViewportSize(360, 700);
    assertThat((Integer) page.evaluate("document.documentElement.scrollWidth")).isLessThan(361);
    page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
    page.setViewportSize(703, 1000);
    assertThat((Integer) page.evaluate("document.documentElement.scrollWidth")).isLessThan(704);
    assertThat(faults).isEmpty();
  }

  @Test
  void aSpoiledReportIsCaught() throws IOException {
    String spoiled =
        Files.readString(report)
            .replaceFirst("<meta http-equiv[^>]*>", "")
            .replace("</main>", "<img src='absent.png'><script>nonesuch()</script></main>")
            .replace("audio/wav;base64,UklG", "audio/wav;base64,AAAA");
    Page page = open(Files.writeString(folder.resolve("spoiled.html"), spoiled));
    assertThatThrownBy(() -> page.locator("audio").first().evaluate(DECODE))
        .hasMessageContaining("decode");
    assertThat(faults)
        .anyMatch(fault -> fault.matches("request: .*absent.png"))
        .anyMatch(fault -> fault.startsWith("console: "))
        .anyMatch(fault -> fault.contains("nonesuch"));
  }
}
