package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.osc.Signal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How much one steady tone aliases. Immutable.
 *
 * <p>Powers are counted within the band, and given in dB against the power of the harmonics. A
 * signal that is silent, too short, noise or a chord is refused with an {@link
 * IllegalArgumentException} that says so. Look at {@link #aliasesVisible} before trusting a good
 * figure.
 */
public final class Aliasing {
  private static final double LEAST_RATIO = 1e-35;

  private final Signal signal;
  private final Signal offHarmonics;
  private final MeterOptions options;
  private final Visibility visibility;
  private final List<Partial> harmonics;
  private final List<Partial> aliases;
  private final List<String> warnings;
  private final Remainder remainder;
  private final Spectrum.Line worst;
  private final double harmonicPower;
  private final double offPower;
  private final double aliasPower;
  private final double floorPower;
  private final double dc;

  /** What the lines between the harmonics turned out to be. */
  public enum Verdict {
    /** Lines stand above the noise just where harmonics above Nyquist fold to. */
    ALIASED,
    /** There are none: what lies off the harmonics is noise, hum, jitter or stray lines. */
    NONE_FOUND,
    /** Any aliases would lie too close to the harmonics to be seen. */
    HIDDEN
  }

  private Aliasing(Signal signal, MeterOptions options) {
    var meter = new Meter(signal, options);
    this.signal = signal;
    offHarmonics = Signal.of(meter.fit.residual, signal.rate());
    this.options = options;
    visibility = meter.visibility;
    harmonics = meter.harmonics;
    aliases = meter.aliases;
    warnings = List.copyOf(meter.warnings);
    remainder = meter.remainder;
    worst = meter.worst;
    harmonicPower = meter.harmonicPower;
    offPower = meter.offPower;
    aliasPower = meter.aliasPower;
    floorPower = meter.floorPower;
    dc = meter.fit.dc();
  }

  /** Measures the whole signal as one tone, finding its pitch. */
  public static Aliasing of(Signal signal) {
    return of(signal, MeterOptions.defaults());
  }

  /** Measures the whole signal as one tone of about this pitch. */
  public static Aliasing of(Signal signal, double f0Hz) {
    return of(signal, MeterOptions.defaults().withF0(f0Hz));
  }

  /** Measures the whole signal as one tone. */
  public static Aliasing of(Signal signal, MeterOptions options) {
    return new Aliasing(signal, options);
  }

  /** Returns the pitch. */
  public double f0Hz() {
    return visibility.folding().f0Hz();
  }

  /** Returns the alias-to-signal ratio: all the power off the harmonics, whatever its cause. */
  public double asrDb() {
    return db(offPower);
  }

  /** Returns the strongest line off the harmonics, against the strongest harmonic. */
  public double worstAliasDb() {
    double strongest = harmonics.stream().mapToDouble(Partial::power).max().orElseThrow();
    return db(worst.power() * harmonicPower / strongest);
  }

  /** Returns the frequency of the strongest line off the harmonics. */
  public double worstAliasHz() {
    return worst.hz();
  }

  /** Returns that line as an alias, with the harmonic it came from; empty if it is not one. */
  public Optional<Partial> worstAlias() {
    double nearHz = 2 * signal.rate() / visibility.length();
    return aliases.stream()
        .filter(alias -> Math.abs(alias.hz() - worst.hz()) < nearHz)
        .max(Comparator.comparingDouble(Partial::amplitude));
  }

  /**
   * Computes the worst droop in the band, where the ideal wave is known: it was named in the
   * options, or the signal was rendered from a periodic tone.
   */
  public Optional<Droop> droop() {
    var comparison = new IdealComparison(harmonics, f0Hz());
    if (options.ideal().isPresent()) {
      return AnalogSpectrum.of(options.ideal().get(), signal.rate())
          .flatMap(ideal -> comparison.withShape(ideal, options.f0Hz().isPresent()));
    }
    return signal
        .tone()
        .flatMap(tone -> AnalogSpectrum.of(tone, signal.rate()))
        .flatMap(comparison::withSource);
  }

  /** Returns the mean, weighted by the window. */
  public double dc() {
    return dc;
  }

  /** Returns the part of the ASR that is on the lines of {@link #aliases}, if there are any. */
  public OptionalDouble aliasDb() {
    return dbIfAny(aliasPower);
  }

  /** Returns the part of the ASR that is mains hum, if there is any. */
  public OptionalDouble humDb() {
    return dbIfAny(remainder.hum());
  }

  /** Returns the part of the ASR that is in skirts around the harmonics, if there are any. */
  public OptionalDouble jitterDb() {
    return dbIfAny(remainder.jitter());
  }

  /** Returns the part of the ASR that is in other lines, which no harmonic is known to fold to. */
  public OptionalDouble strayDb() {
    return dbIfAny(remainder.strayPower());
  }

  /** Returns the rest of the ASR: noise, and aliases too faint to pick out. */
  public double noiseDb() {
    return db(remainder.noise());
  }

  /** Returns the ASR that the rounding of the samples gives by itself; −220 dB at the least. */
  public double floorDb() {
    return db(floorPower);
  }

  /** Says whether aliases were found. */
  public Verdict verdict() {
    if (!aliasesVisible()) {
      return Verdict.HIDDEN;
    }
    return aliases.isEmpty() ? Verdict.NONE_FOUND : Verdict.ALIASED;
  }

  /** Returns false if aliases would hide under the harmonics: the ASR is then a lower bound. */
  public boolean aliasesVisible() {
    return visibility.showsFirstImage();
  }

  /** Returns every harmonic in the band, lowest first. */
  public List<Partial> harmonics() {
    return harmonics;
  }

  /** Returns the aliases found in the band, in order of the harmonic that each came from. */
  public List<Partial> aliases() {
    return aliases;
  }

  /** Returns the mask that the harmonics make at the playback level. */
  public Masking masking() {
    return Masking.of(harmonics, options.playbackDbSpl());
  }

  /** Returns how far below the mask the most exposed alias is: negative if it can be heard. */
  public OptionalDouble maskMarginDb() {
    Masking masking = masking();
    return aliases.stream().mapToDouble(alias -> -masking.excessDb(alias)).min();
  }

  /** Returns the aliases above the mask, the most exposed first. */
  public List<Partial> audibleAliases() {
    Masking masking = masking();
    return aliases.stream()
        .filter(alias -> masking.excessDb(alias) > 0)
        .sorted(Comparator.comparingDouble(masking::excessDb).reversed())
        .toList();
  }

  /** Returns what a reader of the figures should know, one line each. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the signal that was measured. */
  public Signal signal() {
    return signal;
  }

  /** Returns the signal with its harmonics and DC taken out: the aliases and noise alone. */
  public Signal offHarmonics() {
    return offHarmonics;
  }

  /** Computes the signal's spectrum, for plotting. */
  public Spectrum spectrum() {
    return Spectrum.of(signal);
  }

  List<Spectrum.Line> strays() {
    return remainder.strays();
  }

  Visibility visibility() {
    return visibility;
  }

  private double db(double power) {
    return 10 * Math.log10(Math.max(LEAST_RATIO, power / harmonicPower));
  }

  private OptionalDouble dbIfAny(double power) {
    return power > 0 ? OptionalDouble.of(db(power)) : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    return Numbers.format(
        "Aliasing[%s, %s, ASR %.1f dB, worst line %.1f dB at %.1f Hz, DC %.2g%s]",
        Numbers.hz(f0Hz()),
        verdict(),
        asrDb(),
        worstAliasDb(),
        worstAliasHz(),
        dc,
        warnings.isEmpty() ? "" : ", " + String.join("; ", warnings));
  }
}
