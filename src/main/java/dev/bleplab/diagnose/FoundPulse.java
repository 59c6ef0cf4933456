package dev.bleplab.diagnose;

import dev.bleplab.check.Law;
import dev.bleplab.check.PulseCheck;
import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.diagnose.internal.edges.Flaw;
import dev.bleplab.diagnose.internal.edges.Recovery;
import dev.bleplab.diagnose.internal.edges.Shape;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.pulse.Interpolation;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import dev.bleplab.pulse.Pulses;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The oscillator's pulse and its name. The harmonics give its shape but not its time, as a late
 * pulse sounds like a later edge. The DC gives that: a step that is d samples late adds d × slope.
 */
final class FoundPulse {
  /** Smaller delays are lost in a plug-in's own offsets. */
  private static final double LEAST_DELAY = 0.002;

  private static final List<String> OF_TIMING = List.of("odd-symmetry", "minimum-phase");

  private final Explanation found;
  final OptionalInt oversampling;

  private final Cycle cycle;
  private final Shape shape;
  private final Optional<Recovery> recovery;
  private final Optional<Flaw> grid;

  /** How far a pulse that starts at its edge lags it; 0 for any other. */
  private final double lag;

  /** How late the pulse is, if that shows as DC; else 0. */
  private final double bias;

  /**
   * Gathers what the notes show of the pulse.
   *
   * @param roomy the note whose edges lie furthest apart
   * @param others the same wave at other pitches
   */
  FoundPulse(Explanation found, Explanation roomy, List<Cycle> others) {
    this.found = found;
    cycle = found.cycle();
    shape = found.model().steps();
    recovery = found.isNamed() ? Optional.empty() : Optional.of(new Recovery(roomy));
    lag = recovery.map(Recovery::lag).orElse(shape.delay());
    EdgeFindings edges = new EdgeFindings(found);
    grid = edges.sharedGrid;
    oversampling = edges.oversampling;
    boolean hasRamp = Math.abs(found.slope()) > 0.3 * cycle.pitch * Math.sqrt(cycle.power);
    bias = !hasRamp ? 0 : others.size() < 2 ? biasOfOneNote() : biasOf(others);
  }

  /** One note's DC might be a plain offset, so it counts only if the pulse's lag predicts it. */
  private double biasOfOneNote() {
    double[] analog = found.analog();
    double[] values =
        IntStream.range(0, analog.length / 2).mapToDouble(i -> analog[2 * i + 1]).toArray();
    double swing = (StatUtils.max(values) - StatUtils.min(values)) / 2;
    double middle = cycle.mean() + StatUtils.min(values) + swing;
    double delay = middle / found.slope();
    boolean isUnipolar = Math.abs(Math.abs(middle) / swing - 1) < 0.1;
    double expected = Math.max(lag, found.leastDelay());
    boolean agrees = expected > 0.5 && delay > 0.65 * expected && delay < 1.6 * expected;
    // Without a known pulse, the sizes of several edges give the middle only roughly.
    boolean isRough = !found.isNamed() && found.model().jumps().size() > 1;
    return agrees && !isUnipolar && !(isRough && Math.abs(middle) < 0.1 * swing) ? delay : 0;
  }

  /** The DC of three notes must lie on one line against the pitch. */
  private double biasOf(List<Cycle> others) {
    double first = delayFrom(others.get(0));
    boolean agree = Math.abs(delayFrom(others.get(1)) / first - 1) < 0.1;
    return agree && Math.abs(first) > LEAST_DELAY && Math.abs(first) < 64 ? first : 0;
  }

  private double delayFrom(Cycle other) {
    double change = cycle.mean() - other.mean();
    boolean isClear = Math.abs(change) > 6 * Math.sqrt(cycle.lineNoise + other.lineNoise);
    return isClear ? change / (found.slope() * (1 - other.pitch / cycle.pitch)) : 0;
  }

  Optional<Finding> dcBias() {
    String text =
        Numbers.format(
            "The smooth step is %.3g samples %s, so the wave has DC in proportion to its pitch: %+.3g here. Centre the step on the edge, or subtract that delay times the wave's slope.",
            Math.abs(bias), bias > 0 ? "late" : "early", bias * found.slope());
    return bias == 0 ? Optional.empty() : Optional.of(Finding.withoutAliases(Kind.DC_BIAS, text));
  }

  Optional<PulseTable> table() {
    // Cutting a pulse short gives it aliases, which would be wrong for a wave that has none.
    boolean isCut = !found.showsPulse() && recovery.filter(read -> !read.isWhole).isPresent();
    if (isCut || found.isBlit() || recovery.filter(read -> !read.isKernel()).isPresent()) {
      return Optional.empty();
    }
    Pulse pulse = recovery.map(read -> read.kernel(bias == 0 ? lag : bias)).orElseGet(this::known);
    if (grid.isPresent()) {
      pulse = pulse.tabulated(grid.get().grid(), interpolation(grid.get()));
    }
    return Optional.of(
        (lag > 0.5 && bias == 0 ? pulse.dcCompensated() : pulse).at(cycle.signal.rate()));
  }

  private static Interpolation interpolation(Flaw grid) {
    return grid.kind() == Flaw.Kind.INTERPOLATED ? Interpolation.LINEAR : Interpolation.NONE;
  }

  /** A known kernel, moved to where the DC says that it lies. */
  private Kernel known() {
    if (found.model().isNaive()) {
      return Pulses.naive();
    }
    Kernel kernel = shape.kernel();
    double late = bias - lag;
    double from = Math.min(0, late - kernel.latency());
    double to = Math.max(0, late + kernel.taps() - kernel.latency());
    boolean isMoved = bias != 0 && Math.abs(late) > Math.max(LEAST_DELAY, 0.02 * lag);
    return isMoved ? Kernel.of(Kernel.Form.STEP, from, to, t -> kernel.step(t - late)) : kernel;
  }

  /**
   * Returns the laws that can be judged. Only its area is known of a pulse that was cut short, and
   * the start of one that rises from its edge is known only roughly.
   */
  List<Law> laws(PulseTable pulse) {
    boolean isWhole = recovery.map(read -> read.isWhole).orElse(true);
    return !found.showsPulse()
        ? List.of()
        : PulseCheck.of(pulse, cycle.signal.rate()).laws().stream()
            .filter(law -> isWhole || law.name().equals("dc-bias"))
            .filter(law -> recovery.isEmpty() || lag == 0 || !OF_TIMING.contains(law.name()))
            .toList();
  }

  /** Returns the method as {@link dev.bleplab.method.Methods#parse} takes it. */
  Optional<String> method() {
    if (oversampling.isPresent()) {
      return Optional.of("oversample:" + oversampling.getAsInt());
    } else if (found.model().isNaive()) {
      return Optional.of("naive");
    } else if (found.isBlit()) {
      return Optional.of("blit");
    }
    String table =
        grid.map(flaw -> ",phases=" + flaw.grid() + ",interp=" + interpolation(flaw))
            .orElse("")
            .toLowerCase(Locale.ROOT);
    boolean isUsual = lag < 0.5 || shape.method().equals(Optional.of("minphase")) == (bias == 0);
    String options = table + (isUsual ? "" : bias == 0 ? ",dc=remove" : ",dc=keep");
    return shape.method().map(name -> name.startsWith("dpw") ? name : name + options);
  }

  /** Says what the pulse is, and how well that fits. */
  String description() {
    if (found.isBlit()) {
      return "a band-limited impulse train through an integrator.";
    } else if (!found.showsPulse()) {
      return "not known, as no harmonic past Nyquist can be seen. It may be a wavetable, additive synthesis or an analog circuit.";
    }
    Shape corners = found.model().corners();
    String what = found.model().isNaive() ? "no correction" : shape.title();
    if (oversampling.isPresent()) {
      what = "a naive wave at " + oversampling.getAsInt() + " times the rate, decimated by " + what;
    }
    what +=
        corners.equals(shape) ? "" : " at the steps, and " + corners.title() + " at the corners";
    String fit = ". That matches the aliases with an error of %.0f dB.";
    return what + (found.isNamed() ? Numbers.format(fit, found.missDb()) : ".");
  }
}
