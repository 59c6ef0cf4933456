package dev.bleplab.report.internal.study;

import static java.util.Comparator.comparingDouble;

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
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides when a harmonic's error is a droop, and when it has another cause. */
public final class Droops {
  /** A droop that is worth pointing out. */
  public static final double NOTABLE_DB = 1;

  /** A harmonic this far under its ideal level counts as missing. */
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
    return tone.droop().filter(it -> tone.aliasesVisible() && !couldBeAlias(it, tone));
  }

  private static boolean couldBeAlias(Droop droop, Aliasing tone) {
    List<Partial> lines = tone.harmonics();
    double strongest = Collections.max(lines, comparingDouble(Partial::amplitude)).amplitude();
    Partial worst =
        Collections.min(lines, comparingDouble(it -> Math.abs(it.hz() - droop.worstHz())));
    double error = worst.amplitude() * Math.abs(1 - Math.pow(10, -droop.worstDb() / 20));
    return Math.abs(droop.worstDb()) >= NOTABLE_DB
        && error <= strongest * Math.pow(10, tone.worstAliasDb() / 20);
  }

  /**
   * An effect has no ideal wave, but a memoryless one gives the same harmonics at every pitch. So a
   * note is compared with a much lower one, with both fundamentals taken as equal.
   */
  static Optional<Droop> against(Aliasing low, Aliasing high) {
    return high.harmonics().stream()
        .map(Partial::number)
        // A harmonic that is weaker than the next but one lies near a notch.
        .filter(k -> share(low, k) > Math.max(FAINT, share(low, k + 2)))
        .map(k -> new Droop(Text.decibels(share(high, k) / share(low, k)), k * high.f0Hz()))
        .filter(droop -> Double.isFinite(droop.worstDb()))
        .max(comparingDouble(droop -> Math.abs(droop.worstDb())));
  }

  private static double share(Aliasing tone, int harmonic) {
    Stream<Partial> line = tone.harmonics().stream().filter(it -> it.number() == harmonic);
    return line.mapToDouble(Partial::amplitude).sum() / tone.harmonics().get(0).amplitude();
  }

  /**
   * Says whether the harmonics cannot be the ideal's behind a low-pass filter, whose loss grows
   * steadily with frequency. Under sync they are not judged, as the meter may count from the slave.
   */
  static boolean isOtherWave(Tone ideal, Aliasing tone) {
    return tone.aliasesVisible()
        && ideal.isSingle()
        && !ideal.isModulated()
        && AnalogSpectrum.of(ideal, tone.signal().rate())
            .filter(it -> WaveShape.mismatch(tone, it).isPresent() || lacksOvertone(it, tone))
            .isPresent();
  }

  /** A tone without the ideal's first overtone is nearer to a sine than to that wave. */
  private static boolean lacksOvertone(AnalogSpectrum analog, Aliasing tone) {
    double fundamental = analog.amplitude(tone.harmonics().get(0).number());
    for (Partial line : tone.harmonics().subList(1, tone.harmonics().size())) {
      double ideal = analog.amplitude(line.number()) / fundamental;
      if (ideal >= NOTCH) {
        return Text.decibels(share(tone, line.number()) / ideal) < MISSING_DB;
      }
    }
    return false;
  }
}
