package dev.bleplab.osc;

import dev.bleplab.osc.internal.control.Controls;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.loop.Stencil;
import dev.bleplab.osc.internal.phase.Clock;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.PulseTable;
import java.util.Objects;

/** Figs. 11 and 12: the phase itself looks up the edge, so nothing needs to be buffered. */
final class EdgeTableSaw implements Generator {
  private static final String NAME = "the edge table";
  private static final String SUPPORTED = "a saw without sync";

  private final Controls controls;
  private final Kernel edge;
  private final double gain;
  private final Stencil stencil = Loops.BEST.newStencil();
  private final Clock clock;
  private long time;

  /** The phase at which the clock last restarted. */
  private double startPhase;

  EdgeTableSaw(Tone tone, PulseTable table, double rate, double gain) {
    tone.requireConsistent(false);
    if (!tone.waveform.equals(Waveform.saw()) || !tone.isSingle()) {
      throw new UnsupportedToneException(NAME, tone, SUPPORTED);
    }
    this.controls = Circuit.controls(tone, rate);
    this.clock = new Clock(controls, false, stencil);
    this.edge = table.kernel();
    this.gain = gain;
    controls.startChunk(0);
    restartClock();
  }

  @Override
  public void process(double[] out, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, out.length);
    for (int i = offset; i < offset + count; i++) {
      int now = (int) (time % Loops.CHUNK);
      double ramp = 2 * Cycles.fraction(startPhase + clock.at(now)) - 1;
      double slope = 2 * Math.abs(clock.curve(now).terms[1]);
      // The table is flat past its ends, which is the patent's clipping to ±1.
      double samplesPastEdge = ramp == 0 ? 0 : gain * ramp / slope;
      out[i] = ramp + 1 - 2 * edge.step(samplesPastEdge);
      if (++time % Loops.CHUNK == 0) {
        startPhase = Cycles.fraction(startPhase + clock.at(Loops.CHUNK));
        controls.startChunk(time);
        restartClock();
      }
    }
  }

  private void restartClock() {
    int now = (int) (time % Loops.CHUNK);
    clock.restart(now, 1);
    clock.extend(now, Loops.CHUNK);
    stencil.release();
  }

  @Override
  public int latency() {
    return 0;
  }

  @Override
  public void setFrequency(double hz) {
    controls.requireReachable(hz, 1);
    startPhase = Cycles.fraction(startPhase + clock.at((int) (time % Loops.CHUNK)));
    controls.pitch.jumpTo(hz);
    restartClock();
  }

  @Override
  public void setWidth(double width) {
    throw new UnsupportedToneException(NAME, "a width", SUPPORTED);
  }

  @Override
  public void setSyncRatio(double ratio) {
    throw new UnsupportedToneException(NAME, "sync", SUPPORTED);
  }
}
