package dev.bleplab.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A chart for print, with its legend and colour scale beneath it. */
final class Figure {
  /** At this scale, tick labels are 8 points high. */
  private static final float POINTS_PER_PIXEL = 8f / Canvas.TEXT_SIZE;

  private static final double PIXELS_PER_MM = 72 / 25.4 / POINTS_PER_PIXEL;

  private final Chart chart;
  private final Painter painter;
  private final Legend legend;
  private final int width;
  private final int chartHeight;
  private final int height;

  Figure(Chart chart, double widthMm, double heightMm) {
    if (!(Math.min(widthMm, heightMm) >= 30 && Math.max(widthMm, heightMm) <= 900)) {
      throw new IllegalArgumentException(
          "a figure is 30 to 900 mm each way, not " + widthMm + " by " + heightMm);
    }
    this.chart = chart;
    width = (int) Math.round(widthMm * PIXELS_PER_MM);
    chartHeight = (int) Math.round(heightMm * PIXELS_PER_MM);
    painter = new Painter(chart, width, chartHeight);
    legend = new Legend(chart, 6, width);
    height = chartHeight + legend.height() + (chart.map == null ? 0 : ColourScale.BAR_HEIGHT);
  }

  private void paint(Graphics2D g) {
    g.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    painter.paint(g, true);
    legend.paint(g, chartHeight, true);
    if (chart.map != null) {
      g.translate(0, chartHeight + legend.height());
      new Painter(chart.map.scale.bar(), width, ColourScale.BAR_HEIGHT).paint(g, true);
    }
  }

  void writePng(OutputStream out) throws IOException {
    out.write(Png.of(width, height, this::paint));
  }

  void writeSvg(OutputStream out) throws IOException {
    try {
      Element root =
          svg(DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(out));
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private Element svg(Document document) {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    context.setComment(null);
    context.setImageHandler(
        new ImageHandlerBase64Encoder() {
          // Batik's own PNG encoder is in a further library.
          @Override
          public void encodeImage(RenderedImage image, OutputStream to) {
            Png.write(image, to);
          }
        });
    SVGGraphics2D g = new SVGGraphics2D(context, false);
    paint(g);
    Element root = g.getRoot();
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    root.setAttribute("width", width * POINTS_PER_PIXEL + "pt");
    root.setAttribute("height", height * POINTS_PER_PIXEL + "pt");
    elements(root, "image")
        .forEach(image -> image.setAttribute("style", "image-rendering:pixelated"));
    for (Element text : elements(root, "text")) {
      // These fonts have the same widths, and any other is squeezed to match.
      text.setAttribute("font-family", "'Liberation Sans', Arial, Helvetica, sans-serif");
      text.setAttribute(
          "textLength", (float) Canvas.width(text.getTextContent()) / Canvas.TEXT_SIZE + "em");
      text.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
    return root;
  }

  private static List<Element> elements(Element root, String tag) {
    NodeList found = root.getElementsByTagName(tag);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  void writePdf(OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument();
        InputStream fontFile = Canvas.fontFile()) {
      PDFont embedded = PDType0Font.load(document, fontFile);
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, width, height);
      g.setFontTextDrawer(
          new PdfBoxGraphics2DFontTextDrawer() {
            @Override
            protected boolean hasDynamicFontMapping() {
              return true;
            }

            // Text in a script that the embedded font lacks is drawn as outlines.
            @Override
            protected PDFont mapFont(Font font, IFontTextDrawerEnv env) {
              return font.getName().equals(Font.SANS_SERIF) ? null : embedded;
            }
          });
      paint(g);
      g.dispose();
      PDPage page =
          new PDPage(new PDRectangle(width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(POINTS_PER_PIXEL, POINTS_PER_PIXEL));
        content.drawForm(g.getXFormObject());
      }
      document.getDocumentInformation().setTitle(chart.title());
      // A fixed id, in place of the time, makes the same figure the same bytes.
      document.setDocumentId(0L);
      document.save(out);
    }
  }
}
