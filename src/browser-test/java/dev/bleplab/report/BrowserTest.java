package dev.bleplab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.Media;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A report, opened from a file: address in each browser. */
@ParameterizedClass
@EnumSource(Browser.class)
@Tag("browser")
class BrowserTest {
  private static final String DECODE =
      """
      async player => {
        const bytes = Uint8Array.from(atob(player.src.split(",")[1]), c => c.charCodeAt(0));
        const sound = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(bytes.buffer);
        const samples = sound.getChannelData(0);
        return 10 * Math.log10(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
      }
      """;

  private static final String PICTURES_DECODE =
      "[...document.images].every(i => i.naturalWidth > 0)";
  private static final String IN_SIGHT =
      """
      element => {
        const box = element.getClientRects()[0];
        return element.contains(document.elementFromPoint(box.x + 8, box.y + box.height / 2));
      }
      """;

  @TempDir static Path folder;
  private static Comparison comparison;
  private static Path report;
  private static Playwright playwright;
  private static BrowserContext browser;

  @Parameter Browser kind;

  /** Errors, dialogs, and requests for anything but the page itself. */
  private final List<String> faults = new ArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    report = folder.resolve("report.html");
    Recording take = Pages.recording(Pages.AWKWARD, "csound-saw.wav");
    comparison = Comparison.of("polyblep", "kaiser:32", "naive").and(take);
    Report.of(comparison).write(report);
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
  }

  @BeforeParameterizedClassInvocation
  static void launch(Browser kind) throws IOException {
    browser = kind.launch(playwright, Files.createTempDirectory(folder, "profile"));
  }

  @AfterParameterizedClassInvocation
  static void close() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterAll
  static void stop() {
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
    assertThat(page.evaluate(PICTURES_DECODE)).isEqualTo(true);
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

  /** Says whether nothing covers an element, and it lies within the window. */
  private static boolean isInSight(Locator element) {
    return (Boolean) element.first().evaluate(IN_SIGHT);
  }

  @Test
  void aRowLeadsToItsSpectrumAndTheContentsStayInReach() {
    Page page = open(report);
    page.setViewportSize(1280, 700);
    for (int row = 0; row < 4; row++) {
      Locator link = page.locator(".ranking td:nth-child(2) a").nth(row);
      link.click();
      Locator heading = page.locator("figure:target figcaption b");
      assertThat(heading.textContent()).isEqualTo(link.textContent());
      assertThat(isInSight(heading)).isTrue();
      assertThat(isInSight(page.locator("nav > div a[href='#verdict']"))).isTrue();
    }
    page.setViewportSize(360, 700);
    page.locator("#dc").scrollIntoViewIfNeeded();
    assertThat(isInSight(page.locator("nav summary"))).isTrue();
    page.locator("nav summary").click();
    page.locator("nav details a[href='#cost']").click();
    assertThat(isInSight(page.locator("#cost h2"))).isTrue();
    assertThat(faults).isEmpty();
  }

  @Test
  void hiddenColumnsAreHintedAtAndNamesStayInSight() throws IOException {
    Path cell = folder.resolve("cell.html");
    Files.writeString(cell, "<!DOCTYPE html><meta charset=utf-8>" + Notebook.html(comparison));
    for (Path file : List.of(report, cell)) {
      Page page = open(file);
      Locator table = page.locator(".scroller:has(.ranking)");
      for (int width : new int[] {1400, 700, 360}) {
        page.setViewportSize(width, 900);
        table.evaluate("table => { table.scrollLeft = 0; table.scrollIntoView(); }");
        assertThat(isInSight(table.locator(".more span")))
            .as("%d px", width)
            .isEqualTo(width < 900);
        table.evaluate("table => table.scrollLeft = table.scrollWidth");
        assertThat(isInSight(table.locator(".more span"))).isFalse();
        assertThat(isInSight(table.locator("td:nth-child(2)"))).isTrue();
      }
    }
    Page phone = open(report);
    phone.setViewportSize(360, 700);
    Locator makeup = phone.locator(".scroller:has(.makeup)");
    makeup.evaluate("table => { table.scrollLeft = table.scrollWidth; table.scrollIntoView(); }");
    assertThat(isInSight(makeup.locator("td:first-child"))).isTrue();
    assertThat(isInSight(makeup.locator("td:last-child"))).isTrue();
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
    assertThat(page.evaluate(PICTURES_DECODE)).isEqualTo(false);
    assertThat(faults).anyMatch(fault -> fault.contains("nonesuch"));
    // Firefox does not report what a page asks of the file system.
    if (kind == Browser.CHROMIUM) {
      assertThat(faults)
          .anyMatch(fault -> fault.matches("request: .*absent.png"))
          .anyMatch(fault -> fault.startsWith("console: "));
    }
  }
}
