package dev.bleplab.measure;

import dev.bleplab.osc.Signal;

/** One channel of a recording that may be too long to hold in memory. */
public interface Track {
  /** Returns the sample rate in Hz. */
  double rate();

  /** Returns the number of samples. */
  long length();

  /** Returns {@code count} samples from index {@code from}. Several threads may call at once. */
  double[] read(long from, int count);

  /** Returns a view of a signal. */
  static Track of(Signal signal) {
    return new Track() {
      @Override
      public double rate() {
        return signal.rate();
      }

      @Override
      public long length() {
        return signal.length();
      }

      @Override
      public double[] read(long from, int count) {
        return signal.slice((int) from, (int) from + count).samples();
      }
    };
  }
}
