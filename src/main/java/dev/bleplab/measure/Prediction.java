package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.analog.FourierSeries;
import dev.bleplab.measure.internal.prediction.PredictedLines;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulse;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What a pulse makes of a periodic tone, worked out without rendering: harmonic k of the analog
 * waveform is scaled by the gain of the pulse's table at k times the pitch, then folded about
 * Nyquist. The figures mean what they mean in {@link Aliasing}. Immutable.
 *
 * <pre>{@code
 * Prediction sync = Prediction.of(Tone.saw(1237).syncRatio(2.37), Pulses.bspline(4), 48_000);
 * System.out.println(sync.asrDb() + " dB, droop " + sync.droop().worstDb() + " dB");
 * }</pre>
 */
public final class Prediction {
  private final AnalogSpectrum analog;
  private final PredictedLines lines;
  private final List<Partial> harmonics;
  private final List<Partial> aliases;

  private Prediction(FourierSeries series, PredictedLines lines) {
    this.lines = lines;
    analog = new AnalogSpectrum(series);
    harmonics = lines.harmonics().stream().map(Partial::of).toList();
    aliases = lines.aliases().stream().map(Partial::of).toList();
  }

  /** Predicts over the band from 20 Hz to 20 kHz, at a sample rate in Hz. */
  public static Prediction of(Tone tone, Pulse pulse, double rate) {
    return of(tone, pulse, rate, MeterOptions.defaults());
  }

  /**
   * Predicts over the band of {@code options}.
   *
   * @throws IllegalArgumentException if the tone does not repeat within 64 cycles and 100,000
   *     samples, runs at more than 8 times the rate, or has no harmonic in the band
   */
  public static Prediction of(Tone tone, Pulse pulse, double rate, MeterOptions options) {
    if (!(rate >= 1 && rate <= 1e12)) {
      throw new IllegalArgumentException("the rate must be from 1 to 1e12 Hz, not " + rate);
    }
    FourierSeries series = PredictedLines.seriesOf(tone, rate);
    return new Prediction(
        series, PredictedLines.of(tone, series, pulse.at(rate), rate, options.band(rate)));
  }

  /** Returns the rate at which the whole waveform repeats. */
  public double f0Hz() {
    return analog.f0Hz();
  }

  /** Returns the power of every alias in the band, hidden or not, over that of the harmonics. */
  public double asrDb() {
    return Aliasing.db(lines.aliasPower() / Partial.power(harmonics));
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

  /** Returns the level of the strongest alias against the strongest harmonic, in dB. */
  public double worstAliasDb() {
    double strongest = harmonics.stream().mapToDouble(Partial::power).max().orElseThrow();
    return Aliasing.db(worstAlias().map(Partial::power).orElse(0.0) / strongest);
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
    return lines.coincidentPower() <= lines.aliasPower() / 20;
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
