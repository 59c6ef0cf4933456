package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.edges.Edge;
import dev.bleplab.diagnose.internal.edges.Edge.Jump;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.diagnose.internal.edges.Flaw;
import dev.bleplab.diagnose.internal.edges.KnownShape;
import dev.bleplab.diagnose.internal.edges.Model;
import dev.bleplab.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Words the flaws of a model's edges, and works out what mending each would gain. */
final class EdgeFindings {
  /** A flaw that costs less is not worth a change. */
  private static final double LEAST_GAIN_DB = 0.5;

  /** Nobody oversamples by more, so a finer grid is a table's. A heuristic. */
  private static final int MOST_OVERSAMPLING = 16;

  private final Explanation found;
  private final Cycle cycle;

  /** The model, with a naive wave taken as a polyBLEP whose edges are all raw. */
  final Model model;

  EdgeFindings(Explanation found) {
    this.found = found;
    cycle = found.cycle();
    boolean isNaive = found.model().steps().method().equals(Optional.of("naive"));
    Flaw raw = new Flaw(Flaw.Kind.RAW, 0, 1);
    model =
        isNaive ? found.model().with(KnownShape.polyBlep()).map(j -> j.with(raw)) : found.model();
  }

  /** Returns the flaw that all the steps share, if they lie on one grid. */
  Optional<Flaw> sharedGrid() {
    boolean hasSteps = model.jumps().stream().anyMatch(Jump::isStep);
    List<Flaw> flaws =
        model.jumps().stream().filter(j -> j.isStep() == hasSteps).map(Jump::flaw).toList();
    Flaw first = flaws.get(0);
    return Optional.of(first)
        .filter(flaw -> flaw.grid() > 1 && flaws.stream().allMatch(f -> f.grid() == first.grid()));
  }

  /**
   * A naive wave at L times the rate has its edges on a grid, as a table of L phases has. Only the
   * table's slight droop tells them apart, and that shows only against a known pulse.
   */
  OptionalInt oversampling() {
    return sharedGrid().stream()
        .filter(
            flaw ->
                found.isNamed()
                    ? flaw.kind() == Flaw.Kind.OVERSAMPLED
                        && (isLong() || found.nearest().kernel().orElseThrow().taps() < 3)
                    : flaw.kind() != Flaw.Kind.INTERPOLATED && flaw.grid() <= MOST_OVERSAMPLING)
        .mapToInt(Flaw::grid)
        .findFirst();
  }

  private boolean isLong() {
    return model.steps().kernel().map(kernel -> kernel.taps() > 8).orElse(true);
  }

  List<Finding> all() {
    List<Finding> findings = new ArrayList<>();
    for (Kind kind : List.of(Kind.RAW_STEP, Kind.RAW_CORNER, Kind.EDGE_TIMING, Kind.TABLE)) {
      List<Edge> edges =
          model.edges().stream()
              .filter(e -> e.jumps().stream().anyMatch(j -> is(kind, j)))
              .toList();
      if (edges.isEmpty()) {
        continue;
      }
      double before = aliases(model);
      double gainDb =
          Cycle.db(before / aliases(model.map(j -> is(kind, j) ? j.with(Flaw.NONE) : j)));
      // A flaw that a louder one hides still counts: it shows once that one is mended.
      double aloneDb =
          Cycle.db(
              aliases(model.map(j -> is(kind, j) ? j : j.with(Flaw.NONE)))
                  / aliases(model.map(j -> j.with(Flaw.NONE))));
      boolean isFine = kind == Kind.TABLE && Cycle.db(before / cycle.power()) < Images.FINE_DB;
      if (aloneDb >= LEAST_GAIN_DB && !isFine) {
        findings.add(
            Finding.of(kind, text(kind, edges), gainDb, found.isNamed())
                .atPhases(edges.stream().map(edge -> phase(cycle, edge)).toList()));
      }
    }
    return findings;
  }

  private boolean is(Kind kind, Jump jump) {
    return switch (jump.flaw().kind()) {
      case NONE -> false;
      case RAW -> !isSlight(jump) && kind == (jump.isStep() ? Kind.RAW_STEP : Kind.RAW_CORNER);
      case LATE -> kind == Kind.EDGE_TIMING;
      case INTERPOLATED -> kind == Kind.TABLE;
      case ROUNDED, OVERSAMPLED ->
          oversampling().isEmpty()
              && kind == (sharedGrid().isPresent() && isLong() ? Kind.TABLE : Kind.EDGE_TIMING);
    };
  }

  /** Beside a real flaw, a fit may leave a trace of a raw share on a sound edge. */
  private boolean isSlight(Jump jump) {
    double share = Math.abs(jump.flaw().amount());
    return share < 0.03
        && model.jumps().stream()
            .anyMatch(
                other -> other.flaw().grid() > 0 || Math.abs(other.flaw().amount()) > 3 * share);
  }

  /** The aliases of a model, with what no change to its edges would remove. */
  private double aliases(Model changed) {
    double unknown = found.isNamed() ? 0 : Math.pow(10, found.leftDb() / 10) * cycle.offPower();
    return changed.aliasPower(cycle) + unknown + cycle.noisePower();
  }

  /** Returns an edge's phase, counted from the recording's first sample. */
  static double phase(Cycle cycle, Edge edge) {
    return Math.rint(cycle.phase(edge.time() + cycle.offset()) * 1e3) / 1e3 % 1;
  }

  private String text(Kind kind, List<Edge> edges) {
    List<String> places = new ArrayList<>();
    for (Edge edge : edges) {
      edge.jumps().stream()
          .filter(jump -> is(kind, jump))
          .forEach(
              jump ->
                  places.add(
                      Numbers.format(
                          "the %s of %+.3g at %.3f of the cycle %s",
                          jump.isStep() ? "step" : "corner",
                          jump.isStep() ? jump.size() : jump.size() / cycle.pitch(),
                          phase(cycle, edge),
                          symptom(jump.flaw()))));
    }
    String all = places.stream().collect(Collectors.joining("; ", "", ". "));
    String pulse = model.equals(found.model()) ? "the oscillator's pulse" : "a polyBLEP";
    return switch (kind) {
      case RAW_STEP ->
          "T" + all.substring(1) + "Add " + pulse + " there, scaled by the whole jump in value.";
      case RAW_CORNER ->
          "T"
              + all.substring(1)
              + "Add the integral of "
              + pulse
              + " there (a BLAMP), scaled by the jump in slope.";
      case EDGE_TIMING ->
          "T"
              + all.substring(1)
              + "Place the correction at the exact time of the naive jump, between samples.";
      default -> {
        Flaw flaw =
            edges.get(0).jumps().stream().filter(j -> is(kind, j)).findFirst().orElseThrow().flaw();
        yield Numbers.format(
            "The pulse is read from a table of %d phases to a sample, %s. Interpolate it with cubics, or give it more phases.",
            flaw.grid(),
            flaw.kind() == Flaw.Kind.INTERPOLATED ? "by straight lines" : "with no interpolation");
      }
    };
  }

  private static String symptom(Flaw flaw) {
    if (flaw.grid() > 0) {
      return "has its time rounded to "
          + (flaw.grid() == 1 ? "a whole sample" : "1/" + flaw.grid() + " of a sample");
    }
    if (flaw.kind() == Flaw.Kind.LATE) {
      return Numbers.format(
          "is corrected %.2f samples %s",
          Math.abs(flaw.amount()), flaw.amount() > 0 ? "late" : "early");
    }
    return Math.abs(flaw.amount() - 1) < 0.05
        ? "has no correction"
        : Numbers.format("has %.0f%% of the correction that it needs", 100 * (1 - flaw.amount()));
  }
}
