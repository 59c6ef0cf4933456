package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.LineSpectrum;
import dev.bleplab.diagnose.internal.edges.Flaw.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * Finds the model of a cycle. One loop does it: propose the models that differ in one respect, fit
 * them, and keep the best while the penalised score improves. The limits here are heuristics.
 */
public final class Search {
  private static final int MOST_ROUNDS = 24;

  /** Below this frequency every pulse is nearly flat, so the edges show whatever the method. */
  private static final double FLAT_BAND = 0.25;

  private static final Flaw RAW = new Flaw(Kind.RAW, 0, 1);

  private final Cycle cycle;
  private final Fit fit;
  private final List<Shape> shapes = new ArrayList<>(KnownShape.shortOnes());

  private record Scored(Model model, double score) {}

  private Search(Cycle cycle) {
    this.cycle = cycle;
    fit = new Fit(cycle, frequency -> true, 0.002);
  }

  /**
   * Explains a cycle, unless it is no wave of straight lines.
   *
   * @param hint the same wave at another pitch
   */
  public static Optional<Explanation> of(Cycle cycle, Optional<Explanation> hint) {
    return new Search(cycle).explain(hint);
  }

  private Optional<Explanation> explain(Optional<Explanation> hint) {
    Optional<Model> moved = hint.map(this::moved);
    if (hint.isPresent() && hint.get().isNamed()) {
      Model model = settled(fit, moved.get(), this::richer);
      if (fits(model)) {
        return Optional.of(accepted(model));
      }
    }
    double top =
        Math.max(FLAT_BAND, Math.min(cycle.belowNyquist() < 10 ? 0.45 : 0.38, 20 * cycle.pitch()));
    Fit low = new Fit(cycle, frequency -> frequency < top, 0.01);
    Model outline =
        moved
            .map(model -> model.map(jump -> jump.with(Flaw.NONE)).with(new Droop(2, 0)))
            .map(model -> settled(low, model, m -> filtered(m).stream()))
            .filter(model -> low.unexplained(model, frequency -> true) < 0.01)
            .orElseGet(() -> outline(low));
    if (outline.edges().isEmpty()) {
      return Optional.empty();
    }
    boolean isOutlined =
        low.unexplained(outline, frequency -> true) < 0.01
            && outline.parameters().length <= (hint.isPresent() ? 2 : 1.25) * low.ks.length;
    Model whole = Proposals.merged(outline, cycle.pitch(), hint.isPresent() ? 0.1 : 1.6);
    Optional<Model> wave = isOutlined ? Optional.of(whole) : saw();
    if (cycle.aliasesSeen() < 2) {
      return wave.map(this::plain)
          .map(model -> measured(model, new MeasuredShape(cycle, model), List.of(), 0));
    }
    Model model = named(whole, shapes);
    if (!fits(model)) {
      List<Shape> longOnes = KnownShape.longOnes(cycle.signal().rate());
      shapes.addAll(longOnes);
      model = best(fit, Stream.of(model, named(whole, longOnes)), 1).get(0).model;
    }
    if (isExact(model) || (wave.isEmpty() && fits(model))) {
      return Optional.of(accepted(model));
    }
    Model listed = model;
    return wave.or(() -> Optional.of(listed).filter(this::showsFlaw))
        .map(edges -> unlisted(edges, listed));
  }

  /** A known pulse that is only near the real one can still place a flaw, far past Nyquist. */
  private boolean showsFlaw(Model model) {
    return model.jumps().stream().anyMatch(jump -> jump.flaw().kind() != Kind.NONE)
        && model.steps().delay() < 0.5
        && fit.unexplained(model, frequency -> frequency < 0.35) < 0.01
        && fit.unexplained(model, frequency -> frequency > 1) < 0.02;
  }

  /** The edges that the low harmonics show. Most waves have only steps, which are tried first. */
  private Model outline(Fit low) {
    Model outline = grown(low, false);
    // A staircase of many steps can stand in for a ramp.
    if (low.unexplained(outline, frequency -> true) > 1e-4 || outline.edges().size() > 4) {
      outline = best(low, Stream.of(outline, grown(low, true)), 1).get(0).model;
    }
    // With few harmonics, small edges can stand in for a pulse's phase, so one edge is preferred.
    Model single = settled(low, outline.with(largest(outline, 1, 1)), m -> filtered(m).stream());
    return low.unexplained(single, frequency -> true) < 0.003 ? single : outline;
  }

  /** Adds edges one by one. The first of many explains little, so there is no price at first. */
  private Model grown(Fit low, boolean withCorners) {
    Function<Model, Stream<Model>> more =
        model ->
            withCorners
                ? Stream.of(
                        Proposals.newEdges(low, model, 1.5),
                        Proposals.newJumps(model),
                        Proposals.newRamp(low, model))
                    .flatMap(List::stream)
                : Proposals.newEdges(low, model, 1.5).stream().limit(1);
    Shape fixed = frequency -> new Droop(2, 0).gain(frequency);
    Model model = new Model(List.of(), fixed, fixed, Filter.NONE);
    for (int i = 0;
        i < 0.65 * low.ks.length
            && model.edges().size() < Proposals.MOST_EDGES
            && low.unexplained(model, frequency -> true) > 0.02;
        i++) {
      Model next = best(low, more.apply(model).map(each -> low.improved(each, 5)), 1).get(0).model;
      // The droop is freed once it can no longer stand in for the missing edges.
      model =
          low.unexplained(next, frequency -> true) < 0.2 && next.steps().equals(fixed)
              ? low.improved(next.with(new Droop(2, 0)), 5)
              : next;
    }
    return low.unexplained(model, frequency -> true) > 0.2
            || model.edges().size() >= Proposals.MOST_EDGES
        ? model
        : settled(
            low,
            model,
            m ->
                Stream.concat(
                    Stream.concat(
                        likeliest(low, Proposals.simpler(m), 3).stream(), filtered(m).stream()),
                    low.unexplained(m, frequency -> true) < 3e-4 ? Stream.empty() : more.apply(m)));
  }

  /** The outline less its small edges and its filter, which stood in for the pulse. */
  private Model plain(Model outline) {
    Model model = outline.with(largest(outline, 0.06, 0.3)).with(outline.filter().withoutTone());
    return model.with(new MeasuredShape(cycle, model));
  }

  /** A saw's harmonics fall as 1/k, whatever the pulse has done to their phases. */
  private Optional<Model> saw() {
    double[] db =
        IntStream.rangeClosed(1, (int) (0.4 / cycle.pitch()))
            .mapToDouble(k -> Cycle.db(Cycle.norm(cycle.line(k)) * k * k))
            .toArray();
    if (db.length < 4
        || IntStream.range(1, db.length).anyMatch(k -> Math.abs(db[k] - db[k - 1]) > 0.7)) {
      return Optional.empty();
    }
    Fit lowest = new Fit(cycle, frequency -> frequency < 2.5 * cycle.pitch(), 0.01);
    Model empty = new Model(List.of(), shapes.get(0), shapes.get(0), Filter.NONE);
    return Optional.of(lowest.improved(Proposals.newEdges(lowest, empty, 0).get(0), 5));
  }

  /** The hint's edges at this pitch, turned to where they fit best. */
  private Model moved(Explanation hint) {
    double stretch = hint.cycle().pitch() / cycle.pitch();
    double gain = Math.sqrt(cycle.power() / hint.cycle().power());
    Model sized = hint.model().map(jump -> jump.times(jump.isStep() ? gain : gain / stretch));
    Fit low = new Fit(cycle, frequency -> frequency < 0.4, 0.3);
    Function<Double, Model> turned =
        shift ->
            sized.with(
                sized.edges().stream()
                    .map(e -> new Edge(e.time() * stretch + shift, e.jumps()))
                    .toList());
    Stream<Model> all =
        IntStream.range(0, (int) (3 / cycle.pitch())).mapToObj(i -> turned.apply(i / 3.0));
    Model model = best(low, all, 1).get(0).model;
    return hint.isNamed()
        ? new Fit(cycle, frequency -> frequency < 0.5, 0.01).improved(model, 5)
        : model;
  }

  /** Tries each shape on the outline, with all its jumps free to be raw, and settles the best. */
  private Model named(Model outline, List<Shape> candidates) {
    List<Model> seeds = new ArrayList<>();
    Model cornered = outline.with(outline.edges().stream().map(Proposals::asCorner).toList());
    for (Shape shape : candidates) {
      for (Filter filter : outline.filter().seeds()) {
        Stream.of(outline, cornered)
            .distinct()
            .forEach(edges -> seeds.add(edges.with(shape).with(filter)));
      }
    }
    Model plain = fit.improved(best(fit, seeds.stream(), 1).get(0).model, 6);
    if (isExact(plain)) {
      return settled(fit, plain, this::richer);
    }
    Stream<Model> loose =
        seeds.stream()
            .filter(seed -> seed.filter().tone().isEmpty() || candidates.indexOf(seed.steps()) < 6)
            .map(
                seed ->
                    Proposals.tidied(
                        fit.improved(
                            seed.map(
                                jump ->
                                    jump.flaw().kind() == Kind.NONE
                                        ? jump.with(RAW.with(0.2))
                                        : jump),
                            3)));
    List<Model> settled = new ArrayList<>();
    for (Scored seed : best(fit, Stream.concat(Stream.of(plain), loose), 2)) {
      if (settled.stream().noneMatch(this::isExact)
          && seed.score < fit.score(plain) + 1
          && (settled.isEmpty() || fit.unexplained(settled.get(0), f -> f > 0.5) < 0.5)) {
        settled.add(settled(fit, seed.model, this::richer));
      }
    }
    if (settled.stream().noneMatch(this::fits) && candidates.size() > 6) {
      // A raw share cannot stand in for a timing flaw, so the usual pulses try those directly.
      Stream<Model> timed =
          candidates.stream()
              .limit(6)
              .map(shape -> outline.with(shape).with(outline.filter().withoutTone()))
              .flatMap(
                  seed -> likeliest(fit, Proposals.flawed(seed, Proposals.lateness()), 1).stream());
      settled.add(
          settled(
              fit,
              best(fit, timed.map(seed -> fit.improved(seed, 4)), 1).get(0).model,
              this::richer));
    }
    return best(fit, settled.stream(), 1).get(0).model;
  }

  /** Measures the pulse, and looks for a windowed sinc that has its gain. */
  private Explanation unlisted(Model outline, Model listed) {
    Fit outer = new Fit(cycle, frequency -> frequency < FLAT_BAND || frequency > 1, 0.03);
    Model plain = plain(showsFlaw(listed) ? listed : outline);
    Model flawed = settled(outer, plain, model -> flawsAlone(outer, model));
    double left = outer.unexplained(flawed, frequency -> frequency > 1);
    Model kept = left < 0.1 ? flawed : plain;
    boolean isFlawed = showsFlaw(listed);
    Model source = isFlawed ? listed : outline;
    MeasuredShape gain =
        new MeasuredShape(
            cycle, isFlawed ? listed : kept.edges().stream().anyMatch(Edge::isRaw) ? kept : plain);
    List<SincShape> sincs = SincShape.nearest(gain.cutoff(), gain::distance);
    Explanation unnamed = measured(kept, gain, List.copyOf(sincs), Cycle.db(left));
    Model model = listed;
    shapes.clear();
    shapes.addAll(sincs.subList(0, 3));
    if (gain.distance(sincs.get(0)) < (isFlawed ? 0.1 : 0.01)) {
      model =
          best(fit, Stream.of(listed, named(source, List.copyOf(sincs.subList(0, 3)))), 1)
              .get(0)
              .model;
    }
    if (!fits(model) && gain.distance(sincs.get(0)) < 1e-4 && unnamed.leastDelay() > 0.3) {
      model = named(outline, List.of(sincs.get(0).minimumPhase()));
    }
    return fits(model) ? accepted(model) : unnamed;
  }

  private Explanation measured(Model model, MeasuredShape gain, List<Shape> more, double leftDb) {
    Shape nearest =
        Stream.concat(more.stream(), shapes.stream())
            .min(Comparator.comparingDouble(gain::distance))
            .orElseThrow();
    return new Explanation(cycle, model, leftDb, nearest, Cycle.db(gain.distance(nearest)));
  }

  /** The edges that reach a share of the largest one, and another share of those close by. */
  private List<Edge> largest(Model model, double ofAll, double ofNear) {
    ToDoubleFunction<Edge> size =
        edge ->
            Math.abs(edge.size(true)) + Math.abs(edge.size(false)) / (2 * Math.PI * cycle.pitch());
    BiPredicate<Edge, Edge> isNear =
        (a, b) -> LineSpectrum.fold((a.time() - b.time()) * cycle.pitch()) < 6 * cycle.pitch();
    return model.edges().stream()
        .filter(
            edge ->
                model.edges().stream()
                    .allMatch(
                        other ->
                            size.applyAsDouble(edge)
                                >= size.applyAsDouble(other)
                                    * (isNear.test(edge, other) ? ofNear : ofAll)))
        .toList();
  }

  private Explanation accepted(Model model) {
    Complex[] errors = fit.errors(model);
    double left = Double.MIN_NORMAL;
    double all = Double.MIN_NORMAL;
    for (int i = 0; i < errors.length; i++) {
      left += fit.ks[i] > cycle.belowNyquist() ? Cycle.norm(errors[i]) : 0;
      all += fit.ks[i] > cycle.belowNyquist() ? Cycle.norm(cycle.line(fit.ks[i])) : 0;
    }
    return new Explanation(cycle, model, Cycle.db(left / all), model.steps(), Cycle.db(left / all));
  }

  /** A name must explain the tone and its aliases, and there must be aliases to explain. */
  private boolean fits(Model model) {
    return cycle.aliasesSeen() >= 2
        && fit.unexplained(model, f -> f < 0.5) < 3e-4
        // A sinc has numbers to tune, so it comes near to pulses that it is not.
        && fit.unexplained(model, f -> f > 0.5) < (model.steps() instanceof SincShape ? 3e-4 : 0.01)
        && fit.unexplained(model, f -> f > 0.65) < 0.05;
  }

  private boolean isExact(Model model) {
    return fits(model)
        && fit.unexplained(model, f -> f < 0.5) < 1e-5
        && fit.unexplained(model, f -> f > 0.65) < 1e-3;
  }

  private Stream<Model> richer(Model model) {
    List<Model> models = new ArrayList<>(likeliest(fit, Proposals.simpler(model), 4));
    Stream.of(Proposals.merged(model, cycle.pitch(), 0.1))
        .filter(other -> !other.equals(model))
        .forEach(models::add);
    if (!model.filter().equals(Filter.NONE) || !isExact(model)) {
      models.addAll(filtered(model));
    }
    if (model.steps() instanceof SincShape sinc) {
      sinc.otherLengths().forEach(shape -> models.add(model.with(shape)));
    }
    models.addAll(likeliest(fit, shapes.stream().map(model::with).toList(), 2));
    if (!isExact(model) || fit.unexplained(model, f -> f > 1.5) > 0.01) {
      models.addAll(Proposals.newEdges(fit, model, 0.2));
      models.addAll(Proposals.newJumps(model));
      if (!model.filter().tone().isEmpty() && !(model.steps() instanceof SincShape)) {
        // A filter makes up for a wrong pulse, so the usual ones are fitted whatever their scores.
        shapes.stream().limit(6).forEach(shape -> models.add(model.with(shape)));
      }
      List<Model> mixed =
          shapes.stream()
              .map(shape -> new Model(model.edges(), model.steps(), shape, model.filter()))
              .toList();
      models.addAll(
          likeliest(fit, mixed, model.jumps().stream().anyMatch(Edge.Jump::isStep) ? 1 : 0));
      flawsAlone(fit, model).forEach(models::add);
    }
    return models.stream();
  }

  private static Stream<Model> flawsAlone(Fit used, Model model) {
    boolean isKnown = !(model.steps() instanceof MeasuredShape);
    return Stream.of(
            likeliest(
                used, Proposals.flawed(model, List.of(RAW, RAW.with(0.1), RAW.with(-0.1))), 2),
            likeliest(used, Proposals.flawed(model, isKnown ? Proposals.lateness() : List.of()), 4),
            likeliest(used, Proposals.flawed(model, Proposals.grids(used, model)), 3))
        .flatMap(List::stream);
  }

  private static List<Model> filtered(Model model) {
    return model.edges().isEmpty()
        ? List.of()
        : model.filter().neighbours().stream().map(model::with).toList();
  }

  private static Model settled(Fit used, Model start, Function<Model, Stream<Model>> proposals) {
    Model first = start.edges().isEmpty() ? start : used.improved(start, 8);
    Scored now = new Scored(first, used.score(first));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Stream<Model> tried =
          proposals
              .apply(now.model)
              .filter(m -> !m.edges().isEmpty())
              .map(m -> used.improved(m, 3));
      Stream<Model> polished = best(used, tried, 2).stream().map(s -> used.improved(s.model, 10));
      List<Scored> next = best(used, polished, 1);
      if (next.isEmpty() || next.get(0).score > (used.isRobust ? 0.93 : 1) * now.score - 0.005) {
        break;
      }
      now = next.get(0);
    }
    return now.model;
  }

  private static List<Model> likeliest(Fit used, List<Model> models, int count) {
    return best(used, models.stream(), count).stream().map(Scored::model).toList();
  }

  private static List<Scored> best(Fit used, Stream<Model> models, int count) {
    return models
        .map(model -> new Scored(model, used.score(model)))
        .sorted(Comparator.comparingDouble(Scored::score))
        .limit(count)
        .toList();
  }
}
