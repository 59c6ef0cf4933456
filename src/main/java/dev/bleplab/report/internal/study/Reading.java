package dev.bleplab.report.internal.study;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import java.util.List;
import java.util.Optional;

/**
 * What the meter made of one tone.
 *
 * @param gap why there is no ASR, in a word or two; empty if there is one
 * @param cause why there is no measurement, in full; empty if there is one
 */
public record Reading(Optional<Aliasing> tone, String gap, String cause) {
  /** With this many cycles, the meter separates lines that are a twentieth of the pitch apart. */
  static final int CYCLES = 96;

  /** A method that is not a pulse may have an integrator, which takes this long to settle. */
  private static final double SETTLING_SECONDS = 0.75;

  public static Reading of(Aliasing tone) {
    return new Reading(Optional.of(tone), tone.aliasesVisible() ? "" : "hidden", "");
  }

  /** Renders and measures a tone for at least so many seconds, and longer if the pitch is low. */
  static Reading of(Method method, Tone tone, double rate, double seconds, MeterOptions meter) {
    double f0Hz = repeatHz(tone, rate);
    if (f0Hz == 0) {
      return unmeasured("the tone does not repeat");
    }
    double skipped = method.pulse().isEmpty() && tone.sync().isEmpty() ? SETTLING_SECONDS : 0;
    double length = Math.max(seconds, CYCLES / Math.max(Pitches.BAND_BOTTOM_HZ, f0Hz));
    Signal signal;
    try {
      signal = tone.render(method, rate, skipped + length);
    } catch (IllegalArgumentException e) {
      // The method lacks this kind of tone, or the tone is past the oscillator's limits.
      return new Reading(Optional.empty(), "cannot make it", e.getMessage());
    }
    try {
      Aliasing read =
          Aliasing.of(signal.slice((int) (skipped * rate), signal.length()), meter.withF0(f0Hz));
      boolean isInTune = Math.abs(Math.IEEEremainder(read.f0Hz() / f0Hz, 1)) <= 1e-3;
      return isInTune ? of(read) : unmeasured("the meter took its aliases for another pitch");
    } catch (UnmeasurableException e) {
      return unmeasured(e.getMessage());
    }
  }

  /** Returns how often a tone repeats, or 0 if it does not. */
  static double repeatHz(Tone tone, double rate) {
    return tone.isModulated() || !tone.isSingle()
        ? AnalogSpectrum.of(tone, rate).map(AnalogSpectrum::f0Hz).orElse(0.0)
        : Math.abs(tone.frequencyHz());
  }

  /** Says whether a note's answer is the meter's. If takes overruled it, its spectrum misleads. */
  public static boolean agrees(Aliasing tone, Result note) {
    return Double.compare(tone.aliasDb().orElse(Double.NaN), note.aliasDb()) == 0;
  }

  private static Reading unmeasured(String cause) {
    return new Reading(Optional.empty(), "not measured", "not measured: " + cause);
  }

  /** Returns the measurement, unless hidden aliases make its figures too good. */
  public Optional<Aliasing> trusted() {
    return tone.filter(Aliasing::aliasesVisible);
  }

  public double asrDb() {
    return trusted().map(Aliasing::asrDb).orElse(Double.NaN);
  }

  Result result(String name, double rate) {
    return tone.map(it -> Result.of(name, Place.at(rate), it, Detail.USUAL_LINES))
        .orElseGet(() -> Result.of(name, Place.at(rate)).warned(List.of(cause)));
  }
}
