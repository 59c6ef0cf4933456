package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.SineEdge;
import dev.bleplab.osc.internal.loop.Rotor;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.SineWave;

/**
 * Writes a sine at a steady pitch as a rotation times the kernel's gain. The rotation starts and
 * ends on samples, so {@link Cubics} writes any interval that has a reset in it.
 */
final class Sinusoid implements Writer {
  private final WaveReader wave;
  private final EdgeBuffer buffer;
  private final Cubics cubics;
  private final SineEdge edge;
  private final Rotor rotor = new Rotor();
  private double frequency = Double.NaN;
  private boolean rotating;
  private double written;

  // The phase when the rotation began, and that time.
  private double startPhase;
  private int start;

  Sinusoid(WaveReader wave, EdgeBuffer buffer, Cubics cubics) {
    this.wave = wave;
    this.buffer = buffer;
    this.cubics = cubics;
    edge = new SineEdge(buffer.pulse);
  }

  /** An observer is owed the jumps at a reset, which the rotation would hide. */
  boolean canStart() {
    return wave.shape instanceof SineWave
        && wave.factor == null
        && buffer.observer == null
        && wave.phase.track.isSteady()
        && Math.abs(speed()) <= SineEdge.HIGHEST;
  }

  private double speed() {
    return wave.phase.scale * wave.phase.track.speed();
  }

  @Override
  public void start(int now) {
    if (Math.abs(speed()) != frequency) {
      frequency = Math.abs(speed());
      edge.tune(frequency);
      rotor.tune(Cycles.cos(frequency), Cycles.sin(frequency));
    }
    rotating = false;
    written = now;
    cubics.start(now);
  }

  @Override
  public void writeTo(double time) {
    int first = (int) Math.ceil(written);
    int last = (int) time;
    if (last > first) {
      if (!rotating) {
        cubics.writeTo(first);
        startRotation(first);
      }
      double phase = phaseAt(first);
      double cos = Cycles.cos(phase);
      double sin = Cycles.sin(phase);
      rotor.fill(
          buffer.naive,
          first + buffer.latency,
          last + buffer.latency,
          cos * edge.gainReal - sin * edge.gainImaginary,
          sin * edge.gainReal + cos * edge.gainImaginary);
    }
    if (!rotating || time > last) {
      stop(last);
      cubics.writeTo(time);
    }
    written = time;
  }

  private void startRotation(int sample) {
    buffer.fallSilent(sample);
    rotating = true;
    start = sample;
    // A sine that runs backward is one that runs forward from the mirrored phase.
    startPhase = speed() < 0 ? 0.5 - wave.phase.at(sample) : wave.phase.at(sample);
    buffer.addSineEdge(sample, edge, Cycles.cos(startPhase), Cycles.sin(startPhase));
  }

  private double phaseAt(int sample) {
    return startPhase + frequency * (sample - start);
  }

  @Override
  public void turn(double time) {
    stop((int) time);
  }

  @Override
  public void stop(int now) {
    if (rotating) {
      rotating = false;
      double phase = phaseAt(now);
      buffer.addSineEdge(now, edge, -Cycles.cos(phase), -Cycles.sin(phase));
      cubics.start(now);
    }
  }
}
