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
 * @param refusal why there is no measurement, if there is none
 */
public record ToneReading(Optional<Aliasing> tone, double rate, Optional<Refusal> refusal) {
  public static final double BAND_BOTTOM_HZ = 20;
  public static final double BAND_TOP_HZ = 20_000;

  /** With this many cycles, the meter parts lines that are a twentieth of the pitch apart. */
  static final int CYCLES = 96;

  /** A rendered tone's pitch is known, so a reading further from it than this share is false. */
  private static final double SAME_PITCH = 1e-3;

  /** A method that is not a pulse may have an integrator, whose start is not aliasing. */
  private static final double SETTLING_SECONDS = 0.75;

  /** Why a tone has no measurement: in a few words for a table, and in full. */
  public record Refusal(String brief, String cause) {}

  public static ToneReading of(Aliasing tone) {
    return new ToneReading(Optional.of(tone), tone.signal().rate(), Optional.empty());
  }

  /** How far up a figure goes: a little past the band, if the rate allows. */
  public static double shownHz(double rate) {
    return Math.min(rate / 2, 1.2 * BAND_TOP_HZ);
  }

  /** Measures at least so many samples, and more if the pitch is low. */
  static ToneReading of(Method method, Tone tone, double rate, double samples, MeterOptions meter) {
    return of(method, tone, rate, samples, meter, CYCLES);
  }

  static ToneReading of(
      Method method, Tone tone, double rate, double samples, MeterOptions meter, int cycles) {
    double f0Hz;
    Signal signal;
    try {
      f0Hz =
          tone.isModulated() || !tone.isSingle()
              ? AnalogSpectrum.of(tone, rate).map(AnalogSpectrum::f0Hz).orElse(0.0)
              : Math.abs(tone.frequencyHz());
      int start =
          method.pulse().isEmpty() && tone.sync().isEmpty() ? (int) (SETTLING_SECONDS * rate) : 0;
      if (f0Hz == 0) {
        return unmeasured(rate, "the tone does not repeat");
      }
      double length = Math.max(samples, cycles * rate / Math.max(BAND_BOTTOM_HZ, f0Hz));
      signal = tone.render(method, rate, (start + length) / rate);
      signal = signal.slice(start, signal.length());
    } catch (IllegalArgumentException e) {
      // The method lacks this kind of tone, or the tone is past the oscillator's limits.
      return new ToneReading(
          Optional.empty(), rate, Optional.of(new Refusal("cannot make it", e.getMessage())));
    }
    try {
      Aliasing measured = Aliasing.of(signal, meter.withF0(f0Hz));
      return Math.abs(Math.IEEEremainder(measured.f0Hz() / f0Hz, 1)) > SAME_PITCH
          ? unmeasured(rate, "the meter took its aliases for another pitch")
          : of(measured);
    } catch (UnmeasurableException e) {
      return unmeasured(rate, e.getMessage());
    }
  }

  private static ToneReading unmeasured(double rate, String cause) {
    return new ToneReading(
        Optional.empty(), rate, Optional.of(new Refusal("not measured", "not measured: " + cause)));
  }

  /** The measurement, unless its aliases are hidden and its figures therefore too good. */
  public Optional<Aliasing> trusted() {
    return tone.filter(Aliasing::aliasesVisible);
  }

  public double asrDb() {
    return trusted().map(Aliasing::asrDb).orElse(Double.NaN);
  }

  /** Why there is no ASR, in a word or two; empty if there is one. */
  public String gap() {
    return refusal.map(Refusal::brief).orElse(trusted().isEmpty() ? "hidden" : "");
  }

  public Result result(String name) {
    return tone.map(it -> Result.of(name, Place.at(rate), it, Detail.USUAL_LINES))
        .orElseGet(
            () -> Result.of(name, Place.at(rate)).warned(List.of(refusal.orElseThrow().cause())));
  }
}
