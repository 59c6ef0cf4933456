package dev.bleplab.plot;

import dev.bleplab.io.AtomicFile;
import dev.bleplab.io.Csv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A figure with two axes, for a page or a paper. Immutable. */
public final class Chart {
  final String title;
  final Axis x;
  final Axis y;
  final List<Trace> traces = new ArrayList<>();
  final List<double[]> shades = new ArrayList<>();
  final List<Label> labels = new ArrayList<>();

  /** The colours of a heat map's levels, or null if the chart is none. */
  final ColourScale colours;

  final double[][] levels;

  /** A name to write beside a point, with a brief form for when names are crowded. */
  public record Label(String text, String brief, double x, double y) {}

  Chart(String title, Axis x, Axis y, ColourScale colours, double[][] levels) {
    this.title = title;
    this.x = x;
    this.y = y;
    this.colours = colours;
    this.levels = levels;
  }

  /** Returns an empty chart. */
  public static Chart of(String title, Axis x, Axis y) {
    return new Chart(title, x, y, null, new double[0][]);
  }

  private Chart copy() {
    Chart copy = new Chart(title, x, y, colours, levels);
    copy.traces.addAll(traces);
    copy.shades.addAll(shades);
    copy.labels.addAll(labels);
    return copy;
  }

  /** Adds traces on top of the others. One with no point to show stays out of the legend. */
  public Chart with(Trace... more) {
    Chart copy = copy();
    for (Trace it : more) {
      copy.traces.add(it.ink() == null ? it.in(Ink.series(copy.traces.size())) : it);
    }
    return copy;
  }

  /** Adds the graph of a function, as a line with a place in the legend. */
  public Chart curve(String name, double from, double to, DoubleUnaryOperator function) {
    return with(Trace.curve(Trace.Style.LINE, from, to, function).named(name));
  }

  /** Greys out a stretch of the x axis. */
  public Chart shaded(double from, double to) {
    Chart copy = copy();
    copy.shades.add(new double[] {from, to});
    return copy;
  }

  /** Names points. Each name goes where it covers no other name or named point. */
  public Chart labelled(List<Label> names) {
    Chart copy = copy();
    copy.labels.addAll(names);
    return copy;
  }

  /** Returns the title. */
  public String title() {
    return title;
  }

  /** Returns the scale of a heat map. */
  public Optional<ColourScale> colours() {
    return Optional.ofNullable(colours);
  }

  /** Says whether there is nothing to draw. */
  public boolean isEmpty() {
    return shown().isEmpty() && colours == null;
  }

  /** Returns the named traces, in order. */
  public List<Trace> legend() {
    return shown().stream().filter(trace -> !trace.name().isEmpty()).toList();
  }

  List<Trace> shown() {
    return traces.stream().filter(it -> !it.isEmpty()).toList();
  }

  /** Returns a PNG with twice these pixels each way. A page sets the title and legend as text. */
  public byte[] png(int width, int height) {
    return Png.of(width, height, new Painter(this, width, height, false)::paint);
  }

  /**
   * Saves a figure for one column of a paper as {@code .svg}, {@code .pdf} or {@code .png}, or its
   * data as {@code .csv}. It is 84 mm wide, with 8-point text, and up to 15 series differ in grey.
   */
  public void save(Path file) throws IOException {
    switch (file.toString().replaceFirst("(?s).*\\.", ".").toLowerCase(Locale.ROOT)) {
      case ".svg" -> AtomicFile.write(file, new Figure(this)::writeSvg);
      case ".pdf" -> AtomicFile.write(file, new Figure(this)::writePdf);
      case ".png" -> AtomicFile.write(file, new Figure(this)::writePng);
      case ".csv" -> AtomicFile.write(file, csv());
      default -> throw new IllegalArgumentException(file + " is not .svg, .pdf, .png or .csv");
    }
  }

  /** Returns a row for each point: its series, x and y, and for a heat map's cell its level. */
  String csv() {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(row("series", x.title(), y.title(), colours == null ? null : colours.title()));
    for (Trace trace : traces) {
      String name = trace.name().isEmpty() ? "trace " + (traces.indexOf(trace) + 1) : trace.name();
      for (int n = 0; n < trace.x().length; n++) {
        rows.add(row(name, trace.x()[n], trace.y()[n], null));
      }
    }
    labels.forEach(label -> rows.add(row(label.text(), label.x(), label.y(), null)));
    for (int i = 0; i < levels.length; i++) {
      for (int n = 0; n < levels[i].length; n++) {
        rows.add(row(title, x.cell(i, levels.length), y.cell(n, levels[i].length), levels[i][n]));
      }
    }
    return Csv.text(rows);
  }

  private List<Object> row(Object... cells) {
    return Arrays.stream(cells, 0, colours == null ? 3 : 4)
        .map(cell -> cell instanceof Double value && value.isNaN() ? null : cell)
        .toList();
  }

  /** Returns the title and axes in words, for readers who cannot see the picture. */
  @Override
  public String toString() {
    return title + ". " + (y.title().isEmpty() ? "" : y.title() + " against ") + x.title() + ".";
  }
}
