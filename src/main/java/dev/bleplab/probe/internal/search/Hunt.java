package dev.bleplab.probe.internal.search;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import java.util.List;
import java.util.Random;

/**
 * Draws cases at random, favouring the places where oscillators break. {@link Random} is specified
 * to the bit, so a seed gives the same cases everywhere, and a longer hunt starts with the same.
 */
public final class Hunt {
  /** Few enough to type, and enough to place an edge within a sample of the lowest key. */
  private static final int DIGITS = 6;

  private static final int MOST_DRAWS = 100_000;

  private final Plan plan;
  private final Random random;

  /** Starts a hunt. */
  public Hunt(Plan plan, Random source) {
    this.plan = plan;
    // The first numbers of nearby seeds are alike, and those after them are not.
    random = new Random(source.nextLong());
  }

  /** Draws a case. */
  public Request next() {
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
      Request request = plan.request(key());
      for (String name : plan.sweeps().keySet()) {
        request = request.with(name, value(name, request));
      }
      if (plan.allows(request)) {
        return request;
      }
    }
    throw Plan.silent();
  }

  /** The higher of two keys, as high keys have the most edges and the strongest aliases. */
  private int key() {
    int count = plan.keys().size();
    return plan.keys().get(Math.max(random.nextInt(count), random.nextInt(count)));
  }

  /** Draws a setting's value, for a case that has its key and the settings before it. */
  private double value(String name, Request drawn) {
    Sweep sweep = plan.sweeps().get(name);
    if (!sweep.isRange()) {
      List<Double> values = sweep.values();
      return values.get(values.size() == 1 ? 0 : random.nextInt(values.size()));
    }
    double cyclesPerSample = drawn.hz() / plan.rate();
    double value =
        switch (name) {
          case Settings.RATIO -> ratio(sweep, cyclesPerSample);
          case Settings.WIDTH ->
              width(sweep, drawn.setting(Settings.RATIO).orElse(1), cyclesPerSample);
          default -> random.nextInt(4) == 0 ? end(sweep) : anywhere(sweep);
        };
    return sweep.nearest(Numbers.significant(value, DIGITS).doubleValue());
  }

  private double ratio(Sweep range, double cyclesPerSample) {
    double anywhere = anywhere(range);
    double whole = Math.rint(anywhere);
    Sweep widths = plan.sweeps().get(Settings.WIDTH);
    double slaveStep = anywhere * cyclesPerSample;
    return switch (random.nextInt(10)) {
      // The slave wraps within a sample of the reset, before it or after.
      case 0, 1, 2 -> whole + slaveStep * eitherWay();
      // Or within as little as a hundredth of a sample.
      case 3 -> whole + slaveStep * eitherWay() * Math.pow(10, -2 * random.nextDouble());
      case 4 -> random.nextBoolean() ? Math.rint(2 * anywhere) / 2 : end(range);
      // The reset meets a pulse's other edge, or a triangle's corner.
      case 5 ->
          Math.floor(anywhere)
              + (widths == null ? 0.5 : anywhere(widths))
              + slaveStep * eitherWay();
      default -> anywhere;
    };
  }

  private double width(Sweep range, double ratio, double cyclesPerSample) {
    double step = ratio * cyclesPerSample;
    return switch (random.nextInt(8)) {
      // Both edges fall within a sample or two.
      case 0 -> 2 * step * random.nextDouble();
      case 1 -> 1 - 2 * step * random.nextDouble();
      // The edge meets the reset.
      case 2, 3 -> ratio % 1 + step * eitherWay();
      case 4 -> end(range);
      default -> anywhere(range);
    };
  }

  private double anywhere(Sweep range) {
    return range.low() + (range.high() - range.low()) * random.nextDouble();
  }

  private double end(Sweep range) {
    return random.nextBoolean() ? range.low() : range.high();
  }

  private double eitherWay() {
    return 2 * random.nextDouble() - 1;
  }
}
