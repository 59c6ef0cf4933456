package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.LineSpectrum;
import dev.bleplab.diagnose.internal.cycle.Phasors;
import dev.bleplab.diagnose.internal.edges.Flaw.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** The likeliest models that differ from one in a single respect. */
final class Proposals {
  private static final int MOST_JUMPS = 20;

  private Proposals() {}

  /** Another pulse; and unless the model is exact, a new jump, another filter, or a flaw. */
  static Stream<Model> all(Fit fit, Model model, List<Shape> shapes, int grid) {
    // A filter can make up for a wrong pulse or flaw, so it is free to change along with them.
    boolean isNear = fit.unexplained(model, f -> f < 0.3) < 0.05;
    Model loose = isNear ? model.with(model.filter().withPole()) : model;
    Stream<Shape> sincs = model.steps() instanceof SincShape sinc ? sinc.neighbours() : Stream.of();
    List<Stream<Model>> models = new ArrayList<>();
    models.add(fit.likeliest(sincs.map(model::with), 3));
    models.add(fit.likeliest(shapes.stream().map(loose::with), isNear ? 4 : 1));
    // Two jumps close together may stand in for one that is smoother.
    for (Model one : merged(loose, fit.cycle.pitch)) {
      models.add(Stream.of(fit.best(shapes.stream().map(one::with))));
    }
    if (!fit.isExact(model)) {
      models.addAll(List.of(newJumps(fit, model), flaws(fit, loose, grid)));
    }
    if (!fit.isExact(model) && isNear) {
      Stream<Shape> fixed = shapes.stream().filter(shape -> shape.parameters().isEmpty());
      models.add(fit.likeliest(fixed.map(model::atCorners), 1));
      Stream<Model> filtered = model.filter().neighbours().stream().map(model::with);
      models.add(filtered.filter(other -> other.freedom() >= model.freedom()));
    }
    return models.stream().flatMap(some -> some);
  }

  /** New jumps; and once they cannot stand in for those, a DC blocker or a freer {@link Droop}. */
  static Stream<Model> inPassBand(Fit fit, Model model) {
    Stream<Model> droops = ((Droop) model.steps()).freer().map(model::with);
    Filter blocker = new Filter(List.of(1e-3), List.of());
    Stream<Model> freer = Stream.concat(droops, Stream.of(model.with(blocker)));
    boolean isNear = fit.unexplained(model, f -> true) < (fit.tilt == 1 ? 0.4 : 0.03);
    return Stream.concat(newJumps(fit, model), freer.filter(each -> isNear));
  }

  /** A new step, a new corner, and a short ramp in place of a step. */
  private static Stream<Model> newJumps(Fit fit, Model model) {
    List<Model> ramps = new ArrayList<>();
    for (Jump step : model.where(Jump::isStep).jumps()) {
      Model rest = model.where(jump -> !jump.equals(step));
      for (double half : new double[] {0.8, 2}) {
        Jump start = new Jump(step.time() - half, false, step.size() / (2 * half), Flaw.NONE);
        ramps.add(rest.plus(start).plus(start.at(step.time() + half).sized(-start.size())));
      }
    }
    Stream<Model> added = Stream.concat(newJump(fit, model, true), newJump(fit, model, false));
    return Stream.concat(added, fit.likeliest(ramps.stream(), 2))
        .filter(each -> each.jumps().size() <= MOST_JUMPS);
  }

  /** It may lie where the errors point, at an edge, or close beside one. */
  private static Stream<Model> newJump(Fit fit, Model model, boolean isStep) {
    Jump unit = new Jump(0, isStep, 1, Flaw.NONE);
    List<Double> times = new ArrayList<>();
    times.add(bestDelay(fit.cycle, model, model.only(unit), isStep ? fit.tilt : 2));
    for (double time : model.times()) {
      DoubleStream.of(-1.2, -0.4, 0, 0.4, 1.2).forEach(offset -> times.add(time + offset));
    }
    times.removeAll(model.where(jump -> jump.isStep() == isStep).times());
    Stream<Jump> jumps = times.stream().map(unit::at);
    return fit.likeliest(jumps.map(jump -> fit.solved(size -> model.plus(jump.sized(size)))), 1);
  }

  /** A matched filter: the delay at which an added wave is most like what a model leaves. */
  static double bestDelay(Cycle cycle, Model model, Model added, int tilt) {
    int count = Math.min(cycle.harmonics, cycle.belowNyquist());
    IntFunction<Complex> explained = Harmonics.first(count, model, cycle.pitch);
    IntFunction<Complex> wanted = Harmonics.first(count, added, cycle.pitch);
    IntFunction<Complex> error = k -> cycle.line(k).subtract(explained.apply(k));
    IntFunction<Complex> filter = k -> wanted.apply(k).conjugate().multiply(Math.pow(k, 2 * tilt));
    double[] match = Phasors.wave(count, k -> error.apply(k).multiply(filter.apply(k)), 16 * count);
    return Phasors.peak(match) / cycle.pitch / match.length;
  }

  /** Each jump taken away or joined to another, each flaw mended or shared, and smaller filters. */
  static Stream<Model> simpler(Model model, double pitch) {
    List<Model> models = new ArrayList<>(merged(model, pitch));
    models.add(model.with(model.steps()));
    model.filter().neighbours().forEach(filter -> models.add(model.with(filter)));
    for (Flaw flaw : model.flaws()) {
      models.add(flawed(model, jump -> jump.flaw().equals(flaw), Flaw.NONE));
      models.add(flawed(model, jump -> jump.flaw().kind() == flaw.kind(), flaw));
    }
    model.jumps().forEach(jump -> models.add(model.where(other -> !other.equals(jump))));
    return models.stream().filter(other -> other.cost() < model.cost());
  }

  /** Each two jumps that lie close together as one edge, as one jump, or a ramp as a step. */
  private static List<Model> merged(Model model, double pitch) {
    List<Model> models = new ArrayList<>();
    for (Jump a : model.jumps()) {
      for (Jump b : beside(model, a.time(), pitch).where(j -> j.time() != a.time()).jumps()) {
        Model rest = model.where(jump -> !jump.equals(a) && !jump.equals(b));
        double apart = Math.IEEEremainder(a.time() - b.time(), 1 / pitch);
        double sum = a.size() + b.size();
        if (a.isStep() == b.isStep() && a.flaw().isRaw() && Math.abs(b.flaw().amount()) > 2) {
          // The second is a correction with next to no jump, so it is the first one's.
          models.add(rest.plus(a.with(new Flaw(Kind.LATE, 0, -apart))));
        } else if (a.isStep() != b.isStep()) {
          models.add(rest.plus(b).plus(a.at(b.time())));
        } else if (a.size() / sum > 0 && a.size() / sum <= 0.5) {
          models.add(rest.plus(b.at(b.time() + apart * a.size() / sum).sized(sum)));
        } else if (!a.isStep() && apart > 0) {
          models.add(rest.plus(new Jump(b.time() + apart / 2, true, b.size() * apart, b.flaw())));
        }
      }
    }
    return models;
  }

  /** Returns the model with each crowd of jumps as one sound edge, at the time of its largest. */
  static Model joined(Model model, double pitch) {
    if (model.jumps().isEmpty()) {
      return model;
    }
    double time =
        Collections.max(model.jumps(), Comparator.comparingDouble(jump -> Math.abs(jump.size())))
            .time();
    Model crowd = beside(model, time, pitch);
    double step = crowd.sum(true);
    for (Jump corner : crowd.where(jump -> !jump.isStep()).jumps()) {
      step += corner.size() * Math.IEEEremainder(time - corner.time(), 1 / pitch);
    }
    return joined(model.where(jump -> !crowd.jumps().contains(jump)), pitch)
        .plus(new Jump(time, true, step, Flaw.NONE))
        .plus(new Jump(time, false, crowd.sum(false), Flaw.NONE));
  }

  /** Two corners that cancel, at a step and close beside it. One alone would bend the wave. */
  static Stream<Model> cornerPairs(Fit fit, Model model) {
    List<Model> models = new ArrayList<>();
    for (double time : model.where(Jump::isStep).times()) {
      for (double offset : new double[] {-3, -1.5, -0.7, -0.2, 0.2, 0.7, 1.5, 3}) {
        Jump at = new Jump(time, false, 1, Flaw.NONE);
        Model rest = model.where(jump -> jump.isStep() || jump.time() != time);
        for (Flaw flaw : List.of(Flaw.NONE, new Flaw(Kind.RAW, 0, 1))) {
          Jump near = at.at(time + offset).with(flaw);
          models.add(fit.solved(size -> rest.plus(at.sized(size)).plus(near.sized(-size))));
        }
      }
    }
    return fit.likeliest(models.stream().filter(each -> each.jumps().size() <= MOST_JUMPS), 3);
  }

  /** Returns the jumps within two samples of a time. */
  static Model beside(Model model, double time, double pitch) {
    return model.where(jump -> LineSpectrum.fold((jump.time() - time) * pitch) < 2 * pitch);
  }

  /** A raw share, a correction that is early or late, and a grid: a coarse one, or that given. */
  static Stream<Model> flaws(Fit fit, Model model, int fine) {
    if (fit.unexplained(model, f -> f < 0.3) > 0.3) {
      return Stream.empty();
    }
    List<Model> raw = new ArrayList<>();
    List<Model> late = new ArrayList<>();
    List<Model> grids = new ArrayList<>();
    List<Predicate<Jump>> places = places(model);
    for (Predicate<Jump> place : places) {
      raw.add(fit.solved(share -> flawed(model, place, new Flaw(Kind.RAW, 0, share))));
      DoubleStream.of(0.04, 0.12, 0.25, 0.4, 0.55, 0.7, 0.85, 1, 1.25, 1.5, 2)
          .flatMap(samples -> DoubleStream.of(samples, -samples))
          .forEach(samples -> late.add(flawed(model, place, new Flaw(Kind.LATE, 0, samples))));
    }
    for (int grid : new int[] {1, 2, 3, 4, fine}) {
      for (double offset = 0; offset < 1; offset += 0.25) {
        Flaw rounded = new Flaw(Kind.ROUNDED, grid, offset);
        places.forEach(place -> grids.add(flawed(model, place.and(Jump::isStep), rounded)));
        if (grid > 1) {
          grids.add(flawed(model, Jump::isStep, new Flaw(Kind.INTERPOLATED, grid, offset)));
          grids.add(flawed(model, jump -> true, new Flaw(Kind.OVERSAMPLED, grid, offset)));
        }
      }
    }
    return Stream.of(raw, late, grids)
        .flatMap(models -> fit.likeliest(models.stream().distinct(), 2));
  }

  /** Returns the multiple of the rate, from 5 on, at which a spectrum most clearly has images. */
  static int fineGrid(Cycle cycle, LineSpectrum spectrum) {
    double pitch = cycle.pitch;
    IntToDoubleFunction power =
        grid ->
            Harmonics.spread(pitch, grid - 0.35, grid + 0.35, 16)
                .mapToDouble(k -> Phasors.norm(spectrum.at(k * pitch)))
                .sum();
    double[] excess = new double[4097];
    for (int grid = 5; grid < excess.length; grid += grid < 256 ? 1 : grid) {
      double beside = Math.max(power.applyAsDouble(grid - 1), power.applyAsDouble(grid + 1));
      // The images of two grids can coincide, and the coarser is the likelier.
      double clear = Math.max(0, power.applyAsDouble(grid) - 4 * beside) / Math.pow(grid, 0.01);
      // A pitch that drifts puts power close beside the harmonics, where images can lie too.
      boolean isSkirt =
          LineSpectrum.fold(grid / pitch) * cycle.hz() < 30 && cycle.skirtPower > 0.01 * clear;
      excess[grid] = isSkirt ? 0 : clear;
    }
    return Math.max(5, Phasors.peak(excess));
  }

  /** Where a flaw may lie: at one jump, at both jumps of an edge, at all of a kind, or at all. */
  private static List<Predicate<Jump>> places(Model model) {
    List<List<Jump>> places = new ArrayList<>(List.of(model.jumps()));
    for (Jump jump : model.jumps()) {
      places.add(List.of(jump));
      places.add(model.where(other -> other.time() == jump.time()).jumps());
      places.add(model.where(other -> other.isStep() == jump.isStep()).jumps());
    }
    return places.stream().distinct().<Predicate<Jump>>map(place -> place::contains).toList();
  }

  private static Model flawed(Model model, Predicate<Jump> place, Flaw flaw) {
    return model.map(jump -> place.test(jump) ? jump.with(flaw) : jump);
  }
}
