package dev.bleplab.report.internal.study;

import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.Droop;
import dev.bleplab.measure.Partial;
import dev.bleplab.osc.Tone;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import dev.bleplab.result.WaveShape;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Decides when a harmonic's error is a droop, and when it has another cause. */
public final class Droops {
  /** A droop that is worth pointing out. */
  public static final double NOTABLE_DB = 1;

  /** A harmonic this far under its ideal level is missing, and is only noise below that. */
  private static final double MISSING_DB = -40;

  /** An ideal harmonic this weak lies near a notch, where the least change moves it far. */
  private static final double NOTCH = 0.01;

  /** An effect's harmonics below this share of the fundamental are left out of its droop. */
  private static final double FAINT = 1e-3;

  private Droops() {}

  static Result set(Result result, Optional<Droop> droop) {
    return result
        .with(Figure.DROOP, droop.map(Droop::worstDb).orElse(Double.NaN))
        .with(Figure.DROOP_HZ, droop.map(Droop::worstHz).orElse(Double.NaN));
  }

  /** A weak harmonic's error is no droop if an alias lying on it could account for it. */
  static Optional<Droop> trusted(Aliasing tone) {
    double strongest = tone.harmonics().stream().mapToDouble(Partial::amplitude).max().orElse(0);
    double alias = strongest * Math.pow(10, tone.worstAliasDb() / 20);
    return tone.droop()
        .filter(
            it ->
                tone.aliasesVisible()
                    && (Math.abs(it.worstDb()) < NOTABLE_DB || error(tone, it) > alias));
  }

  /**
   * An effect has no ideal wave, but a memoryless one gives the same harmonics at every pitch. So a
   * note is held to a much lower one, with both fundamentals taken as equal.
   */
  static Optional<Droop> against(Aliasing low, Aliasing high) {
    return high.harmonics().stream()
        .map(Partial::number)
        // A harmonic that is weaker than the next but one lies near a notch.
        .filter(k -> share(low, k) > Math.max(FAINT, share(low, k + 2)))
        .map(k -> new Droop(Text.decibels(share(high, k) / share(low, k)), k * high.f0Hz()))
        .filter(droop -> Double.isFinite(droop.worstDb()))
        .max(Comparator.comparingDouble(droop -> Math.abs(droop.worstDb())));
  }

  private static double share(Aliasing tone, int harmonic) {
    return tone.harmonics().stream()
            .filter(line -> line.number() == harmonic)
            .mapToDouble(Partial::amplitude)
            .sum()
        / tone.harmonics().get(0).amplitude();
  }

  /** How far the amplitude of the worst harmonic is from its analog one. */
  private static double error(Aliasing tone, Droop droop) {
    Partial worst =
        Collections.min(
            tone.harmonics(),
            Comparator.comparingDouble(line -> Math.abs(line.hz() - droop.worstHz())));
    return worst.amplitude() * Math.abs(1 - Math.pow(10, -droop.worstDb() / 20));
  }

  /**
   * Says whether the harmonics could be the ideal's behind a low-pass filter, whose loss grows
   * steadily with frequency. Another wave's errors go up and down.
   */
  static boolean couldBe(Tone ideal, Aliasing tone) {
    // Under sync, the meter may count from the slave's pitch.
    if (!ideal.isSingle() || ideal.isModulated()) {
      return true;
    }
    return AnalogSpectrum.of(ideal, tone.signal().rate())
        .map(
            analog ->
                WaveShape.mismatch(tone, analog).isEmpty()
                    && hasFirstOvertone(analog, tone.harmonics()))
        .orElse(true);
  }

  /** A tone without the ideal's first overtone is nearer to a sine than to that wave. */
  private static boolean hasFirstOvertone(AnalogSpectrum analog, List<Partial> harmonics) {
    Partial first = harmonics.get(0);
    double fundamental = analog.amplitude(first.number());
    return harmonics.stream()
        .skip(1)
        .filter(line -> analog.amplitude(line.number()) >= NOTCH * fundamental)
        .limit(1)
        .allMatch(
            line ->
                Text.decibels(
                        line.amplitude()
                            / first.amplitude()
                            * fundamental
                            / analog.amplitude(line.number()))
                    >= MISSING_DB);
  }
}
