package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Chirp;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.LineSpectrum;
import dev.bleplab.diagnose.internal.edges.Edge.Jump;
import dev.bleplab.diagnose.internal.edges.Flaw.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** The models that differ from one in a single respect. */
final class Proposals {
  static final int MOST_EDGES = 16;

  /** A raw share this small is taken for the error of the fit. A heuristic. */
  private static final double SLIGHT = 0.03;

  private Proposals() {}

  /** A new step or corner where it takes most of the error, no nearer than a gap to another. */
  static List<Model> newEdges(Fit fit, Model model, double gap) {
    List<Model> models = new ArrayList<>();
    if (model.edges().size() < MOST_EDGES) {
      for (boolean isStep : new boolean[] {true, false}) {
        models.add(model.with(model.edges().size(), bestEdge(fit, model, isStep, gap)));
      }
    }
    return models;
  }

  /** Two new corners, since one alone bends the whole cycle and so explains less than a step. */
  static List<Model> newRamp(Fit fit, Model model) {
    int count = model.edges().size();
    if (count + 2 > MOST_EDGES) {
      return List.of();
    }
    Model one = fit.improved(model.with(count, bestEdge(fit, model, false, 1.5)), 3);
    return List.of(one.with(count + 1, bestEdge(fit, one, false, 3)));
  }

  /** A matched filter: the errors' correlation with a unit edge at every time. */
  private static Edge bestEdge(Fit fit, Model model, boolean isStep, double gap) {
    double pitch = fit.cycle.pitch();
    Model unit = model.with(List.of(new Edge(0, List.of(new Jump(isStep, 1, Flaw.NONE)))));
    Complex[] errors = fit.errors(model);
    double[] weights = fit.weights(errors);
    Complex[] products = new Complex[(int) (1 / pitch) + 2];
    Arrays.fill(products, Complex.ZERO);
    double norm = Double.MIN_NORMAL;
    for (int i = 0; i < errors.length && fit.ks[i] < products.length; i++) {
      Complex line = unit.line(fit.ks[i], pitch).multiply(weights[i]);
      products[fit.ks[i]] = errors[i].multiply(line.conjugate()).multiply(weights[i]);
      norm += 2 * Cycle.norm(line);
    }
    double[] match = Chirp.synthesize(products, pitch / 8, (int) (8 / pitch));
    int best =
        IntStream.range(0, match.length)
            .filter(
                i ->
                    model.edges().stream()
                        .allMatch(
                            edge ->
                                LineSpectrum.fold((i / 8.0 - edge.time()) * pitch) > gap * pitch))
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(match[i])))
            .orElse(0);
    return new Edge(best / 8.0, List.of(new Jump(isStep, match[best] / norm, Flaw.NONE)));
  }

  /** A corner for each edge that has only a step, and the reverse; then all of them at once. */
  static List<Model> newJumps(Model model) {
    List<Model> models = new ArrayList<>();
    Model all = model;
    for (int i = 0; i < model.edges().size(); i++) {
      Edge edge = model.edges().get(i);
      if (edge.jumps().size() == 1) {
        Edge both = edge.plus(new Jump(!edge.jumps().get(0).isStep(), 0, Flaw.NONE));
        models.add(model.with(i, both));
        all = all.with(i, both);
      }
    }
    return models.size() > 1 ? Stream.concat(models.stream(), Stream.of(all)).toList() : models;
  }

  /** Each jump taken away, or rid of its flaw. */
  static List<Model> simpler(Model model) {
    List<Model> models = new ArrayList<>(List.of(tidied(model), model.with(model.steps())));
    models.addAll(
        perJump(
            model,
            (edge, jump) ->
                Stream.of(
                    new Edge(
                        edge.time(), edge.jumps().stream().filter(j -> !j.equals(jump)).toList()),
                    replaced(edge, jump, Flaw.NONE))));
    models.addAll(
        perJump(model, (edge, jump) -> Stream.of(asCorner(edge)).filter(e -> jump.isStep())));
    models.removeIf(model::equals);
    return models;
  }

  /** Joins the edges that lie within a gap, as two can stand in for one that is smoother. */
  static Model merged(Model model, double pitch, double gap) {
    for (Edge a : model.edges()) {
      for (Edge b : model.edges()) {
        double apart = Math.IEEEremainder(b.time() - a.time(), 1 / pitch);
        double steps = Math.abs(a.size(true)) + Math.abs(b.size(true));
        if (!a.equals(b)
            && Math.abs(apart) < gap
            && (Math.abs(apart) < 0.1 || Math.abs(a.size(true) + b.size(true)) >= 0.5 * steps)) {
          double share = steps == 0 ? 0.5 : Math.abs(b.size(true)) / steps;
          // A corner that is moved leaves a step.
          double moved = apart * (a.size(false) * share - b.size(false) * (1 - share));
          List<Jump> jumps =
              Stream.of(
                      new Jump(
                          true,
                          steps == 0 && a.size(false) * b.size(false) > 0
                              ? 0
                              : a.size(true) + b.size(true) + moved,
                          Flaw.NONE),
                      new Jump(false, a.size(false) + b.size(false), Flaw.NONE))
                  .filter(jump -> jump.size() != 0)
                  .toList();
          List<Edge> edges = new ArrayList<>(model.edges());
          edges.removeAll(List.of(a, b));
          Flaw flaw =
              Stream.of(a, b)
                  .flatMap(edge -> edge.jumps().stream())
                  .map(Jump::flaw)
                  .max(Comparator.comparing(Flaw::kind))
                  .orElseThrow();
          edges.add(new Edge(a.time() + share * apart, jumps).map(jump -> jump.with(flaw)));
          return merged(model.with(edges), pitch, gap);
        }
      }
    }
    return model;
  }

  /** A corner that is a little out of place looks like a corner and a small step. */
  static Edge asCorner(Edge edge) {
    double shift = edge.size(true) / edge.size(false);
    return edge.jumps().size() == 2 && Math.abs(shift) < 1.2
        ? new Edge(
            edge.time() - shift, edge.jumps().stream().filter(jump -> !jump.isStep()).toList())
        : edge;
  }

  static Model tidied(Model model) {
    return model.map(
        jump ->
            jump.flaw().kind() == Kind.RAW && Math.abs(jump.flaw().amount()) < SLIGHT
                ? jump.with(Flaw.NONE)
                : jump);
  }

  /** Each flaw at each jump, at both jumps of each edge, and at every jump. */
  static List<Model> flawed(Model model, List<Flaw> flaws) {
    List<Model> models = new ArrayList<>();
    for (Flaw flaw : flaws) {
      boolean stepsOnly = flaw.grid() > 0 && flaw.kind() != Kind.OVERSAMPLED;
      models.add(model.map(jump -> jump.isStep() || !stepsOnly ? jump.with(flaw) : jump));
      if (flaw.kind() != Kind.OVERSAMPLED && flaw.kind() != Kind.INTERPOLATED) {
        models.addAll(
            perJump(
                model,
                (edge, jump) ->
                    Stream.of(replaced(edge, jump, flaw), edge.map(each -> each.with(flaw)))
                        .filter(changed -> !stepsOnly || jump.isStep())
                        .distinct()));
      }
    }
    return models.stream().distinct().filter(other -> !other.equals(model)).toList();
  }

  /** Corrections up to two samples early or late. */
  static List<Flaw> lateness() {
    return Stream.of(0.02, 0.06, 0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.85, 1.0, 1.5, 2.0)
        .flatMap(late -> Stream.of(new Flaw(Kind.LATE, 0, late), new Flaw(Kind.LATE, 0, -late)))
        .toList();
  }

  /** The whole sample, and the grids whose rate lies where the model leaves most. */
  static List<Flaw> grids(Fit fit, Model model) {
    Complex[] errors = fit.errors(model);
    IntStream likely =
        IntStream.range(0, errors.length)
            .filter(i -> fit.ks[i] * fit.cycle.pitch() > 1.4)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Cycle.norm(errors[i])))
            .limit(8)
            .mapToInt(i -> (int) Math.round(fit.ks[i] * fit.cycle.pitch()));
    List<Flaw> flaws = new ArrayList<>();
    for (int grid : IntStream.concat(IntStream.of(1), likely).distinct().limit(4).toArray()) {
      for (double offset = 0; offset < 1; offset += 0.25) {
        flaws.add(new Flaw(Kind.ROUNDED, grid, offset));
        if (grid > 1) {
          flaws.add(new Flaw(Kind.INTERPOLATED, grid, offset));
          flaws.add(new Flaw(Kind.OVERSAMPLED, grid, offset));
        }
      }
    }
    return flaws;
  }

  private static Edge replaced(Edge edge, Jump jump, Flaw flaw) {
    return edge.map(other -> other.equals(jump) ? jump.with(flaw) : other);
  }

  private static List<Model> perJump(Model model, BiFunction<Edge, Jump, Stream<Edge>> changes) {
    List<Model> models = new ArrayList<>();
    for (int i = 0; i < model.edges().size(); i++) {
      Edge edge = model.edges().get(i);
      for (Jump jump : edge.jumps()) {
        for (Edge changed : changes.apply(edge, jump).toList()) {
          models.add(model.with(i, changed));
        }
      }
    }
    return models;
  }
}
