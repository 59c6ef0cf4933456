package dev.bleplab.osc;

import dev.bleplab.pulse.PulseTable;

/** Which accumulator an oscillator listens to, through which waveform, and how late. */
record Wiring(Waveform waveform, boolean hearsMaster, boolean lagsByWidth, int latency) {
  static Wiring of(Tone tone, PulseTable table) {
    return new Wiring(
        tone.octavesDown > 0 ? BreakpointWave.SQUARE : tone.waveform,
        tone.sync != null && tone.sync.hearsMaster(),
        false,
        table.latency());
  }

  Wiring asSaw(boolean lagging) {
    return new Wiring(Waveform.saw(), hearsMaster, lagging, latency);
  }
}
