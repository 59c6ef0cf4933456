package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.SineEdge;
import dev.bleplab.osc.internal.loop.Rotor;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;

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
    edge = buffer.newSineEdge();
  }

  static boolean canWrite(WaveReader wave) {
    return wave.track().isSteady() && Math.abs(speedOf(wave)) <= SineEdge.HIGHEST;
  }

  private static double speedOf(WaveReader wave) {
    return wave.scale() * wave.track().speed();
  }

  @Override
  public void start(int now, int to) {
    if (Math.abs(speedOf(wave)) != frequency) {
      frequency = Math.abs(speedOf(wave));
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
    cubics.skipTo(sample);
    rotating = true;
    start = sample;
    // A sine that runs backward is one that runs forward from the mirrored phase.
    startPhase = speedOf(wave) < 0 ? 0.5 - wave.phaseAt(sample) : wave.phaseAt(sample);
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
