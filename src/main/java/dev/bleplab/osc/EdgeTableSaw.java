package dev.bleplab.osc;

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
  private final Curve accumulator = new Curve();
  private double phase;

  EdgeTableSaw(Tone tone, PulseTable table, double rate, double gain) {
    tone.requireConsistent();
    if (!tone.waveform.equals(Waveform.saw()) || !tone.isSingle()) {
      throw new UnsupportedToneException(NAME, tone, SUPPORTED);
    }
    this.controls = new Controls(tone, rate);
    this.edge = table.kernel();
    this.gain = gain;
  }

  @Override
  public void process(double[] out, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, out.length);
    for (int i = offset; i < offset + count; i++) {
      controls.advance(null, 0);
      double ramp = 2 * phase - 1;
      double slope = 2 * Math.abs(controls.increment.terms[0]);
      // The table is flat past its ends, which is the patent's clipping to ±1.
      double samplesPastEdge = ramp == 0 ? 0 : gain * ramp / slope;
      out[i] = ramp + 1 - 2 * edge.step(samplesPastEdge);
      accumulator.setIntegral(phase, controls.increment, 1);
      phase = Curve.fraction(accumulator.at(1));
    }
  }

  @Override
  public int latency() {
    return 0;
  }

  @Override
  public void setFrequency(double hz) {
    controls.requireReachable(hz, 1);
    controls.frequencyWindow.jumpTo(hz);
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
