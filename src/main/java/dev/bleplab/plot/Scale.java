package dev.bleplab.plot;

import dev.bleplab.internal.text.Text;
import java.util.DoubleSummaryStatistics;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/**
 * Maps an axis's values to the coordinates that XChart is given, and labels its ticks. XChart has
 * no axis of octaves and rounds ticks to ten decimal places, so it always gets a linear axis: of
 * octaves, of decades, or of a power of ten that makes the span 1 to 10.
 */
final class Scale {
  final double start;
  final double end;
  final TreeSet<Double> ticks = new TreeSet<>();

  private final boolean logarithmic;
  private final double unit;
  private final double base;

  Scale(Axis given, DoubleStream data) {
    logarithmic = given.logarithmic();
    Axis axis = Double.isNaN(given.from()) ? fitted(given, data) : given;
    // Octaves in the audio band count from 1 kHz: 125, 250, 500, 1k. Below it they are not round.
    boolean isAudio = axis.to() >= 250;
    double power = Math.floor(Math.log10(axis.to() - axis.from()));
    unit = logarithmic ? (isAudio ? 1000 : 1) : Math.pow(10, power);
    base = (isAudio && axis.from() < 10) || axis.to() > 1e4 * axis.from() ? 10 : 2;
    // Without this slack, XChart may round away a tick on the very end.
    double slack = 1e-6 * (exact(axis.to()) - exact(axis.from()));
    start = exact(axis.from()) - slack;
    end = exact(axis.to()) + slack;
  }

  private Axis fitted(Axis axis, DoubleStream data) {
    DoubleSummaryStatistics seen =
        data.map(it -> logarithmic ? Math.log(it) : it)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = seen.getCount() == 0 ? 0 : seen.getMin();
    double high = seen.getCount() == 0 ? 1 : seen.getMax();
    boolean isFlat = axis.least() == 0 && high - low <= 1e-9 * Math.abs(high);
    double span = isFlat ? Math.max(10, Math.abs(high)) : high - low;
    double margin = Math.max(span / 20, (axis.least() - span) / 2);
    return logarithmic
        ? axis.range(Math.exp(low - margin), Math.exp(high + margin))
        : axis.range(low - margin, high + margin);
  }

  private double exact(double value) {
    return logarithmic ? Math.log(value / unit) / Math.log(base) : value / unit;
  }

  /** Returns a coordinate or NaN. It stays near the axis, as Java2D is slow with distant points. */
  double at(double value) {
    double reach = 9 * (end - start);
    double near = Math.max(start - reach, Math.min(end + reach, exact(value)));
    return Double.isFinite(exact(value)) ? near : Double.NaN;
  }

  double share(double coordinate) {
    return (coordinate - start) / (end - start);
  }

  /** The distance between ticks to ask for: a whole octave or decade, if the axis has several. */
  int tickSpacing(int least, int length) {
    return Math.max(least, logarithmic && end - start >= 2 ? (int) (length / (end - start)) : 0);
  }

  /** Labels a tick and keeps it. XChart tries sets of rising ticks, and draws the last set. */
  String keep(double tick) {
    if (ticks.ceiling(tick) != null) {
      ticks.clear();
    }
    ticks.add(tick);
    return label(tick);
  }

  String label(double tick) {
    double value = unit * (logarithmic ? Math.pow(base, tick) : tick);
    // Each tick needs a label of its own, however narrow the axis.
    int digits = logarithmic ? 3 + (int) Math.max(0, Math.ceil(-Math.log10(end - start))) : 12;
    boolean inThousands = logarithmic && value >= 1000 && value < 1e6;
    return Text.significant(inThousands ? value / 1000 : value, digits) + (inThousands ? "k" : "");
  }
}
