package dev.bleplab.probe.internal.subject;

import dev.bleplab.osc.Method;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import dev.bleplab.probe.info.Bounds;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One of our methods, playing a wave. */
public record MethodPlayer(Method method, Tone shape) implements NotePlayer {
  @Override
  public Sound play(Request request) {
    Signal signal = request.tone(shape).render(method, request.rate(), request.seconds());
    return Sound.of(signal.samples(), signal.rate());
  }

  @Override
  public boolean takes(String name) {
    return switch (name) {
      case Settings.FREQ, Settings.NOTE, Settings.RATE, Settings.SECONDS, Settings.RATIO -> true;
      case Settings.WIDTH ->
          List.of(Waveform.pulse(), Waveform.triangle()).contains(shape.waveform());
      default -> false;
    };
  }

  @Override
  public Bounds bounds(String setting, int rate) {
    if (setting.equals(Settings.WIDTH) && !takes(setting)) {
      throw new IllegalArgumentException(
          name() + " is never told the width: choose a pulse or a triangle");
    }
    return NotePlayer.super.bounds(setting, rate);
  }

  @Override
  public String name() {
    return method.name();
  }

  @Override
  public Map<String, String> settings() {
    return Map.of("Wave", shape.waveform().toString());
  }

  @Override
  public Optional<Tone> ideal() {
    return Optional.of(shape);
  }
}
