package dev.bleplab.osc;

import dev.bleplab.internal.text.Numbers;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/** Mono samples that carry their rate. Immutable. */
public final class Signal {
  final double[] samples;
  private final double rate;
  private final Tone tone;

  Signal(double[] samples, double rate, Tone tone) {
    this.tone = tone;
    this.samples = samples;
    this.rate = rate;
  }

  /** Copies {@code samples}, taken at {@code rate} Hz. Every one must be finite. */
  public static Signal of(double[] samples, double rate) {
    if (!(rate > 0 && Double.isFinite(rate))) {
      throw new IllegalArgumentException("the rate must be a positive number of Hz, not " + rate);
    }
    for (int i = 0; i < samples.length; i++) {
      if (!Double.isFinite(samples[i])) {
        throw new IllegalArgumentException("sample " + i + " is " + samples[i]);
      }
    }
    return new Signal(samples.clone(), rate, null);
  }

  /** Returns a copy of the samples. */
  public double[] samples() {
    return samples.clone();
  }

  /** Returns one sample. */
  public double sample(int index) {
    return samples[index];
  }

  /** Returns the number of samples. */
  public int length() {
    return samples.length;
  }

  /** Returns the sample rate in Hz. */
  public double rate() {
    return rate;
  }

  /** Returns the analog tone that these samples were rendered from, if they were. */
  public Optional<Tone> tone() {
    return Optional.ofNullable(tone);
  }

  /** Returns the duration. */
  public double seconds() {
    return samples.length / rate;
  }

  /** Returns the largest magnitude of any sample. */
  public double peak() {
    return Arrays.stream(samples).map(Math::abs).max().orElse(0);
  }

  /** Returns the samples from index {@code from} up to, but not including, {@code to}. */
  public Signal slice(int from, int to) {
    Objects.checkFromToIndex(from, to, samples.length);
    return new Signal(Arrays.copyOfRange(samples, from, to), rate, tone);
  }

  @Override
  public String toString() {
    return Numbers.format("Signal[%d samples at %.0f Hz]", samples.length, rate);
  }
}
