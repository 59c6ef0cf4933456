package dev.bleplab.measure.internal.prediction;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.analog.FourierSeries;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.pulse.PulseTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The lines that a table makes of a periodic tone, within a band.
 *
 * @param harmonics every harmonic, lowest first
 * @param aliases the aliases that were worth listing, in order of the harmonic that each came from
 * @param aliasPower the power of all the aliases, listed or not
 */
public record PredictedLines(
    Folding folding, List<Line> harmonics, List<Line> aliases, double aliasPower) {
  private static final double LOWEST_INCREMENT = 1e-5;
  private static final double HIGHEST_INCREMENT = 8;

  /** A waveform whose harmonics in the band are this faint has none. */
  private static final double SILENT_POWER = 1e-24;

  /** Lines closer than this share of the rate are one line to any meter. */
  private static final double COINCIDENT = 1e-9;

  /** Returns the tone's series, or refuses a tone that is too fast or too slow to predict. */
  public static FourierSeries seriesOf(Tone tone, double rate) {
    if (fastestHz(tone) > HIGHEST_INCREMENT * rate) {
      throw new UnsupportedToneException(tone + " runs at more than 8 times the rate");
    }
    return FourierSeries.of(tone, rate)
        .filter(series -> series.f0Hz() >= LOWEST_INCREMENT * rate)
        .orElseThrow(
            () ->
                new UnsupportedToneException(
                    tone
                        + " cannot be predicted: it must repeat within 64 cycles"
                        + " and 100,000 samples"));
  }

  /** Scales each harmonic of the tone's series by the table's gain, and folds it. */
  public static PredictedLines of(
      Tone tone, FourierSeries analog, PulseTable table, double rate, Passband band) {
    TableResponse response = TableResponse.of(table);
    double f0Hz = analog.f0Hz();
    List<Line> harmonics = new ArrayList<>();
    for (int k = 1; k * f0Hz <= rate / 2; k++) {
      if (band.holds(k * f0Hz)) {
        double amplitude = analog.amplitude(k) * response.gain(k * f0Hz / rate);
        harmonics.add(new Line(k, k * f0Hz, amplitude * amplitude / 2));
      }
    }
    if (Line.power(harmonics) < SILENT_POWER) {
      throw new UnsupportedToneException(
          tone + " has no harmonic in the band, which ends at " + Numbers.hz(band.highHz()));
    }
    AliasSum sum = new AliasSum(analog, response, band, rate, fastestHz(tone));
    sum.lines.sort(Comparator.comparingInt(Line::number));
    return new PredictedLines(new Folding(f0Hz, rate), harmonics, sum.lines, sum.power());
  }

  private static double fastestHz(Tone tone) {
    double slave = Math.max(1, tone.sync().map(Sync::ratio).orElse(1.0));
    double second = tone.product().map(Tone.Product::ratio).orElse(0.0);
    return (Math.abs(tone.frequencyHz()) + Math.abs(tone.fm().depth())) * Math.max(slave, second);
  }

  /** Returns the power that a meter may misread, as it lies on a harmonic or on another alias. */
  public double coincidentPower() {
    double tolerance = COINCIDENT * folding.rate();
    List<Line> byHz = aliases.stream().sorted(Comparator.comparingDouble(Line::hz)).toList();
    double power = 0;
    for (int i = 0; i < byHz.size(); i++) {
      Line alias = byHz.get(i);
      if (folding.offHarmonicHz(alias.hz()) < tolerance) {
        power += alias.power();
        continue;
      }
      for (int j = i - 1; j >= 0 && alias.hz() - byHz.get(j).hz() < tolerance; j--) {
        power += alias.amplitude() * byHz.get(j).amplitude();
      }
    }
    return power;
  }
}
