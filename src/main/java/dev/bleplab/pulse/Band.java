package dev.bleplab.pulse;

/** The band that a pulse keeps flat and free of aliases. */
@FunctionalInterface
public interface Band {
  /**
   * Up to 20 kHz. Below 44.1 kHz the flat part keeps the share of the rate that it has there, while
   * all that can be heard is kept free of aliases. Above 400 kHz, where the signal is no longer
   * audio, the band keeps the share that it has at 48 kHz.
   */
  Band AUDIO =
      new Band() {
        @Override
        public double edge(double rate) {
          return Math.min(cleanEdge(rate), cleanEdge(44_100));
        }

        @Override
        public double cleanEdge(double rate) {
          return Math.min(0.5, 20_000 / (rate > 400_000 ? 48_000 : rate));
        }
      };

  /** Returns the top of the flat part, in cycles per sample, at {@code rate} Hz. */
  double edge(double rate);

  /** Returns the top of the part that is free of aliases: from {@link #edge} to 0.5. */
  default double cleanEdge(double rate) {
    return edge(rate);
  }

  /** Returns the band from 0 to {@code hz}, which must lie below Nyquist. */
  static Band upTo(double hz) {
    if (!(hz > 0)) {
      throw new IllegalArgumentException("the band must be above 0 Hz, not " + hz);
    }
    return rate -> {
      if (!(hz < rate / 2)) {
        throw new IllegalArgumentException(
            "a band of " + hz + " Hz must lie below Nyquist, " + rate / 2 + " Hz");
      }
      return hz / rate;
    };
  }
}
