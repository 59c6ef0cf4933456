package dev.bleplab.osc;

import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.wave.BreakpointWave;
import dev.bleplab.pulse.PulseTable;
import java.util.Objects;

/** Fig. 13: a saw taken from the same saw one width later. */
final class TwoSawPulse implements Generator {
  private final Oscillator leading;
  private final Oscillator lagging;
  private final double[] scratch = new double[Loops.CHUNK];

  TwoSawPulse(Tone tone, PulseTable table, double rate) {
    Waveform heard = tone.hearsMaster() ? tone.masterWave() : tone.waveform;
    if (!heard.equals(Waveform.pulse()) || tone.octavesDown > 0) {
      throw new UnsupportedToneException("a pair of saws", tone, "pulses and squares");
    }
    tone.requireConsistent(false);
    boolean master = tone.hearsMaster();
    leading = new Oscillator(tone, table, rate, table.latency(), master, BreakpointWave.SAW, false);
    lagging = new Oscillator(tone, table, rate, table.latency(), master, BreakpointWave.SAW, true);
  }

  @Override
  public void process(double[] out, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, out.length);
    lagging.process(out, offset, count);
    for (int done = 0; done < count; done += scratch.length) {
      int size = Math.min(scratch.length, count - done);
      leading.process(scratch, 0, size);
      for (int i = 0; i < size; i++) {
        out[offset + done + i] -= scratch[i];
      }
    }
  }

  @Override
  public int latency() {
    return leading.latency();
  }

  @Override
  public void setFrequency(double hz) {
    leading.setFrequency(hz);
    lagging.setFrequency(hz);
  }

  @Override
  public void setWidth(double width) {
    leading.setWidth(width);
    lagging.setWidth(width);
  }

  @Override
  public void setSyncRatio(double ratio) {
    leading.setSyncRatio(ratio);
    lagging.setSyncRatio(ratio);
  }
}
