package dev.bleplab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.bleplab.osc.Method;
import dev.bleplab.pulse.Pulses;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String METHOD = "<i>mine</i>";
  private static final List<Double> PROGRESS = new CopyOnWriteArrayList<>();
  private static String page;

  @BeforeAll
  static void writeAMix(@TempDir Path folder) throws IOException {
    Comparison mix =
        Comparison.of(Pages.recording(Pages.AWKWARD, "faust-naive-saw.wav"))
            .and(Method.of(METHOD, Pulses.bspline(2)));
    Path file = folder.resolve("mix.html");
    Report.of(mix).command("run <u>").leftOut(List.of("<s>: bad")).write(file, PROGRESS::add);
    page = Files.readString(file);
  }

  private static String download(String type) {
    String encoded = Pages.matches("href=\"data:" + type + "[^,]*,([^\"]*)", page).get(0);
    return new String(Base64.getDecoder().decode(encoded), UTF_8);
  }

  @Test
  void itOpensWithTheVerdictAndHasEverySection() {
    assertThat(String.join(" ", Pages.matches("<section id=\"([^\"]*)", page)))
        .isEqualTo(
            "verdict spectra timelines makeup sweeps pitch metrics sync sync-spectra sync-maps dc pulses cost terms reproduce");
    assertThat(page).contains("bleplab " + Version.current(), "<dt>Synced tone</dt><dd>saw at");
    assertThat(PROGRESS).startsWith(0.0).endsWith(1.0);
  }

  @Test
  void itNeedsNoOtherFileAndDescribesEveryPicture() {
    assertThat(Pages.matches("(?:src|srcset|href)=\"(#|[^\":]*)", page)).containsOnly("data", "#");
    assertThat(Pages.matches("<img [^>]*?alt=\"([^\"]{20,})\"", page))
        .hasSameSizeAs(Pages.matches("(<img )", page))
        .hasSizeGreaterThan(10);
  }

  @Test
  void everyRowLinksToItsSpectrumAndEveryLinkLeadsSomewhere() {
    List<String> links = Pages.matches("href=\"#([^\"]*)", page);
    assertThat(links).filteredOn(link -> link.startsWith("spectrum-")).hasSize(2);
    assertThat(Pages.matches(" id=\"([^\"]*)", page)).containsAll(links).doesNotHaveDuplicates();
  }

  @Test
  void namesStayTextInThePage() {
    assertThat(page)
        .doesNotContain("<img src=x", "<i>", "<u>", "<s>")
        .contains("&lt;/script&gt;&lt;img src", "{{css}}", "&lt;i&gt;mine", "run &lt;u&gt;");
    assertThat(Pages.matches("(</script>)", page)).hasSize(2);
  }

  @Test
  void namesComeBackWholeFromBothCopiesOfTheJson() throws IOException {
    List<? extends Map<?, ?>> embedded =
        Pages.objects(Pages.matches("(?s)id=\"figures\">(.*?)</script>", page).get(0));
    assertThat(embedded).isEqualTo(Pages.objects(download("application/json")));
    assertThat(embedded.get(0).get("method")).isEqualTo(METHOD);
    assertThat(embedded.get(1).get("file")).isEqualTo(Pages.AWKWARD);
  }

  @Test
  void theCsvHoldsTheSameFiguresAndNoFormula() throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    CSVRecord row = format.parse(new StringReader(download("text/csv"))).getRecords().get(1);
    assertThat(row.get("file")).isEqualTo("'" + Pages.AWKWARD);
    assertThat(row.get("asrDb"))
        .isEqualTo(Pages.objects(download("application/json")).get(1).get("asrDb").toString())
        .startsWith("-19.");
    assertThat(row.get("latencySamples")).isEmpty();
  }

  @Test
  void aFailureLeavesTheOldPageAndNothingElse(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("page.html"), "old");
    assertThatIllegalArgumentException().isThrownBy(() -> Report.of(Comparison.of()).write(file));
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("page.html");
  }
}
