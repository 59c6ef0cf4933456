package dev.bleplab.diagnose.internal.edges;

import static dev.bleplab.diagnose.internal.cycle.Phasors.norm;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.Phasors;
import dev.bleplab.pulse.Pulses;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * A cycle and the model that fits it. A naive wave is a polyBLEP whose jumps are all raw.
 *
 * @param nearest the model's pulse if that is a known one, or else the nearest known one
 * @param missDb the share of the aliases that the model leaves unexplained
 */
public record Explanation(Cycle cycle, Model model, Shape nearest, double missDb) {
  /** Aliases are summed about this many multiples of the rate, and of a grid's rate. */
  private static final int IMAGES = 24;

  /** Returns whether the pulse is a known one. */
  public boolean isNamed() {
    return model.isNamed();
  }

  /** Returns whether the aliases show anything of a pulse. */
  public boolean showsPulse() {
    return cycle.showsAliases() || !model.flaws().isEmpty();
  }

  /**
   * Returns whether it is an impulse train, summed from sample to sample. That has every harmonic
   * below Nyquist, raised by πf / sin πf, and none above.
   */
  public boolean isBlit() {
    int last = cycle.belowNyquist();
    IntFunction<Complex> analog = analogLines(model, last);
    double missed = 0;
    double all = 0;
    for (int k = last / 2 + 1; k <= last; k++) {
      double angle = Math.PI * k * cycle.pitch;
      double expected = analog.apply(k).abs() * angle / Math.sin(angle);
      missed += Math.pow(cycle.line(k).abs() - expected, 2);
      all += expected * expected;
    }
    return !showsPulse() && missed < 1e-3 * all;
  }

  /** Returns how far the pulse would lag its edge if it were of minimum phase; 0 if it is even. */
  public double leastDelay() {
    return model.steps() instanceof Droop droop ? droop.leastDelay() : model.steps().delay();
  }

  /** Returns the rise of the wave's straight parts per sample, which its steps take back. */
  public double slope() {
    return -model.sum(true) * cycle.pitch;
  }

  /** Returns a cycle of the analog wave with no DC, as phases and values either side of edges. */
  public double[] analog() {
    DoubleStream.Builder points = DoubleStream.builder();
    for (double time : model.times().stream().sorted(Comparator.comparing(cycle::phase)).toList()) {
      double after = model.jumps().stream().mapToDouble(jump -> part(jump, time)).sum();
      double step = model.where(jump -> jump.time() == time).sum(true);
      points.add(cycle.phase(time)).add(after - step).add(cycle.phase(time)).add(after);
    }
    return points.build().toArray();
  }

  /** Bernoulli polynomials are the periodic step and corner. */
  private double part(Jump jump, double time) {
    double u = cycle.phase(time - jump.time());
    return jump.size() * (jump.isStep() ? 0.5 - u : (u - u * u - 1 / 6.0) / 2 / cycle.pitch);
  }

  /** Returns harmonics 1 to {@code count} of a wave with no pulse at all. */
  public IntFunction<Complex> analogLines(Model wave, int count) {
    Shape none = new KnownShape(null, "", Pulses.naive());
    return Harmonics.first(count, wave.map(Jump::mended).with(none), cycle.pitch);
  }

  /** Returns one cycle of the model with every jump mended, at 256 points to a sample or more. */
  public double[] mendedWave() {
    int count = (int) (8 / cycle.pitch);
    IntFunction<Complex> lines = Harmonics.first(count, model.map(Jump::mended), cycle.pitch);
    return Phasors.wave(count, lines, 32 * count);
  }

  /** Returns whether the pulse accounts for less than half of the sound off the harmonics. */
  public boolean leavesMost() {
    double read = cycle.showsAliases() ? cycle.offPower - cycle.strayPower : 0;
    double known = isNamed() ? aliasPower(model) : read;
    return known < 0.5 * cycle.offPower && cycle.levelDb(cycle.offPower) > -120;
  }

  /** Returns the power that a model folds into the audio band. */
  public double aliasPower(Model other) {
    int grid = other.flaws().stream().mapToInt(Flaw::grid).max().orElse(0);
    return IntStream.rangeClosed(1, IMAGES)
        .flatMap(m -> IntStream.of(m, m * Math.max(1, grid)))
        .distinct()
        .mapToDouble(image -> aliasPower(other, image, image < 3 ? 1000 : 12))
        .sum();
  }

  /** Far past Nyquist, a few of an image's harmonics stand for them all. */
  private double aliasPower(Model other, int image, int most) {
    Harmonics some =
        new Harmonics(cycle.pitch, Harmonics.spread(cycle.pitch, image - 0.5, image + 0.5, most));
    double[] lines = some.of(other);
    return IntStream.range(0, some.ks.length)
            .filter(i -> cycle.isHeard(some.frequency(i)))
            .mapToDouble(i -> 2 * norm(lines, i))
            .sum()
        / (some.ks.length * cycle.pitch);
  }

  /** Returns the power of the aliases that were read, but that the model does not make. */
  public double unexplainedPower() {
    IntFunction<Complex> lines = Harmonics.first(cycle.harmonics, model, cycle.pitch);
    return IntStream.rangeClosed(cycle.belowNyquist() + 1, cycle.harmonics)
        .filter(k -> cycle.isHeard(k * cycle.pitch))
        .mapToDouble(k -> 2 * norm(cycle.line(k).subtract(lines.apply(k))))
        .sum();
  }
}
