package dev.bleplab.synth;

import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import javax.sound.midi.ShortMessage;

/** Sends messages to a synth at chosen frames, and keeps its samples without the latency. */
final class Performance {
  static final int RATE = 48_000;

  final Synth synth;
  private final double[] samples = new double[2 * RATE];
  private int now;

  Performance(Synth.Builder settings) {
    synth = settings.build();
  }

  static Synth.Builder settings(DoubleFunction<Tone> patch, String... methods) {
    return Synth.playing(patch, Arrays.stream(methods).map(Methods::parse).toList()).gainDb(0);
  }

  static Performance of(DoubleFunction<Tone> patch) {
    return new Performance(settings(patch, "optimal"));
  }

  Performance at(int frame) {
    synth.process(samples, now, frame - now);
    now = frame;
    return this;
  }

  Performance send(int status, int first, int second) {
    synth.send(status, first, second);
    return this;
  }

  Performance on(int key) {
    return send(ShortMessage.NOTE_ON, key, 127);
  }

  Performance off(int key) {
    return send(ShortMessage.NOTE_OFF, key, 0);
  }

  Performance control(int controller, int value) {
    return send(ShortMessage.CONTROL_CHANGE, controller, value);
  }

  Performance bend(int value) {
    return send(ShortMessage.PITCH_BEND, value & 127, value >> 7);
  }

  double[] heard(int from, int to) {
    at(Math.max(now, to + synth.latency()));
    return Arrays.copyOfRange(samples, from + synth.latency(), to + synth.latency());
  }

  double peak(int from, int to) {
    return Arrays.stream(heard(from, to)).map(Math::abs).max().orElseThrow();
  }

  /** The largest second difference: about 0.003 for a sine at 440 Hz, and the size of any jump. */
  double roughness(int to) {
    double[] x = heard(0, to);
    double worst = 0;
    for (int i = 2; i < x.length; i++) {
      worst = Math.max(worst, Math.abs(x[i] - 2 * x[i - 1] + x[i - 2]));
    }
    return worst;
  }
}
