package dev.bleplab.probe.internal.search;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.internal.judge.Judge;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.result.Result;
import java.math.BigDecimal;
import java.util.OptionalDouble;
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
    shrinker.shrinkWidth();
    shrinker.shrinkRatio();
    shrinker.shrinkKey();
    return shrinker.simplest;
  }

  private Request simplest() {
    return plan.request(simplest.asked().orElseThrow());
  }

  private void shrinkWidth() {
    Request now = simplest();
    now.width()
        .ifPresent(
            width ->
                takeFirst(
                    DoubleStream.concat(DoubleStream.of(0.5), rounded(width))
                        .mapToObj(
                            w -> plan.request(now.key(), now.syncRatio(), OptionalDouble.of(w)))));
  }

  /** Fewer digits first, and then a lower whole part with the same fraction. */
  private void shrinkRatio() {
    if (simplest().syncRatio().isPresent()) {
      takeFirstRatio(rounded(simplest().syncRatio().getAsDouble()));
      BigDecimal ratio = BigDecimal.valueOf(simplest().syncRatio().getAsDouble());
      BigDecimal fraction = ratio.remainder(BigDecimal.ONE);
      takeFirstRatio(
          IntStream.range(1, Math.min(4, ratio.intValue()))
              .mapToDouble(whole -> fraction.add(BigDecimal.valueOf(whole)).doubleValue()));
    }
  }

  private void takeFirstRatio(DoubleStream ratios) {
    Request now = simplest();
    takeFirst(ratios.mapToObj(r -> plan.request(now.key(), OptionalDouble.of(r), now.width())));
  }

  /** An A has a round pitch. They are tried from A4 outwards, as far as the failing key. */
  private void shrinkKey() {
    Request now = simplest();
    int octave = now.key() < A4 ? -12 : 12;
    takeFirst(
        IntStream.rangeClosed(0, (now.key() - A4) / octave)
            .mapToObj(n -> plan.request(A4 + n * octave, now.syncRatio(), now.width())));
  }

  private static DoubleStream rounded(double value) {
    return IntStream.rangeClosed(0, MOST_DECIMALS)
        .mapToDouble(places -> Numbers.decimals(value, places).doubleValue());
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
