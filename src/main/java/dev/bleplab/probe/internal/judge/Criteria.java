package dev.bleplab.probe.internal.judge;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How each case is measured, and what it must meet.
 *
 * @param ideal the wave to show droop against
 * @param transpose the semitones by which the subject is meant to sound above its key
 * @param channel the one channel to judge, counted from 1; empty for all that sound
 */
public record Criteria(
    MeterOptions meter,
    Optional<Gate> gate,
    Optional<Tone> ideal,
    double transpose,
    double maxCents,
    OptionalInt channel) {
  /** Returns the pitch at which a pitch that was asked for should sound. */
  public double expectedHz(double askedHz) {
    return askedHz * Keys.toRatio(100 * transpose);
  }
}
