package dev.bleplab.plot;

import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Reads values back out of the finished PNG. */
class ChartTest {
  private static final Ink RED = new Ink(0xff0000, Ink.Marker.CIRCLE);
  private static final Axis UNIT = Axis.linear("x").range(0, 1);

  private static BufferedImage decoded(Chart chart) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(chart.png(400, 300)));
  }

  private static List<Point> pixels(BufferedImage image, IntPredicate colour) {
    return IntStream.range(0, image.getWidth() * image.getHeight())
        .mapToObj(i -> new Point(i % image.getWidth(), i / image.getWidth()))
        .filter(at -> colour.test(image.getRGB(at.x, at.y) & 0xffffff))
        .toList();
  }

  /** Where the red ink lies, as a share of the way from the first long line to the last. */
  private static double redShare(BufferedImage image, ToIntFunction<Point> along) {
    IntSummaryStatistics frame =
        pixels(image, rgb -> rgb != 0xffffff).stream()
            .collect(groupingBy(along::applyAsInt, counting()))
            .entrySet()
            .stream()
            .filter(line -> line.getValue() > 400)
            .mapToInt(Map.Entry::getKey)
            .summaryStatistics();
    double red = red(image).stream().mapToInt(along).average().orElseThrow();
    return (red - frame.getMin()) / (frame.getMax() - frame.getMin());
  }

  private static List<Point> red(BufferedImage image) {
    return pixels(image, rgb -> rgb == RED.rgb());
  }

  private static Trace dot(double x, double y) {
    return Trace.of(DOTS, new double[] {x}, new double[] {y}).in(RED);
  }

  @Test
  void aPointLandsWhereItsValuesSay() throws IOException {
    BufferedImage image =
        decoded(
            Chart.of("", Axis.log("x").range(10, 100_000), Axis.linear("y").range(-200, 0))
                .with(dot(100, -60)));
    assertThat(redShare(image, at -> at.x)).isCloseTo(0.25, within(0.005));
    assertThat(redShare(image, at -> -at.y)).isCloseTo(0.7, within(0.005));
  }

  @Test
  void whatAnAxisCannotShowIsNotDrawn() throws IOException {
    Chart chart = Chart.of("", Axis.log("x").range(1, 10), UNIT);
    for (Trace unseen : List.of(dot(-1, 0.5), dot(3, Double.NaN), dot(3, 1e300), dot(20, 0.5))) {
      chart = chart.with(unseen);
    }
    assertThat(red(decoded(chart))).isEmpty();
  }

  @Test
  void aDashedCurveHasGaps() throws IOException {
    Chart blank = Chart.of("", UNIT, UNIT);
    long solid = redColumns(blank.with(Trace.curve(LINE, 0, 1, x -> 0.5).in(RED)));
    long dashed = redColumns(blank.with(Trace.curve(DASHED, 0, 1, x -> 0.5).in(RED)));
    assertThat((double) dashed / solid).isBetween(0.4, 0.65);
  }

  @Test
  void anAreaIsTintedDownToTheFootThoughItsValuesAreNegative() throws IOException {
    BufferedImage image =
        decoded(
            Chart.of("", UNIT, Axis.linear("y").range(-100, 0))
                .with(Trace.curve(Trace.Style.AREA, 0, 1, x -> -50).in(RED)));
    assertThat(new Color(image.getRGB(410, 100))).isEqualTo(Color.WHITE);
    assertThat(new Color(image.getRGB(410, 450))).matches(c -> c.getRed() > c.getBlue() + 10);
  }

  private static long redColumns(Chart chart) throws IOException {
    return red(decoded(chart)).stream().map(at -> at.x).distinct().count();
  }

  @Test
  void aRareColourSurvivesAmongManyCommonOnes() throws IOException {
    BufferedImage image = new BufferedImage(600, 10, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 6000; i++) {
      image.setRGB(i % 600, i / 600, i % 600 % 200 * 0x010101 + i % 600 / 200);
    }
    image.setRGB(5, 5, RED.rgb());
    BufferedImage back = ImageIO.read(new ByteArrayInputStream(Png.encode(image)));
    assertThat(red(back)).containsExactly(new Point(5, 5));
  }

  @Test
  void aMapFillsItsAxesFromTheBottomLeft() throws IOException {
    ColourScale scale = new ColourScale("dB", -100, 0);
    BufferedImage image =
        decoded(scale.map("", UNIT, UNIT, new double[][] {{-100, -60}, {-30, Double.NaN}}));
    assertThat(List.of(image.getRGB(250, 400), image.getRGB(250, 100), image.getRGB(650, 400)))
        .containsExactly(scale.rgb(-100), scale.rgb(-60), scale.rgb(-30));
    assertThat(new Color(image.getRGB(650, 100))).isEqualTo(new Color(scale.rgb(Double.NaN)));
  }

  @Test
  void theKeyToTheColoursHoldsThemAllThoughItIsThin() throws IOException {
    ColourScale scale = new ColourScale("dB", 0, 64);
    BufferedImage bar = ImageIO.read(new ByteArrayInputStream(scale.bar().png(380, 70)));
    for (int level : new int[] {1, 32, 62}) {
      assertThat(pixels(bar, rgb -> rgb == (scale.rgb(level) & 0xffffff))).hasSizeGreaterThan(100);
    }
  }

  @Test
  void theColourScaleOnlyGetsLighter() {
    ColourScale scale = new ColourScale("", 0, 64);
    List<Double> lightness =
        IntStream.rangeClosed(-1, 65)
            .mapToObj(level -> new Color(scale.rgb(level)))
            .map(c -> 0.2126 * c.getRed() + 0.7152 * c.getGreen() + 0.0722 * c.getBlue())
            .toList();
    assertThat(lightness).isSorted();
    assertThat(lightness.stream().distinct()).hasSize(64);
  }

  /** The labels of ticks at multiples of a step, which is where XChart puts them. */
  private static List<String> tickLabels(Axis axis, double step) {
    Scale scale = new Scale(axis, DoubleStream.empty());
    return IntStream.rangeClosed((int) Math.ceil(scale.start / step), (int) (scale.end / step))
        .mapToObj(count -> scale.label(count * step))
        .toList();
  }

  @Test
  void ticksAreRoundAndReachTheEnds() {
    assertThat(tickLabels(Axis.log("").range(100, 12_000), 1))
        .containsExactly("125", "250", "500", "1k", "2k", "4k", "8k");
    assertThat(tickLabels(Axis.log("").range(1e-8, 1), 4)).containsExactly("1e−8", "0.0001", "1");
    assertThat(tickLabels(Axis.linear("").range(-0.1, 0.3), 1))
        .containsExactly("−0.1", "0", "0.1", "0.2", "0.3");
  }

  @Test
  void aPointLandsRightOnAnyAxisHoweverNarrowOrWide() throws IOException {
    for (double[] ends : new double[][] {{1e-14, 2e-14}, {440, 440.001}, {1e-30, 1e30}}) {
      Axis even = Axis.linear("y").range(ends[0], ends[1]);
      Trace middle = dot(Math.sqrt(ends[0] * ends[1]), (ends[0] + ends[1]) / 2);
      BufferedImage image =
          decoded(Chart.of("", Axis.log("x").range(ends[0], ends[1]), even).with(middle));
      assertThat(redShare(image, at -> at.x)).isCloseTo(0.5, within(0.005));
      assertThat(redShare(image, at -> -at.y)).isCloseTo(0.5, within(0.005));
    }
  }

  @Test
  void labelsOnOneSpotNeverOverlapOrLeaveTheFrame() {
    Rectangle frame = new Rectangle(0, 0, 300, 200);
    Labels crowd = new Labels(Collections.nCopies(60, new Point(290, 100)), frame, List.of());
    List<Rectangle2D> boxes =
        List.copyOf(crowd.layOut(Collections.nCopies(60, "polyblep"), 120).values());
    assertThat(boxes).hasSizeBetween(10, 59).allMatch(frame::contains);
    assertThat(boxes).allMatch(box -> boxes.stream().filter(box::intersects).count() == 1);
  }

  @Test
  void aLabelKeepsOffALine() throws IOException {
    Chart line = Chart.of("", UNIT, UNIT).with(Trace.curve(LINE, 0, 1, x -> 0.5).in(RED));
    Chart labelled = line.labelled(List.of(new Chart.Label("a long name", "1", 0.5, 0.5)));
    assertThat(labelled.png(400, 300)).isNotEqualTo(line.png(400, 300));
    assertThat(redColumns(labelled)).isEqualTo(redColumns(line));
  }

  @Test
  void aUsualMethodKeepsItsInkInAnyCompany() {
    assertThat(Ink.assign(List.of("mine", "naive", "optimal")))
        .containsEntry("naive", Ink.of("naive"))
        .containsEntry("optimal", Ink.of("optimal"));
    List<String> names = IntStream.range(0, 60).mapToObj(i -> i == 7 ? "naive" : "m" + i).toList();
    assertThat(Ink.assign(names).values()).hasSize(60).doesNotHaveDuplicates();
    assertThat(Ink.assign(names).values().stream().map(Ink::rgb)).doesNotHaveDuplicates();
  }

  @Test
  void nonsenseIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Axis.log("x").range(0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> Axis.linear("x").range(1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Trace.of(LINE, new double[2], new double[3]));
    assertThatIllegalArgumentException().isThrownBy(() -> Chart.of("", UNIT, UNIT).png(9000, 90));
  }
}
