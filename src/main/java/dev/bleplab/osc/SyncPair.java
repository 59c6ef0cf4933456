package dev.bleplab.osc;

import dev.bleplab.osc.internal.wave.ControlLimits;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;

/**
 * Both outputs of a synced tone, each band-limited (the patent's Fig. 5). They may share a pulse or
 * have one each; the shorter is delayed to match. Give both the same controls and they stay locked.
 *
 * @param master the oscillator at the tone's pitch
 * @param slave the oscillator at the sync ratio times that
 */
public record SyncPair(Oscillator master, Oscillator slave) {
  /** Starts both outputs of {@code tone}, with the same latency. */
  public static SyncPair of(Tone tone, Pulse masterPulse, Pulse slavePulse, double rate) {
    tone.requireConsistent(true);
    PulseTable masterTable = masterPulse.at(ControlLimits.rate(rate));
    PulseTable slaveTable = slavePulse.at(rate);
    int latency = Math.max(masterTable.latency(), slaveTable.latency());
    return new SyncPair(
        new Oscillator(tone, masterTable, rate, latency, true),
        new Oscillator(tone, slaveTable, rate, latency, false));
  }
}
