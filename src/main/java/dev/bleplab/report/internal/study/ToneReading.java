package dev.bleplab.report.internal.study;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import java.util.List;
import java.util.Optional;

/**
 * What the meter made of one tone.
 *
 * @param refusal why there is no result, if there is none
 * @param gap the same in a word or two, or why the result has no figures to show
 */
public record ToneReading(Optional<Aliasing> result, String refusal, String gap) {
  public static final String HIDDEN = "hidden";
  public static final double BAND_BOTTOM_HZ = 20;
  public static final double BAND_TOP_HZ = 20_000;

  /** With this many cycles, the meter parts lines that are a twentieth of the pitch apart. */
  private static final int CYCLES = 96;

  /** A rendered tone's pitch is known, so a reading further from it than this share is false. */
  private static final double SAME_PITCH = 1e-3;

  /** A method that is not a pulse may have an integrator, whose start is not aliasing. */
  private static final double SETTLING_SECONDS = 0.75;

  public static ToneReading of(Aliasing tone) {
    return new ToneReading(Optional.of(tone), "", tone.aliasesVisible() ? "" : HIDDEN);
  }

  /** How far up a figure goes: a little past the band, if the rate allows. */
  public static double shownHz(double rate) {
    return Math.min(rate / 2, 1.2 * BAND_TOP_HZ);
  }

  /** Measures at least so many samples, and more if the pitch is low. */
  static ToneReading of(Method method, Tone tone, double rate, double samples) {
    return of(method, tone, rate, samples, CYCLES);
  }

  static ToneReading of(Method method, Tone tone, double rate, double samples, int cycles) {
    try {
      double f0Hz =
          tone.isModulated() || !tone.isSingle()
              ? AnalogSpectrum.of(tone, rate)
                  .orElseThrow(() -> new IllegalArgumentException("the tone does not repeat"))
                  .f0Hz()
              : Math.abs(tone.frequencyHz());
      boolean settles = method.pulse().isEmpty() && tone.sync().isEmpty();
      int start = settles ? (int) (SETTLING_SECONDS * rate) : 0;
      double length = Math.max(samples, cycles * rate / Math.max(BAND_BOTTOM_HZ, f0Hz));
      Signal signal = tone.render(method, rate, (start + length) / rate);
      Aliasing result = Aliasing.of(signal.slice(start, signal.length()), f0Hz);
      if (Math.abs(Math.IEEEremainder(result.f0Hz() / f0Hz, 1)) > SAME_PITCH) {
        throw new IllegalArgumentException("the meter took its aliases for another pitch");
      }
      return of(result);
    } catch (UnsupportedToneException e) {
      return new ToneReading(Optional.empty(), e.getMessage(), "cannot make it");
    } catch (IllegalArgumentException e) {
      return new ToneReading(Optional.empty(), "not measured: " + e.getMessage(), "not measured");
    }
  }

  /** The result, unless its aliases are hidden and its figures therefore too good. */
  public Optional<Aliasing> trusted() {
    return result.filter(Aliasing::aliasesVisible);
  }

  public double asrDb() {
    return trusted().map(Aliasing::asrDb).orElse(Double.NaN);
  }

  public double dc() {
    return result.map(Aliasing::dc).orElse(Double.NaN);
  }

  public List<String> warnings() {
    return result.map(Aliasing::warnings).orElseGet(() -> List.of(refusal));
  }
}
