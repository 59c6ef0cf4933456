package dev.bleplab.baseline;

import dev.bleplab.design.Designs;
import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import java.util.Objects;

/**
 * The naive wave at a multiple of the rate, then decimated. The filter is the default pulse's own
 * kernel, so every alias that is left was made at the high rate and no filter could remove it.
 */
final class Oversampler implements Generator {
  private static final int BLOCK = 128;

  private final Generator fast;
  private final int factor;
  private final int latency;
  private final double[] filter;
  private final double[] history;

  Oversampler(String name, int factor, Tone tone, double rate) {
    Sync sync = tone.sync().orElse(Sync.hard(1));
    if (sync.direction() == Sync.Direction.EXTERNAL || sync.delaySamples() > 0) {
      throw new UnsupportedToneException(
          name, tone, "tones whose sync is neither external nor delayed");
    }
    this.factor = factor;
    fast = tone.oscillator(Pulses.naive(), rate * factor);
    Kernel kernel = Designs.optimal().at(rate).source();
    latency = kernel.latency();
    filter = new double[kernel.taps() * factor];
    Arrays.setAll(filter, i -> kernel.impulse((double) i / factor - latency));
    double sum = Arrays.stream(filter).sum();
    Arrays.setAll(filter, i -> filter[i] / sum);
    history = new double[filter.length + BLOCK * factor];
  }

  @Override
  public void process(double[] out, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, out.length);
    for (int done = 0; done < count; done += BLOCK) {
      int size = Math.min(BLOCK, count - done);
      fast.process(history, filter.length, size * factor);
      for (int i = 0; i < size; i++) {
        out[offset + done + i] = filtered(i * factor);
      }
      System.arraycopy(history, size * factor, history, 0, filter.length);
    }
  }

  /** Four sums at once, as the filter's length is a multiple of eight. */
  private double filtered(int from) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int k = 0; k < filter.length; k += 4) {
      a += filter[k] * history[from + k];
      b += filter[k + 1] * history[from + k + 1];
      c += filter[k + 2] * history[from + k + 2];
      d += filter[k + 3] * history[from + k + 3];
    }
    return (a + b) + (c + d);
  }

  @Override
  public int latency() {
    return latency;
  }

  @Override
  public void setFrequency(double hz) {
    fast.setFrequency(hz);
  }

  @Override
  public void setWidth(double width) {
    fast.setWidth(width);
  }

  @Override
  public void setSyncRatio(double ratio) {
    fast.setSyncRatio(ratio);
  }
}
