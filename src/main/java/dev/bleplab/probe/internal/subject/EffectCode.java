package dev.bleplab.probe.internal.subject;

import dev.bleplab.baseline.shaper.Effect;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Run;
import java.util.Map;
import java.util.Set;

/** The user's own Java effect, which is fed a sine. */
public record EffectCode(Effect effect) implements NotePlayer {
  private static final Set<String> TAKEN =
      Set.of(Settings.FREQ, Settings.NOTE, Settings.RATE, Settings.SECONDS, Settings.LEVEL);

  @Override
  public synchronized Sound play(Request request) throws Fault {
    double levelDb = Double.parseDouble(Settings.ofNote(Map.of(), request).get(Settings.LEVEL));
    return new FunctionPlayer(name(), it -> effect.render(it.hz(), levelDb, it.rate(), it.frames()))
        .play(request);
  }

  @Override
  public boolean takes(String name) {
    return TAKEN.contains(name);
  }

  @Override
  public boolean isEffect() {
    return true;
  }

  @Override
  public String name() {
    return effect.name();
  }

  @Override
  public Map<String, String> settings() {
    return Map.of(Run.INPUT, Sine.describe(Map.of()));
  }
}
