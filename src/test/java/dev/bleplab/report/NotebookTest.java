package dev.bleplab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.bleplab.check.PulseCheck;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Spectrum;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.pulse.Pulses;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotebookTest {
  private static final Chart CHART =
      Chart.of("<i>title", Axis.linear("x \"s\""), Axis.linear("y")).curve("<u>", 0, 1, x -> x);

  private static List<String> parts(Object value) {
    return Pages.matches("<(img|audio|table) ", Notebook.html(value));
  }

  @Test
  void eachKindOfResultShowsItself() {
    Signal saw = Tone.saw(1237).render(Pulses.naive(), 48_000, 0.2);
    assertThat(parts(Tone.saw(110))).containsExactly("img", "img", "audio");
    assertThat(parts(Spectrum.of(saw))).containsExactly("img");
    assertThat(parts(Aliasing.of(saw))).containsExactly("img", "audio", "audio");
    assertThat(parts(Pulses.bspline(4))).containsExactly("img", "img", "table");
    assertThat(Pages.text(Notebook.html(PulseCheck.of(Pulses.naive(), 48_000))))
        .contains("Laws failed: 2 of 6", "row-sums 0.5 0.01 FAIL");
  }

  @Test
  void aFileOfNotesShowsEach() throws IOException {
    assertThat(Pages.text(Notebook.html(Recording.of(Path.of("data/csound-notes.flac")))))
        .contains(
            "note 1 220 Hz (A3)",
            "note 2 659.26 Hz (E5)",
            "note 3 1975.5 Hz (B6)",
            "Aliases: inaudible from A3 to B6");
  }

  @Test
  void labelsStayText() {
    assertThat(Notebook.html(CHART) + new Table("<s> (<q>)").row("<em>").html())
        .doesNotContain("<i>", "<u>", "\"s\"", "<s>", "<q>", "<em>")
        .contains("&lt;i&gt;title", "&lt;u&gt;", "&quot;s&quot;", "&lt;q&gt;", "&lt;em&gt;");
  }

  @Test
  void aTableRoundsToFourDigitsButKeepsWholeOnes() {
    Table table = new Table("a", "b", "c", "d", "e", "f");
    table.row(-0.123456, 123456.7, 1.4e-6, Double.NaN, OptionalDouble.empty(), 7);
    assertThat(Pages.text(table.html())).contains("−0.1235 123457 1.4e−6 NaN – 7");
    assertThatIllegalArgumentException().isThrownBy(() -> table.row(1));
  }

  @Test
  void aFindingStaysTextAndHasTrueMinusSigns() {
    assertThat(Notebook.say("<b> %s reads %.1f dB", "take-2", -3.0).html())
        .contains("&lt;b&gt; take-2 reads −3.0 dB");
  }

  @Test
  void aTildeIsTheHomeFolderOnlyAtTheStart() {
    assertThat(Notebook.path("~/a.wav"))
        .isEqualTo(Path.of(System.getProperty("user.home"), "a.wav"));
    assertThat(Notebook.path("~a/~/b.wav")).isEqualTo(Path.of("~a/~/b.wav"));
  }

  @Test
  void anEmptyTableSaysSoInPlaceOfItsHeadings() {
    assertThat(Pages.text(new Table("Harmonic").html())).contains("no rows").doesNotContain("Harm");
  }

  @Test
  void aGalleryIsSavedInTwoColumns(@TempDir Path folder) throws IOException {
    Gallery.of(CHART).writePng(folder.resolve("one.png"));
    Gallery.of(CHART, CHART, CHART).writePng(folder.resolve("three.png"));
    BufferedImage one = ImageIO.read(folder.resolve("one.png").toFile());
    BufferedImage three = ImageIO.read(folder.resolve("three.png").toFile());
    assertThat(List.of(three.getWidth(), three.getHeight()))
        .containsExactly(2 * one.getWidth(), 2 * one.getHeight());
  }

  @Test
  void aSavedSpectrumKeepsItsCaption(@TempDir Path folder) throws IOException {
    Comparison.of("minblep").spectra().writePng(folder.resolve("one.png"));
    BufferedImage one = ImageIO.read(folder.resolve("one.png").toFile());
    // This row of pixels lies between the title and the chart.
    assertThat(one.getRGB(0, 78, one.getWidth(), 1, null, 0, one.getWidth())).contains(0xff4a525a);
  }

  @Test
  void misuseIsExplained() {
    assertThatIllegalStateException().isThrownBy(Notebook::start).withMessageContaining("IJava");
    assertThatIllegalArgumentException().isThrownBy(() -> Notebook.html("text"));
  }
}
