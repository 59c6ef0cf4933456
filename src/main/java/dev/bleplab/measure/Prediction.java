package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What a pulse makes of a periodic tone, worked out without rendering: harmonic k of the analog
 * waveform is scaled by the gain of the pulse's table at k times the pitch, then folded about
 * Nyquist. The figures mean what they mean in {@link Aliasing}. Immutable.
 */
public final class Prediction {
  private static final double LOWEST_INCREMENT = 1e-5;
  private static final double HIGHEST_INCREMENT = 8;
  private static final double LEAST_RATIO = 1e-35;

  /** A waveform whose harmonics in the band are this faint has none. */
  private static final double SILENT_POWER = 1e-24;

  /** Lines closer than this share of the rate are one line to any meter. */
  private static final double COINCIDENT = 1e-9;

  private final AnalogSpectrum analog;
  private final Folding folding;
  private final List<Partial> harmonics;
  private final List<Partial> aliases;
  private final double aliasPower;

  private Prediction(
      Tone tone, AnalogSpectrum analog, PulseResponse response, double rate, Passband band) {
    this.analog = analog;
    double f0Hz = analog.f0Hz();
    folding = new Folding(f0Hz, rate);
    List<Partial> inBand = new ArrayList<>();
    for (int k = 1; k * f0Hz <= rate / 2; k++) {
      if (band.holds(k * f0Hz)) {
        inBand.add(new Partial(k, k * f0Hz, analog.amplitude(k) * response.gain(k * f0Hz / rate)));
      }
    }
    if (Partial.power(inBand) < SILENT_POWER) {
      throw new IllegalArgumentException(
          tone + " has no harmonic in the band, which ends at " + Numbers.hz(band.highHz()));
    }
    harmonics = List.copyOf(inBand);
    var sum = new PredictionSum(analog, response, band, rate, fastestHz(tone));
    sum.lines.sort(Comparator.comparingInt(Partial::number));
    aliases = List.copyOf(sum.lines);
    aliasPower = sum.power();
  }

  /** Predicts over the band from 20 Hz to 20 kHz. */
  public static Prediction of(Tone tone, Pulse pulse, double rate) {
    return of(tone, pulse, rate, MeterOptions.defaults());
  }

  /** Predicts over the band of {@code options}. A tone that does not repeat is refused. */
  public static Prediction of(Tone tone, Pulse pulse, double rate, MeterOptions options) {
    if (!(rate >= 1 && rate <= 1e12)) {
      throw new IllegalArgumentException("the rate must be from 1 to 1e12 Hz, not " + rate);
    }
    if (fastestHz(tone) > HIGHEST_INCREMENT * rate) {
      throw new IllegalArgumentException(tone + " runs at more than 8 times the rate");
    }
    AnalogSpectrum analog =
        AnalogSpectrum.of(tone, rate)
            .filter(series -> series.f0Hz() >= LOWEST_INCREMENT * rate)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        tone
                            + " cannot be predicted: it must repeat within 64 cycles"
                            + " and 100,000 samples"));
    return new Prediction(tone, analog, PulseResponse.of(pulse.at(rate)), rate, options.band(rate));
  }

  private static double fastestHz(Tone tone) {
    double slave = Math.max(1, tone.sync().map(Sync::ratio).orElse(1.0));
    double second = tone.product().map(Tone.Product::ratio).orElse(0.0);
    return (Math.abs(tone.frequencyHz()) + Math.abs(tone.fm().depth())) * Math.max(slave, second);
  }

  /** Returns the rate at which the whole waveform repeats. */
  public double f0Hz() {
    return folding.f0Hz();
  }

  /** Returns the power of every alias in the band, hidden or not, over that of the harmonics. */
  public double asrDb() {
    return db(aliasPower / Partial.power(harmonics));
  }

  /** Returns every harmonic in the band, lowest first. */
  public List<Partial> harmonics() {
    return harmonics;
  }

  /**
   * Returns the aliases in the band, in order of the harmonic that each came from: all of those
   * from below 4.5 times the rate, and those from the strongest stretches above.
   */
  public List<Partial> aliases() {
    return aliases;
  }

  /** Returns the strongest alias, unless none lands in the band. */
  public Optional<Partial> worstAlias() {
    return aliases.stream().max(Comparator.comparingDouble(Partial::amplitude));
  }

  /** Returns the strongest alias against the strongest harmonic. */
  public double worstAliasDb() {
    double strongest = harmonics.stream().mapToDouble(Partial::power).max().orElseThrow();
    return db(worstAlias().map(Partial::power).orElse(0.0) / strongest);
  }

  /** Returns the harmonic that is furthest from its level in the analog waveform. */
  public Droop droop() {
    int first = harmonics.get(0).number();
    return Droop.of(
        analog, first, first + harmonics.size() - 1, k -> harmonics.get(k - first).amplitude());
  }

  /**
   * Returns false when the pitch is so simple a fraction of the rate that over a twentieth of the
   * aliases' power lands on harmonics or on other aliases. A meter then reads something else, and
   * {@link #asrDb} is what it reads once the pitch moves a little.
   */
  public boolean aliasesVisible() {
    double tolerance = COINCIDENT * folding.rate();
    List<Partial> byHz = aliases.stream().sorted(Comparator.comparingDouble(Partial::hz)).toList();
    double uncertain = 0;
    for (int i = 0; i < byHz.size(); i++) {
      Partial alias = byHz.get(i);
      if (folding.offHarmonicHz(alias.hz()) < tolerance) {
        uncertain += alias.power();
        continue;
      }
      for (int j = i - 1; j >= 0 && alias.hz() - byHz.get(j).hz() < tolerance; j--) {
        uncertain += alias.amplitude() * byHz.get(j).amplitude();
      }
    }
    return uncertain <= aliasPower / 20;
  }

  private static double db(double ratio) {
    return 10 * Math.log10(Math.max(LEAST_RATIO, ratio));
  }

  @Override
  public String toString() {
    return Numbers.format(
        "Prediction[%s, ASR %.1f dB, worst alias %.1f dB%s]",
        Numbers.hz(f0Hz()),
        asrDb(),
        worstAliasDb(),
        aliasesVisible() ? "" : "; at this pitch aliases land on other lines, hidden from a meter");
  }
}
