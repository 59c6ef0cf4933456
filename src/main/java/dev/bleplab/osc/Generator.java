package dev.bleplab.osc;

/**
 * A running tone, by any {@link Method}. It allocates nothing, and gives the same samples whatever
 * the block size. One thread at a time may use it. A setter takes effect at the next sample; given
 * a value out of range it throws {@link IllegalArgumentException} and changes nothing.
 */
public interface Generator {
  /** Overwrites {@code count} samples of {@code out}, from {@code offset}. */
  void process(double[] out, int offset, int count);

  /** Returns how many samples the output lags behind the controls. */
  int latency();

  /** Sets the pitch. */
  void setFrequency(double hz);

  /** Sets the width, or a wavetable's position, from 0 to 1. */
  void setWidth(double width);

  /** Sets the slave's frequency over the master's, and switches sync on if the tone had none. */
  void setSyncRatio(double ratio);

  /** Drops {@link #latency()} samples, so that a new generator's next sample is time 0. */
  default void skipLatency() {
    process(new double[latency()], 0, latency());
  }
}
