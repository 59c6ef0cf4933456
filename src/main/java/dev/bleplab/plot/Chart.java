package dev.bleplab.plot;

import dev.bleplab.io.AtomicFile;
import dev.bleplab.io.Csv;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A figure with two axes, for a page or a paper. Immutable.
 *
 * <pre>{@code
 * Chart.of("A step", Axis.linear("Time (samples)"), Axis.linear("Level"))
 *     .curve("bspline:4", -2, 2, Pulses.bspline(4)::step)
 *     .save(Path.of("step.pdf"))
 * }</pre>
 */
public final class Chart {
  /** The width of one column of a two-column paper, in millimetres. */
  public static final double COLUMN_MM = 84;

  final Axis x;
  final Axis y;
  final List<Trace> traces;
  final List<Stretch> shades;
  final List<Label> labels;

  /** Null unless the chart is a heat map. */
  final HeatMap map;

  private final String title;

  /**
   * One entry of a legend.
   *
   * @param name the trace's name
   * @param ink its colour
   * @param glyph a character that looks as the trace does
   */
  public record Key(String name, Ink ink, String glyph) {}

  /**
   * A name to write beside a point.
   *
   * @param text the name
   * @param brief what to write instead if the names are too crowded
   * @param x the point, in the axes' units
   * @param y likewise
   */
  public record Label(String text, String brief, double x, double y) {}

  record Stretch(double from, double to) {}

  private Chart(
      String title,
      Axis x,
      Axis y,
      List<Trace> traces,
      List<Stretch> shades,
      List<Label> labels,
      HeatMap map) {
    this.title = title;
    this.x = x;
    this.y = y;
    this.traces = traces;
    this.shades = shades;
    this.map = map;
    this.labels = labels;
  }

  /** Returns an empty chart. */
  public static Chart of(String title, Axis x, Axis y) {
    return new Chart(title, x, y, List.of(), List.of(), List.of(), null);
  }

  /** Adds a trace, on top of the others. */
  public Chart with(Trace trace) {
    Trace inked = trace.ink == null ? trace.in(Ink.series(traces.size())) : trace;
    return new Chart(
        title,
        x,
        y,
        Stream.concat(traces.stream(), Stream.of(inked)).toList(),
        shades,
        labels,
        map);
  }

  /** Adds the graph of a function, as a line with a place in the legend. */
  public Chart curve(String name, double from, double to, DoubleUnaryOperator function) {
    return with(Trace.curve(Trace.Style.LINE, from, to, function).named(name));
  }

  /** Greys out a stretch of the x axis. */
  public Chart shaded(double from, double to) {
    List<Stretch> more = Stream.concat(shades.stream(), Stream.of(new Stretch(from, to))).toList();
    return new Chart(title, x, y, traces, more, labels, map);
  }

  /** Names points. Each name goes where it covers no other name or named point. */
  public Chart labelled(List<Label> names) {
    return new Chart(title, x, y, traces, shades, List.copyOf(names), map);
  }

  Chart on(HeatMap backdrop) {
    return new Chart(title, x, y, traces, shades, labels, backdrop);
  }

  /** Returns the title. */
  public String title() {
    return title;
  }

  /** Returns the named traces, in order. */
  public List<Key> legend() {
    return traces.stream()
        .filter(trace -> !trace.name.isEmpty())
        .map(trace -> new Key(trace.name, trace.ink, trace.glyph()))
        .toList();
  }

  /** Returns the title and axes in words, for readers who cannot see the picture. */
  public String description() {
    return title + ". " + (y.title.isEmpty() ? "" : y.title + " against ") + x.title + ".";
  }

  /**
   * Returns a PNG for a page, with twice these pixels each way to stay sharp on dense screens. Each
   * side is from 50 to 4000. The title and legend are left for the page to set as text.
   */
  public byte[] png(int width, int height) {
    Painter painter = new Painter(this, width, height);
    return Png.of(width, height, g -> painter.paint(g, false));
  }

  /**
   * Saves a figure for one column of a two-column paper: see {@link #save(Path, double, double)}.
   */
  public void save(Path file) throws IOException {
    save(file, COLUMN_MM, 56);
  }

  /**
   * Saves a figure for print as {@code .svg}, {@code .pdf} or {@code .png}, or its data as {@code
   * .csv}, as the file's name says. Its text is 8 points high, and up to 15 series differ in grey.
   * A legend or colour scale adds to the height. The title is left for the caption.
   */
  public void save(Path file, double widthMm, double heightMm) throws IOException {
    Figure figure = new Figure(this, widthMm, heightMm);
    String name = String.valueOf(file.getFileName());
    switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".svg" -> AtomicFile.write(file, figure::writeSvg);
      case ".pdf" -> AtomicFile.write(file, figure::writePdf);
      case ".png" -> AtomicFile.write(file, figure::writePng);
      case ".csv" ->
          AtomicFile.write(file, out -> out.write(csv().getBytes(StandardCharsets.UTF_8)));
      default ->
          throw new IllegalArgumentException(
              "a chart is saved as .svg, .pdf, .png or .csv, not as " + name);
    }
  }

  /**
   * Returns the data as CSV, with a row for each point: its series, x and y. The cells of a heat
   * map are given by their centres, with their levels in a fourth column.
   */
  public String csv() {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(row("series", x.title, y.title, map == null ? null : map.scale.title()));
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      String name = trace.name.isEmpty() ? "trace " + (i + 1) : trace.name;
      for (int n = 0; n < trace.x.length; n++) {
        rows.add(row(name, trace.x[n], trace.y[n], null));
      }
    }
    labels.forEach(label -> rows.add(row(label.text(), label.x(), label.y(), null)));
    Axis across = fittedX();
    Axis up = fittedY();
    for (int column = 0; map != null && column < map.levels.length; column++) {
      double[] levels = map.levels[column];
      double centre = across.valueAt((column + 0.5) / map.levels.length);
      for (int n = 0; n < levels.length; n++) {
        rows.add(row(title, centre, up.valueAt((n + 0.5) / levels.length), levels[n]));
      }
    }
    return Csv.text(rows);
  }

  private List<Object> row(Object... cells) {
    return Arrays.stream(cells, 0, map == null ? 3 : 4)
        .map(cell -> cell instanceof Double value && value.isNaN() ? null : cell)
        .toList();
  }

  Axis fittedX() {
    return x.fittedTo(traces.stream().flatMapToDouble(trace -> Arrays.stream(trace.x)));
  }

  Axis fittedY() {
    return y.fittedTo(traces.stream().flatMapToDouble(trace -> Arrays.stream(trace.y)));
  }

  /** Counts the earlier inks that have this trace's marker, and so would look like it in grey. */
  int variant(Trace trace) {
    return traces.stream()
        .filter(other -> other.style != Trace.Style.RINGS)
        .filter(other -> other.style.hasMarkers() || needsMarkers(other))
        .map(other -> other.ink)
        .filter(ink -> ink.marker() == trace.ink.marker())
        .distinct()
        .toList()
        .indexOf(trace.ink);
  }

  /** Whether this is a named line that only its colour tells from another. */
  boolean needsMarkers(Trace trace) {
    return trace.style.isJoined()
        && !trace.name.isEmpty()
        && traces.stream()
            .anyMatch(other -> other.style == trace.style && !other.ink.equals(trace.ink));
  }

  @Override
  public String toString() {
    return "Chart[" + title + "]";
  }
}
