package dev.bleplab.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.DefaultExtensionHandler;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A chart for print, with its legend and colour scale beneath it. */
final class Figure {
  /** At this scale, tick labels are 8 points high, and the chart is 84 by 56 mm. */
  private static final float POINTS = 8f / Fonts.SIZE;

  private static final int WIDTH = 357;
  private static final int HEIGHT = 238;
  private static final String STYLE =
      "text{font-family:'Liberation Sans',Arial,Helvetica,sans-serif}image{image-rendering:pixelated}";

  private final Chart chart;
  private final Painter painter;
  private final int height;

  Figure(Chart chart) {
    this.chart = chart;
    painter = new Painter(chart, WIDTH, HEIGHT, true);
    int bar = chart.colours == null ? 0 : ColourScale.BAR_HEIGHT;
    height = HEIGHT + painter.paintLegend(Painter.nowhere(), 6) + bar;
  }

  private void paint(Graphics2D g) {
    g.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    painter.paint(g);
    g.translate(0, HEIGHT + painter.paintLegend(g, 6));
    if (chart.colours != null) {
      new Painter(chart.colours.bar(), WIDTH, ColourScale.BAR_HEIGHT, true).paint(g);
    }
  }

  void writePng(OutputStream out) throws IOException {
    out.write(Png.of(WIDTH, height, this::paint));
  }

  void writeSvg(OutputStream out) throws IOException {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGraphics2D g =
          new SVGGraphics2D(document, new Images(), new DefaultExtensionHandler(), false);
      paint(g);
      Element root = g.getRoot();
      root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
      root.setAttribute("width", WIDTH * POINTS + "pt");
      root.setAttribute("height", height * POINTS + "pt");
      root.appendChild(document.createElementNS(root.getNamespaceURI(), "style"))
          .setTextContent(STYLE);
      NodeList texts = root.getElementsByTagName("text");
      for (int i = 0; i < texts.getLength(); i++) {
        // A viewer that has none of these fonts squeezes its own to the same width.
        Element text = (Element) texts.item(i);
        text.setAttribute("textLength", Fonts.width(text.getTextContent()) / Fonts.SIZE + "em");
        text.setAttribute("lengthAdjust", "spacingAndGlyphs");
      }
      TransformerFactory xml = TransformerFactory.newDefaultInstance();
      xml.newTransformer().transform(new DOMSource(root), new StreamResult(out));
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Batik's own PNG encoder is in a further library. */
  private static final class Images extends ImageHandlerBase64Encoder {
    @Override
    public void encodeImage(RenderedImage image, OutputStream to) {
      Png.write(image, to);
    }
  }

  void writePdf(OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument();
        InputStream font = Fonts.class.getResourceAsStream(Fonts.FILE)) {
      PDPage page = new PDPage(new PDRectangle(WIDTH * POINTS, height * POINTS));
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, page.getMediaBox());
      // Text in a script that this font lacks is drawn as outlines.
      PdfBoxGraphics2DFontTextDrawer text = new PdfBoxGraphics2DFontTextDrawer();
      text.registerFont(Fonts.REGULAR.get().getFontName(), PDType0Font.load(document, font));
      g.setFontTextDrawer(text);
      g.scale(POINTS, POINTS);
      paint(g);
      g.dispose();
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(g.getXFormObject());
      }
      // A fixed id, in place of the time, makes the same figure the same bytes.
      document.setDocumentId(0L);
      document.save(out);
    }
  }
}
