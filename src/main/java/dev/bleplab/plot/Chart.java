package dev.bleplab.plot;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A figure with two axes. Immutable. Its title and legend are left out of the picture, for a page
 * to set as text that wraps and can be read aloud.
 *
 * <pre>{@code
 * Chart.of("A step", Axis.linear("Time (samples)"), Axis.linear("Level"))
 *     .curve("bspline:4", -2, 2, Pulses.bspline(4)::step)
 *     .png(600, 300)
 * }</pre>
 */
public final class Chart {
  final Axis x;
  final Axis y;
  final List<Trace> traces;
  final List<Layer> under;
  final List<Label> labels;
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

  private Chart(
      String title, Axis x, Axis y, List<Trace> traces, List<Layer> under, List<Label> labels) {
    this.title = title;
    this.x = x;
    this.y = y;
    this.traces = traces;
    this.under = under;
    this.labels = labels;
  }

  /** Returns an empty chart. */
  public static Chart of(String title, Axis x, Axis y) {
    return new Chart(title, x, y, List.of(), List.of(), List.of());
  }

  /** Adds a trace, on top of the others. */
  public Chart with(Trace trace) {
    Trace inked = trace.ink == null ? trace.in(Ink.series(traces.size())) : trace;
    return new Chart(
        title, x, y, Stream.concat(traces.stream(), Stream.of(inked)).toList(), under, labels);
  }

  /** Adds the graph of a function, as a line with a place in the legend. */
  public Chart curve(String name, double from, double to, DoubleUnaryOperator function) {
    return with(Trace.curve(Trace.Style.LINE, from, to, function).named(name));
  }

  /** Greys out a stretch of the x axis. */
  public Chart shaded(double from, double to) {
    return on(Layer.shade(from, to));
  }

  /** Names points. Each name goes where it covers no other name or named point. */
  public Chart labelled(List<Label> names) {
    return new Chart(title, x, y, traces, under, List.copyOf(names));
  }

  Chart on(Layer backdrop) {
    return new Chart(
        title, x, y, traces, Stream.concat(under.stream(), Stream.of(backdrop)).toList(), labels);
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
   * Returns a PNG with twice these pixels each way, to stay sharp on dense screens and paper. Each
   * side is from 50 to 4000. Drawing needs one installed font, but no display.
   */
  public byte[] png(int width, int height) {
    return Png.encode(image(width, height));
  }

  BufferedImage image(int width, int height) {
    Axis across = x.fittedTo(traces.stream().flatMapToDouble(trace -> Arrays.stream(trace.x)));
    Axis up = y.fittedTo(traces.stream().flatMapToDouble(trace -> Arrays.stream(trace.y)));
    return new Painter(new Chart(title, across, up, traces, under, labels), width, height).paint();
  }

  @Override
  public String toString() {
    return "Chart[" + title + "]";
  }
}
