package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.diagnose.internal.edges.Flaw;
import dev.bleplab.diagnose.internal.edges.Jump;
import dev.bleplab.diagnose.internal.edges.Model;
import dev.bleplab.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Words the flaws of a model's edges, and works out what mending each would gain. */
final class EdgeFindings {
  /** A flaw that costs less is not worth a change. */
  private static final double LEAST_GAIN_DB = 0.5;

  /** Few oversample by more, so a finer grid under an unknown pulse is a table's. A heuristic. */
  private static final int MOST_OVERSAMPLING = 16;

  /** The flaw that all the steps share, if they lie on one grid. */
  final Optional<Flaw> sharedGrid;

  /**
   * A naive wave at L times the rate has its edges on a grid, as a table of L phases has. Only the
   * table's slight droop tells them apart, and that shows only against a known pulse.
   */
  final OptionalInt oversampling;

  private final Explanation found;
  private final Model model;
  private final boolean isLong;

  EdgeFindings(Explanation found) {
    this.found = found;
    model = found.model().map(jump -> isSlight(jump.flaw(), found.model()) ? jump.mended() : jump);
    isLong = !found.isNamed() || model.steps().kernel().taps() > 8;
    boolean hasSteps = model.jumps().stream().anyMatch(Jump::isStep);
    List<Flaw> flaws =
        model.where(jump -> jump.isStep() == hasSteps).jumps().stream().map(Jump::flaw).toList();
    sharedGrid =
        Optional.of(flaws.get(0))
            .filter(first -> first.grid() > 1)
            .filter(first -> flaws.stream().allMatch(flaw -> flaw.grid() == first.grid()));
    oversampling =
        sharedGrid.stream()
            .filter(
                flaw ->
                    found.isNamed()
                        ? flaw.kind() == Flaw.Kind.OVERSAMPLED
                        : flaw.kind() != Flaw.Kind.INTERPOLATED && flaw.grid() <= MOST_OVERSAMPLING)
            .mapToInt(Flaw::grid)
            .findFirst();
  }

  List<Finding> all() {
    List<Finding> findings = new ArrayList<>();
    for (Kind kind : List.of(Kind.RAW_STEP, Kind.RAW_CORNER, Kind.EDGE_TIMING, Kind.TABLE)) {
      Model faulty = model.where(jump -> is(kind, jump));
      if (faulty.jumps().isEmpty()) {
        continue;
      }
      // No change to the edges would remove this much.
      double rest = found.cycle().noisePower() + (found.isNamed() ? 0 : found.unexplainedPower());
      double now = rest + aliases(jump -> false);
      double then = rest + aliases(jump -> is(kind, jump));
      // A flaw that a louder one hides still counts: it shows once that one is mended.
      double alone = (rest + aliases(jump -> !is(kind, jump))) / (rest + aliases(jump -> true));
      boolean isFine = kind == Kind.TABLE && found.cycle().levelDb(now) < Images.FINE_DB;
      // The steps of a very fine grid count in the noise too.
      boolean isExact = found.isNamed() && faulty.flaws().get(0).grid() <= 32;
      if (Cycle.db(alone) >= LEAST_GAIN_DB && !isFine) {
        findings.add(
            Finding.of(kind, text(kind, faulty.jumps()), Cycle.db(now / then), isExact)
                .atPhases(
                    faulty.times().stream().map(found.cycle()::roundPhase).sorted().toList()));
      }
    }
    return findings;
  }

  private double aliases(Predicate<Jump> mended) {
    return found.aliasPower(model.map(jump -> mended.test(jump) ? jump.mended() : jump));
  }

  private boolean is(Kind kind, Jump jump) {
    return switch (jump.flaw().kind()) {
      case NONE -> false;
      case RAW -> kind == (jump.isStep() ? Kind.RAW_STEP : Kind.RAW_CORNER);
      case LATE -> kind == Kind.EDGE_TIMING;
      case INTERPOLATED -> kind == Kind.TABLE;
      case ROUNDED, OVERSAMPLED ->
          oversampling.isEmpty()
              && kind == (sharedGrid.isPresent() && isLong ? Kind.TABLE : Kind.EDGE_TIMING);
    };
  }

  /** Beside a real flaw, a fit may leave a trace of one on a sound edge. */
  private static boolean isSlight(Flaw flaw, Model model) {
    double amount = Math.abs(flaw.amount());
    return flaw.isSlight()
        && model.flaws().stream()
            .anyMatch(other -> other.grid() > 0 || Math.abs(other.amount()) > 3 * amount);
  }

  private String text(Kind kind, List<Jump> jumps) {
    String all =
        jumps.stream().map(this::symptom).collect(Collectors.joining("; the ", "The ", ". "));
    String pulse = found.model().isNaive() ? "a polyBLEP" : "the oscillator's BLEP";
    Flaw flaw = jumps.get(0).flaw();
    return switch (kind) {
      case RAW_STEP -> all + "Add " + pulse + " there, scaled by the height of the step.";
      case RAW_CORNER ->
          all + "Add the integral of " + pulse + " there (a BLAMP), scaled by the jump in slope.";
      case EDGE_TIMING ->
          all + "Place the correction at the exact time of the naive jump, between samples.";
      default ->
          Numbers.format(
              "The pulse is read from a table of %d phases to a sample, %s. Interpolate it with cubics, or give it more phases.",
              flaw.grid(),
              flaw.kind() == Flaw.Kind.INTERPOLATED
                  ? "by straight lines"
                  : "with no interpolation");
    };
  }

  private String symptom(Jump jump) {
    Flaw flaw = jump.flaw();
    String place =
        Numbers.format(
            "%s of %+.3g at phase %.3f ",
            jump.isStep() ? "step" : "corner",
            jump.size() / (jump.isStep() ? 1 : found.cycle().pitch),
            found.cycle().roundPhase(jump.time()));
    if (flaw.grid() > 0) {
      return place
          + "has its time rounded to "
          + (flaw.grid() == 1 ? "a whole sample" : "1/" + flaw.grid() + " of a sample");
    }
    if (flaw.kind() == Flaw.Kind.LATE) {
      String way = flaw.amount() > 0 ? "late" : "early";
      return place + Numbers.format("is corrected %.2g samples %s", Math.abs(flaw.amount()), way);
    }
    double percent = 100 * (1 - flaw.amount());
    return place
        + (flaw.isRaw()
            ? "has no correction"
            : "has " + Numbers.round(percent, 4) + "% of the correction that it needs");
  }
}
