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
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The oscillator's pulse and its name. The harmonics give its shape but not its time, as a late
 * pulse sounds like a later edge. The DC gives that: a step that is d samples late adds d × slope.
 */
final class PulseFinding {
  /** Smaller delays are lost in a plug-in's own offsets. */
  private static final double LEAST_DELAY = 0.002;

  final Explanation found;
  final OptionalInt oversampling;

  private final Shape shape;
  private final Optional<Recovery> recovery;
  private final Optional<Flaw> grid;

  /** How late the pulse is, if that shows as DC. */
  private final OptionalDouble bias;

  /**
   * Gathers what the notes show of the pulse.
   *
   * @param roomy the note whose edges lie furthest apart
   * @param others the same wave at other pitches
   */
  PulseFinding(Explanation found, Explanation roomy, List<Cycle> others) {
    this.found = found;
    shape = found.model().steps();
    recovery = found.isNamed() ? Optional.empty() : Optional.of(new Recovery(roomy));
    EdgeFindings edges = new EdgeFindings(found);
    grid = edges.sharedGrid();
    oversampling = edges.oversampling();
    boolean hasRamp =
        Math.abs(found.slope()) > 0.3 * found.cycle().pitch() * Math.sqrt(found.cycle().power());
    bias = !hasRamp ? OptionalDouble.empty() : others.size() < 2 ? biasOfOneNote() : biasOf(others);
  }

  /** How far a pulse that starts at its edge lags it; 0 for any other. */
  private double lag() {
    return recovery
        .map(pulse -> pulse.isKernel() && pulse.isCausal() && pulse.lead() > 0.5 ? pulse.lead() : 0)
        .orElse(shape.delay());
  }

  /**
   * One note's DC might be a plain offset, so it counts only if the pulse's own lag predicts it.
   */
  private OptionalDouble biasOfOneNote() {
    double[] analog = found.analog();
    DoubleSummaryStatistics values =
        IntStream.range(0, analog.length / 2)
            .mapToDouble(i -> analog[2 * i + 1])
            .summaryStatistics();
    double middle = mean(found.cycle()) + (values.getMax() + values.getMin()) / 2;
    double delay = middle / found.slope();
    boolean isUnipolar =
        Math.abs(2 * Math.abs(middle) / (values.getMax() - values.getMin()) - 1) < 0.1;
    double expected = found.isNamed() ? lag() : Math.max(lag(), found.leastDelay());
    return expected > 0.5 && delay > 0.65 * expected && delay < 1.6 * expected && !isUnipolar
        ? OptionalDouble.of(delay)
        : OptionalDouble.empty();
  }

  /** The DC of three notes must lie on one line against the pitch. */
  private OptionalDouble biasOf(List<Cycle> others) {
    Cycle main = found.cycle();
    double[] delays = new double[others.size()];
    for (int i = 0; i < delays.length; i++) {
      Cycle other = others.get(i);
      double change = mean(main) - mean(other);
      if (Math.abs(change) < 6 * Math.sqrt(main.lineNoise() + other.lineNoise())) {
        return OptionalDouble.empty();
      }
      delays[i] = change / (found.slope() * (1 - other.pitch() / main.pitch()));
    }
    boolean agree =
        Math.abs(delays[0]) > LEAST_DELAY
            && Math.abs(delays[0]) < 64
            && Math.abs(delays[1] / delays[0] - 1) < 0.1;
    return agree ? OptionalDouble.of(delays[0]) : OptionalDouble.empty();
  }

  private static double mean(Cycle cycle) {
    return cycle.line(0).getReal();
  }

  Optional<Finding> dcBias() {
    return bias.stream()
        .mapToObj(
            delay ->
                Finding.of(
                    Kind.DC_BIAS,
                    Numbers.format(
                        "The smooth step is %.3g samples %s, so the wave has DC in proportion to its pitch: %+.3g here. Centre the step on the edge, or subtract that delay times the wave's slope.",
                        Math.abs(delay), delay > 0 ? "late" : "early", delay * found.slope()),
                    0))
        .findFirst();
  }

  Optional<Pulse> pulse() {
    if (recovery.filter(read -> !read.isKernel()).isPresent()) {
      return Optional.empty();
    }
    Pulse pulse = recovery.map(read -> read.kernel(bias.orElse(lag()))).orElseGet(this::shifted);
    if (grid.isPresent()) {
      boolean isLinear = grid.get().kind() == Flaw.Kind.INTERPOLATED;
      pulse =
          pulse.tabulated(grid.get().grid(), isLinear ? Interpolation.LINEAR : Interpolation.NONE);
    }
    return Optional.of(lag() > 0.5 && bias.isEmpty() ? pulse.dcCompensated() : pulse);
  }

  /** Returns the laws that can be judged: only its area is known of a pulse that was cut short. */
  List<Law> laws(PulseTable pulse) {
    if (!found.isNamed() && found.cycle().aliasesSeen() < 2) {
      return List.of();
    }
    boolean isWhole = recovery.map(Recovery::isWhole).orElse(true);
    return PulseCheck.of(pulse, found.cycle().signal().rate()).laws().stream()
        .filter(law -> isWhole || law.name().equals("dc-bias"))
        .toList();
  }

  /** A known kernel, moved to where the DC says that it lies. */
  private Kernel shifted() {
    Kernel kernel = shape.kernel().orElseThrow();
    double late = bias.orElse(shape.delay()) - shape.delay();
    return Math.abs(late) < Math.max(LEAST_DELAY, 0.02 * shape.delay()) || kernel.taps() == 0
        ? kernel
        : Kernel.of(
            Kernel.Form.STEP,
            Math.min(0, late - kernel.latency()),
            Math.max(0, late + kernel.taps() - kernel.latency()),
            t -> kernel.step(t - late));
  }

  /** Returns the method as {@link dev.bleplab.method.Methods#parse} takes it. */
  Optional<String> method() {
    if (oversampling.isPresent()) {
      return Optional.of("oversample:" + oversampling.getAsInt());
    }
    String table =
        grid.map(
                flaw ->
                    ",phases="
                        + flaw.grid()
                        + ",interp="
                        + (flaw.kind() == Flaw.Kind.INTERPOLATED ? "linear" : "none"))
            .orElse("");
    return shape
        .method()
        .map(
            name -> {
              boolean removes = name.equals("minphase");
              boolean isUsual = lag() < 0.5 || removes == bias.isEmpty();
              return name
                  + (name.startsWith("dpw") ? "" : table)
                  + (isUsual ? "" : removes ? ",dc=keep" : ",dc=remove");
            });
  }

  /** Says what the pulse is, and how well that fits. */
  String description() {
    String made =
        oversampling.isPresent()
            ? "a naive wave at " + oversampling.getAsInt() + " times the rate, decimated by "
            : "";
    if (found.isNamed()) {
      Shape corners = found.model().corners();
      return made
          + shape.title()
          + (corners.equals(shape)
              ? ""
              : " at the steps, and " + corners.title() + " at the corners")
          + Numbers.format(
              ". That leaves %.0f dB of the harmonics past Nyquist unexplained.", found.leftDb());
    }
    if (found.cycle().aliasesSeen() < 2) {
      return "a wave with no harmonics to be seen past Nyquist, as a table, a BLIT, additive synthesis or an analog circuit makes.";
    }

    return made
        + (found.leastDelay() > 1 ? "a pulse of about minimum phase" : "a pulse")
        + " that is none of the known ones."
        + (found.distanceDb() > -30
            ? ""
            : Numbers.format(
                " The nearest in gain, at %2$.0f dB from it, is %1$s.",
                found.nearest().title(), found.distanceDb()));
  }
}
