package dev.bleplab.osc;

import dev.bleplab.osc.internal.wave.ControlLimits;
import dev.bleplab.pulse.Pulse;
import java.util.Optional;

/** A named way to turn a {@link Tone} into samples: a pulse on the core, or a rival technique. */
public interface Method {
  /** Returns the name that tables and figures show. */
  String name();

  /**
   * Starts the tone.
   *
   * @throws UnsupportedToneException if this method cannot make it
   */
  Generator open(Tone tone, double rate);

  /** Returns the pulse, when the method is just that pulse in the edge buffer. */
  default Optional<Pulse> pulse() {
    return Optional.empty();
  }

  /** Returns the patent's method: {@code pulse} added at each edge, through the edge buffer. */
  static Method of(String name, Pulse pulse) {
    return new NamedMethod(name, Optional.of(pulse), (tone, rate) -> tone.oscillator(pulse, rate));
  }

  /**
   * Returns the bufferless saw of the patent's Figs. 11 and 12. It has no latency, lies half a
   * cycle from the buffered saw, and equals it up to a pitch of {@code gain} × rate ÷ taps. A gain
   * above 1 narrows the edge and a gain below 1 widens it.
   */
  static Method edgeTable(String name, Pulse pulse, double gain) {
    ControlLimits.within("the edge table's gain", gain, 1e-3, 1e3);
    return new NamedMethod(
        name,
        Optional.empty(),
        (tone, rate) -> new EdgeTableSaw(tone, pulse.at(ControlLimits.rate(rate)), rate, gain));
  }

  /** Returns the pulse wave of the patent's Fig. 13: two saws, a width apart, and so free of DC. */
  static Method twoSaws(String name, Pulse pulse) {
    return new NamedMethod(
        name,
        Optional.empty(),
        (tone, rate) -> new TwoSawPulse(tone, pulse.at(ControlLimits.rate(rate)), rate));
  }
}
