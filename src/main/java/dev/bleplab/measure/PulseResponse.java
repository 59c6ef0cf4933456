package dev.bleplab.measure;

import dev.bleplab.measure.internal.prediction.TableResponse;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.PulseTable;

/**
 * The gain of a table's kernel at any frequency: what {@link Kernel#gain} gives, but tabulated, for
 * callers that need it many thousands of times. Immutable.
 *
 * <pre>{@code
 * PulseResponse response = PulseResponse.of(Designs.optimal().at(48_000));
 * double at30kHz = response.gain(30_000 / 48_000.0); // what folds to 18 kHz
 * }</pre>
 */
public final class PulseResponse {
  private final TableResponse response;

  private PulseResponse(PulseTable table) {
    response = TableResponse.of(table);
  }

  /** Returns the response of {@code table}, which is worked out once. */
  public static PulseResponse of(PulseTable table) {
    return new PulseResponse(table);
  }

  /**
   * Returns the gain as a ratio of amplitudes, where 1 leaves a harmonic as it is.
   *
   * @param frequency in cycles per sample, so that Nyquist is 0.5; it may be far higher
   */
  public double gain(double frequency) {
    return response.gain(frequency);
  }
}
