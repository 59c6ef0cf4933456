package dev.bleplab.plot;

import dev.bleplab.internal.text.Numbers;
import java.math.BigDecimal;

/**
 * Turns an axis's values into the coordinates that XChart is given, and its ticks back into labels.
 * XChart cannot label a logarithmic axis in any way but its own, so each one is drawn as an even
 * axis of octaves, or of decades if it is wide.
 */
record Ruler(Axis axis) {
  private static final double MOST_DECADES_IN_OCTAVES = 4;

  /** Octaves count from 1 kHz on an axis that reaches this far: 125, 250, 500, 1k. */
  private static final double AUDIO_HZ = 250;

  /** XChart leaves out a tick that lies on the very end of an axis. */
  private static final double SLACK = 1e-6;

  double at(double value) {
    return axis.logarithmic ? Math.log(value / origin()) / Math.log(base()) : value / unit();
  }

  /** As {@link #at}, but held near the axis: Java2D is slow with points far outside a picture. */
  double near(double value) {
    double reach = 9 * span();
    return axis.canShow(value)
        ? Math.max(start() - reach, Math.min(end() + reach, at(value)))
        : Double.NaN;
  }

  double start() {
    return at(axis.from) - SLACK * span();
  }

  double end() {
    return at(axis.to) + SLACK * span();
  }

  double span() {
    return at(axis.to) - at(axis.from);
  }

  /** The distance between ticks to ask for: a whole octave or decade, if the axis has several. */
  int tickSpacing(int least, int length) {
    return axis.logarithmic && span() >= 2 ? Math.max(least, (int) (length / span())) : least;
  }

  String label(double coordinate) {
    double value = axis.logarithmic ? origin() * Math.pow(base(), coordinate) : coordinate * unit();
    // Each tick needs a label of its own, however narrow the axis.
    int digits = axis.logarithmic ? 3 + (int) Math.max(0, Math.ceil(-Math.log10(span()))) : 12;
    BigDecimal rounded = Numbers.significant(value, digits);
    if (axis.logarithmic && rounded.doubleValue() >= 1000 && value < 1e6) {
      return rounded.movePointLeft(3).stripTrailingZeros().toPlainString() + "k";
    }
    boolean plain = value == 0 || (Math.abs(value) > 9e-5 && Math.abs(value) < 1e7);
    return (plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e'))
        .replace('-', '−');
  }

  /**
   * XChart rounds its ticks to ten decimal places, so every even axis is scaled to span 1 to 10.
   */
  private double unit() {
    return Math.pow(10, Math.floor(Math.log10(axis.to - axis.from)));
  }

  private double base() {
    // Octaves down from 1 kHz stop being round numbers below the audio band.
    boolean belowAudio = origin() > 1 && axis.from < 10;
    return belowAudio || Math.log10(axis.to / axis.from) > MOST_DECADES_IN_OCTAVES ? 10 : 2;
  }

  private double origin() {
    return axis.to >= AUDIO_HZ ? 1000 : 1;
  }
}
