package dev.bleplab.result;

import dev.bleplab.baseline.shaper.Effect;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Feeds a sine to Java code, and measures what comes out. */
record EffectPlayer(Effect effect) implements Playable, Playable.Player {
  @Override
  public <T> T playing(Function<Player, T> work) {
    return work.apply(this);
  }

  @Override
  public String name() {
    return effect.name();
  }

  @Override
  public boolean isEffect() {
    return true;
  }

  @Override
  public Played play(Tone tone, double levelDb, double rate, double seconds) {
    double hz = tone.frequencyHz();
    double[] samples;
    try {
      samples = effect.render(hz, levelDb, rate, (int) (seconds * rate));
    } catch (RuntimeException e) {
      return failed(rate, Fault.Kind.CRASH, e.toString());
    }
    if (!Arrays.stream(samples).allMatch(Double::isFinite)) {
      return failed(rate, Fault.Kind.NOT_A_NUMBER, "a sample is NaN or infinite");
    }
    try {
      MeterOptions meter = MeterOptions.defaults().withF0(hz).withIdeal(Tone.sine(hz));
      Aliasing measured = Aliasing.of(Signal.of(samples, rate), meter);
      Result result = Result.of(name(), Place.at(rate), measured, Detail.USUAL_LINES);
      return new Played(result, Optional.of(measured));
    } catch (UnmeasurableException e) {
      return failed(rate, Fault.Kind.UNMEASURABLE, e.getMessage());
    }
  }

  private Played failed(double rate, Fault.Kind kind, String cause) {
    return new Played(
        Result.of(name(), Place.at(rate)).failing(kind, new Fault(kind, cause).getMessage()),
        Optional.empty());
  }

  @Override
  public Optional<Consumer<double[]>> loop(Tone tone, double levelDb, double rate) {
    return Optional.of(effect.loop(tone.frequencyHz(), levelDb, rate));
  }
}
