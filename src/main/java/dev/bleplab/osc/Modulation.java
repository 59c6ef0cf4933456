package dev.bleplab.osc;

/**
 * Per-sample control signals for {@link Oscillator#process(double[], int, int, Modulation)}. It
 * holds your arrays, not copies: refill them for each block, at the same indexes as the output. A
 * control whose array is null keeps its last value.
 */
public final class Modulation {
  static final Modulation NONE = new Modulation();

  double[] frequencyHz;
  double[] syncRatio;
  double[] width;
  double[] phaseOffset;
  double[] syncInput;

  /** Starts with no signals. */
  public Modulation() {}

  /** Sets the pitch, which may pass through zero. */
  public Modulation frequencyHz(double[] values) {
    frequencyHz = values;
    return this;
  }

  /** Sets the slave's frequency over the master's. It switches sync on if the tone had none. */
  public Modulation syncRatio(double[] values) {
    syncRatio = values;
    return this;
  }

  /** Sets the width, from −1 to 2. Outside 0..1 a pulse is constant, as a comparator's would be. */
  public Modulation width(double[] values) {
    width = values;
    return this;
  }

  /** Sets a wavetable's position, which is the width by another name. It stops at 0 and 1. */
  public Modulation position(double[] values) {
    return width(values);
  }

  /** Sets the cycles, within ±16, that are added to the heard oscillator's phase. */
  public Modulation phaseOffset(double[] values) {
    phaseOffset = values;
    return this;
  }

  /**
   * Sets the audio whose rising crossings reset a slave with {@link Sync.Direction#EXTERNAL}. It
   * acts {@link Sync#lookahead()} samples late.
   */
  public Modulation syncInput(double[] values) {
    syncInput = values;
    return this;
  }

  void requireLength(int end) {
    require(frequencyHz, end, "frequencyHz");
    require(syncRatio, end, "syncRatio");
    require(width, end, "width");
    require(phaseOffset, end, "phaseOffset");
    require(syncInput, end, "syncInput");
  }

  private static void require(double[] values, int end, String name) {
    if (values != null && values.length < end) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " values, but the block ends at " + end);
    }
  }
}
