package dev.bleplab.osc;

import dev.bleplab.pulse.Pulse;
import java.util.Optional;
import java.util.function.BiFunction;

/** A method made of a name and a way to open it. */
record NamedMethod(String name, Optional<Pulse> pulse, BiFunction<Tone, Double, Generator> opener)
    implements Method {
  @Override
  public Generator open(Tone tone, double rate) {
    return opener.apply(tone, rate);
  }

  @Override
  public String toString() {
    return name;
  }
}
