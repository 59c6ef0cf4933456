package dev.bleplab.plot;

import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

/** Opens the files that a chart is saved as. */
class FigureTest {
  private static final String NAME = "G♯7 × 2 <a_b> & 5%";
  private static final Chart CHART =
      Chart.of("Title", Axis.log("Pitch (Hz)").range(100, 4000), Axis.linear("dB").range(-100, 0))
          .with(Trace.of(LINE, new double[] {100, 4000}, new double[] {-90, -10}).named(NAME));

  @TempDir Path folder;

  private Path saved(Chart chart, String name) throws IOException {
    chart.save(folder.resolve(name));
    return folder.resolve(name);
  }

  @Test
  void aPdfIsOneColumnWideAndHoldsItsWordsAsText() throws IOException {
    try (PDDocument pdf = Loader.loadPDF(saved(CHART, "a.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth() / 72 * 25.4).isCloseTo(84, within(0.2));
      assertThat(new PDFTextStripper().getText(pdf)).contains(NAME, "−100", "2k", "Pitch (Hz)");
    }
    assertThat(saved(CHART, "b.PDF")).hasSameBinaryContentAs(folder.resolve("a.pdf"));
  }

  @Test
  void anSvgHoldsEveryTickAndNameAsText() throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(saved(CHART, "a.svg").toFile())
            .getElementsByTagName("text");
    assertThat(IntStream.range(0, texts.getLength()).mapToObj(i -> texts.item(i).getTextContent()))
        .containsExactly(
            "125",
            "250",
            "500",
            "1k",
            "2k",
            "4k",
            "−100",
            "−80",
            "−60",
            "−40",
            "−20",
            "0",
            "Pitch (Hz)",
            "dB",
            NAME);
  }

  @Test
  void fifteenSeriesDifferWithoutTheirColours() throws IOException {
    Axis unit = Axis.linear("x").range(0, 1);
    Set<List<Boolean>> shapes = new HashSet<>();
    Chart earlier = Chart.of("", unit, unit);
    for (int i = 0; i < 15; i++) {
      Ink black = new Ink(i, Ink.Marker.values()[i % 5]);
      Trace dot = Trace.of(DOTS, new double[] {0.5}, new double[] {0.5}).in(black);
      BufferedImage image = ImageIO.read(saved(earlier.with(dot), "a.png").toFile());
      shapes.add(
          IntStream.range(0, 80 * 80)
              .mapToObj(n -> (image.getRGB(360 + n % 80, 160 + n / 80) & 0xff00) < 0x8000)
              .toList());
      earlier = earlier.with(Trace.of(DOTS, new double[] {0}, new double[] {0}).in(black));
    }
    assertThat(shapes).hasSize(15);
  }

  @Test
  void theDataAreSavedWithGapsEmptyAndNamesInert() throws IOException {
    Chart gap = CHART.with(Trace.samples(DOTS, new double[] {Double.NaN}).named("=a,b"));
    assertThat(Files.readAllLines(saved(gap, "a.csv")))
        .containsExactly(
            "series,Pitch (Hz),dB",
            NAME + ",100.0,-90.0",
            NAME + ",4000.0,-10.0",
            "\"'=a,b\",0.0,");
    Axis x = Axis.linear("x").range(0, 4);
    Axis y = Axis.log("y").range(1, 100);
    assertThat(new ColourScale("dB", -9, 0).map("m", x, y, new double[][] {{-1}, {-2}}).csv())
        .isEqualTo("series,x,y,dB\nm,1.0,10.0,-1.0\nm,3.0,10.0,-2.0\n");
  }

  @Test
  void anUnknownFormatLeavesNoFile() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> saved(CHART, "a.eps"))
        .withMessageContaining(".svg");
    assertThat(folder).isEmptyDirectory();
  }
}
