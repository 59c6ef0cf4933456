package dev.bleplab.pulse;

import java.util.concurrent.ConcurrentHashMap;

/**
 * An alias-reducing pulse, which may suit itself to the sample rate. See {@link Pulses} for the
 * built-in ones and {@link Kernel} to make your own.
 */
@FunctionalInterface
public interface Pulse {
  /** Returns the table that an oscillator runs at {@code rate} Hz. */
  PulseTable at(double rate);

  /** Returns the same shape in a table of {@code phases} rows per sample. */
  default Pulse tabulated(int phases, Interpolation interpolation) {
    PulseTable.requirePhases(phases);
    return cached(rate -> at(rate).retabulated(phases, interpolation));
  }

  /** Returns the same pulse, with the DC that its area gives a saw taken out again. */
  default Pulse dcCompensated() {
    return cached(rate -> at(rate).compensated());
  }

  /**
   * Returns a pulse that asks {@code costly} once per rate, and refuses a rate that is not
   * positive.
   */
  static Pulse cached(Pulse costly) {
    var tables = new ConcurrentHashMap<Double, PulseTable>();
    return rate -> {
      if (!(rate > 0 && Double.isFinite(rate))) {
        throw new IllegalArgumentException("the rate must be a positive number of Hz, not " + rate);
      }
      return tables.computeIfAbsent(rate, costly::at);
    };
  }
}
