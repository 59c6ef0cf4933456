package dev.bleplab.probe.internal.search;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.internal.judge.Judge;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.result.Result;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a failing case simpler, one setting at a time, for as long as it fails in the same way. */
public final class Shrinker {
  private static final int A4 = 69;
  private static final int MOST_DECIMALS = 4;

  private final Plan plan;
  private final Judge judge;
  private Result simplest;

  private Shrinker(Plan plan, Judge judge, Result failure) {
    this.plan = plan;
    this.judge = judge;
    simplest = failure;
  }

  /** Returns the simplest case of the plan that was found to fail as this one does. */
  public static Result shrink(Plan plan, Judge judge, Result failure) {
    Shrinker shrinker = new Shrinker(plan, judge, failure);
    // A width is drawn to suit its ratio, so the later settings go first.
    List<String> names = new ArrayList<>(plan.sweeps().keySet());
    Collections.reverse(names);
    names.forEach(shrinker::shrinkSetting);
    shrinker.shrinkKey();
    return shrinker.simplest;
  }

  private Request simplest() {
    return plan.request(simplest.asked().orElseThrow());
  }

  /** Tries plain values first, and then the failing one with fewer digits. */
  private void shrinkSetting(String name) {
    double value = simplest.settings().get(name);
    DoubleStream plain =
        switch (name) {
          case Settings.RATIO -> DoubleStream.empty();
          case Settings.WIDTH -> DoubleStream.of(0.5);
          default ->
              plan.sweeps().get(name).roundValues().stream()
                  .mapToDouble(it -> it)
                  .filter(it -> it < value);
        };
    takeFirst(name, DoubleStream.concat(plain, rounded(value)));
    if (name.equals(Settings.RATIO)) {
      // The fraction places the last wrap, so it stays while the whole part is lowered.
      BigDecimal ratio = BigDecimal.valueOf(simplest.settings().get(name));
      BigDecimal fraction = ratio.remainder(BigDecimal.ONE);
      takeFirst(
          name,
          IntStream.range(1, Math.min(4, ratio.intValue()))
              .mapToDouble(whole -> fraction.add(BigDecimal.valueOf(whole)).doubleValue()));
    }
  }

  /** An A has a round pitch. They are tried from A4 outwards, as far as the failing key. */
  private void shrinkKey() {
    Request now = simplest();
    int octave = now.key() < A4 ? -12 : 12;
    takeFirst(
        IntStream.rangeClosed(0, (now.key() - A4) / octave)
            .mapToObj(n -> now.atKey(A4 + n * octave)));
  }

  private static DoubleStream rounded(double value) {
    return IntStream.rangeClosed(0, MOST_DECIMALS)
        .mapToDouble(places -> Numbers.decimals(value, places).doubleValue());
  }

  private void takeFirst(String name, DoubleStream values) {
    Request now = simplest();
    takeFirst(values.mapToObj(value -> now.with(name, value)));
  }

  private void takeFirst(Stream<Request> simplestFirst) {
    for (Request request : simplestFirst.distinct().filter(plan::allows).toList()) {
      if (request.label().equals(simplest().label())) {
        return;
      }
      Result result = judge.judge(request).result();
      if (!result.passed()
          && result.fault().equals(simplest.fault())
          && result.hidden() == simplest.hidden()) {
        simplest = result;
        return;
      }
    }
  }
}
