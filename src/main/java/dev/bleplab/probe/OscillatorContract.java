package dev.bleplab.probe;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.probe.internal.search.Hunt;
import dev.bleplab.probe.internal.search.Plan;
import dev.bleplab.result.Result;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

/**
 * The keyboard and the hunt, as jqwik tests of any oscillator. Add jqwik to your test dependencies,
 * and implement one method:
 *
 * <pre>{@code
 * class MySawTest implements OscillatorContract {
 *   public Probe probe() {
 *     return Probe.of(Subject.of("my saw", note -> MySaw.render(note.hz(), note.syncRatio(), note.length())))
 *         .syncRatio(1, 4)
 *         .gate(Gate.visible().withMaxAsr(-100));
 *   }
 * }
 * }</pre>
 *
 * <p>jqwik chooses the seed and the number of tries, and repeats a case that has failed.
 */
@PropertyDefaults(tries = 100)
public interface OscillatorContract {
  /** Returns the oscillator, with its keys, its ranges and its gate, which it must have. */
  Probe probe();

  /** Returns the hunt's cases, which favour the places where oscillators break. */
  @Provide
  default Arbitrary<Case> cases() {
    Plan plan = probe().plan();
    return Arbitraries.randomValue(random -> Case.of(new Hunt(plan, random).next()));
  }

  /** Every key passes, at the lowest ratio and in the middle of any other range. */
  @Example
  default void passesOnEveryKey() {
    ProbeRun run = probe().gated().keyboard().run();
    if (!run.passed()) {
      throw new AssertionError(run.table());
    }
  }

  /** A case passes. If it does not, it is shrunk, and the message says how to play it again. */
  @Property
  default void survivesTheHunt(@ForAll("cases") Case drawn) {
    Optional<Result> failure = probe().gated().shrunkFailure(drawn);
    if (failure.isPresent()) {
      Case simple = Case.of(probe().plan().request(failure.get().asked().orElseThrow()));
      throw new AssertionError(
          String.join("\n", failure.get().failures())
              + "\nTo reproduce: new "
              + getClass().getSimpleName()
              + format(
                  "().survivesTheHunt(new Case(%d, %s, %s, %s, %d, %d%s))",
                  simple.key(),
                  simple.hz(),
                  simple.syncRatio(),
                  simple.width(),
                  simple.rate(),
                  simple.length(),
                  others(simple)));
    }
  }

  /** Returns the Java for a case's other settings, if it has any. */
  private static String others(Case one) {
    return one.settings().isEmpty()
        ? ""
        : one.settings().entrySet().stream()
            .map(
                it ->
                    format(
                        "Map.entry(\"%s\", %s)",
                        it.getKey().replaceAll("[\\\\\"]", "\\\\$0"), it.getValue()))
            .collect(Collectors.joining(", ", ", Map.ofEntries(", ")"));
  }
}
