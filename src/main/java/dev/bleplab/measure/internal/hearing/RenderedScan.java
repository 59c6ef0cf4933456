package dev.bleplab.measure.internal.hearing;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the audibility limit of any method by rendering it. Each pitch fits an odd number of cycles
 * into a power of two of samples, so every line has an FFT bin to itself and needs no window.
 */
public final class RenderedScan {
  private static final double COARSEST_STEP_HZ = 12;

  /** With fewer cycles, strong images would share bins with the harmonics. */
  private static final int FEWEST_CYCLES = 32;

  private static final double LONGEST_SETTLING_SECONDS = 4;

  private final Method method;
  private final double rate;
  private final double playbackDbSpl;
  private final double faintest;

  /** Prepares the scan for a level: the dB SPL of a signal whose RMS is 1. */
  public RenderedScan(Method method, double rate, double playbackDbSpl) {
    this.method = method;
    this.rate = rate;
    this.playbackDbSpl = playbackDbSpl;
    faintest = SawLines.faintestAmplitude(playbackDbSpl);
  }

  /** Climbs from the lowest pitch to the first at which an alias is heard. */
  public Limit scan() {
    int coarse = Plans.sizeFor((int) (2 * rate / COARSEST_STEP_HZ));
    double stepHz = 2 * rate / coarse;
    double clean = 0;
    for (double aim = Limit.LOWEST_PITCH_HZ; aim + stepHz < rate / 2; aim += stepHz) {
      int size = Math.max(coarse, Plans.sizeFor((int) (FEWEST_CYCLES * rate / aim)));
      int cycles = (int) (aim * size / rate) | 1;
      double hz = cycles * rate / size;
      Optional<Line> heard = audibleAlias(cycles, size);
      if (heard.isPresent()) {
        return clean == 0 ? new Limit(0, stepHz, heard) : refine(clean, hz, stepHz, heard);
      }
      clean = hz;
    }
    return new Limit(Math.floor(clean), stepHz, Optional.empty());
  }

  /** Crosses the last step again, by 1 Hz or less. */
  private Limit refine(double fromHz, double toHz, double stepHz, Optional<Line> atEnd) {
    int size = Plans.sizeFor((int) (2 * rate));
    double clean = fromHz;
    for (int cycles = (int) (fromHz * size / rate + 1) | 1;
        cycles * rate / size < toHz;
        cycles += 2) {
      Optional<Line> heard = audibleAlias(cycles, size);
      if (heard.isPresent()) {
        return new Limit(Math.floor(clean), stepHz, heard);
      }
      clean = cycles * rate / size;
    }
    return new Limit(Math.floor(clean), stepHz, atEnd);
  }

  private Optional<Line> audibleAlias(int cycles, int size) {
    double[] bins = onePeriod(cycles * rate / size, size);
    Plans.of(size).realForward(bins);
    long inverse = BigInteger.valueOf(cycles).modInverse(BigInteger.valueOf(size)).longValue();
    List<Line> harmonics = new ArrayList<>();
    List<Line> aliases = new ArrayList<>();
    for (int bin = 1; bin < size / 2; bin++) {
      double amplitude =
          2
              * Math.sqrt(bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1])
              / size;
      if (amplitude > faintest) {
        int k = (int) (bin * inverse % size);
        (bin % cycles == 0 ? harmonics : aliases)
            .add(SawLines.line(Math.min(k, size - k), bin * rate / size, amplitude));
      }
    }
    aliases.removeIf(alias -> !SawLines.heardInQuiet(alias, playbackDbSpl));
    return SawLines.mostAudible(harmonics, aliases, playbackDbSpl);
  }

  /** Renders until the samples repeat, as an integrator's start-up would leak into every bin. */
  private double[] onePeriod(double hz, int size) {
    Generator generator = method.open(Tone.saw(hz), rate);
    generator.skipLatency();
    double[] samples = new double[size];
    double[] next = new double[1];
    generator.process(next, 0, 1);
    for (long done = 0; ; done += size) {
      samples[0] = next[0];
      generator.process(samples, 1, size - 1);
      generator.process(next, 0, 1);
      if (Math.abs(next[0] - samples[0]) < faintest || done > LONGEST_SETTLING_SECONDS * rate) {
        return samples;
      }
    }
  }
}
