package dev.bleplab.probe;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Cost;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Judge;
import dev.bleplab.probe.internal.judge.Tuning;
import dev.bleplab.probe.internal.subject.EffectCode;
import dev.bleplab.probe.internal.subject.FunctionPlayer;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.result.Playable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** A subject that plays a comparison's tones, and is judged as a probe would judge it. */
record ComparedSubject(NotePlayer player) implements Playable.Player {
  @Override
  public String name() {
    return player.name();
  }

  @Override
  public boolean isEffect() {
    return player.isEffect();
  }

  @Override
  public Playable.Played play(Tone tone, double levelDb, double rate, double seconds) {
    Criteria criteria =
        new Criteria(
            MeterOptions.defaults(),
            Optional.empty(),
            isEffect() ? Optional.empty() : Optional.of(tone),
            0,
            Tuning.USUAL_MAX_CENTS,
            OptionalInt.empty());
    Judge.Reading reading =
        new Judge(player, criteria, List.of()).judge(request(tone, levelDb, rate, seconds));
    return new Playable.Played(reading.result(), reading.tone());
  }

  @Override
  public Optional<Consumer<double[]>> loop(Tone tone, double levelDb, double rate) {
    if (player instanceof EffectCode code) {
      return Optional.of(code.effect().loop(tone.frequencyHz(), levelDb, rate));
    }
    if (!(player instanceof FunctionPlayer code)) {
      return Optional.empty();
    }
    Request note = request(tone, levelDb, rate, Cost.BLOCKS_AT_ONCE * Cost.BLOCK / rate);
    int[] calls = {0};
    // The code makes whole notes, so one is made for each run of blocks that is timed together.
    return Optional.of(
        block -> {
          if (calls[0]++ % Cost.BLOCKS_AT_ONCE == 0) {
            block[0] = code.render().apply(note)[0];
          }
        });
  }

  private Request request(Tone tone, double levelDb, double rate, double seconds) {
    int key = Keys.nearest(tone.frequencyHz());
    // An instrument may ignore the pitch wheel, so it plays the nearest key.
    boolean anyPitch = player.takes(Settings.FREQ) && !player.isInstrument();
    double hz = anyPitch ? tone.frequencyHz() : Keys.hz(key);
    Request request = new Request(key, hz, Map.of(), (int) Math.round(rate), seconds);
    if (isEffect()) {
      return request.with(Settings.LEVEL, levelDb);
    }
    return tone.waveform().hasWidth() && player.takes(Settings.WIDTH)
        ? request.with(Settings.WIDTH, tone.width())
        : request;
  }
}
