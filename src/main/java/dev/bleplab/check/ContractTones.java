package dev.bleplab.check;

import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** The contract's random tones. They shrink toward a low saw without sync. */
final class ContractTones {
  private static final int LOWEST_HZ = 20;

  private ContractTones() {}

  static Arbitrary<Tone> upTo(int highestHz) {
    return Combinators.combine(
            Arbitraries.integers().between(LOWEST_HZ, highestHz),
            Arbitraries.of(false, true),
            Arbitraries.integers().between(5, 95).shrinkTowards(50),
            Arbitraries.of(false, true, true),
            Arbitraries.integers().between(100, 400),
            Arbitraries.integers().between(0, 99))
        .as(
            (hz, isPulse, width, synced, ratio, resetPhase) -> {
              Tone tone = isPulse ? Tone.pulse(hz, width / 100.0) : Tone.saw(hz);
              return synced
                  ? tone.sync(Sync.hard(ratio / 100.0).resetPhase(resetPhase / 100.0))
                  : tone;
            });
  }
}
