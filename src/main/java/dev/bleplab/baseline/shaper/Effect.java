package dev.bleplab.baseline.shaper;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Java code that turns each input sample into an output sample. It is measured by feeding it a
 * sine.
 *
 * <pre>{@code
 * new Effect("soft", rate -> x -> x / (1 + Math.abs(x)))
 * }</pre>
 *
 * @param start takes the sample rate, and returns a new processor, which may keep state
 */
public record Effect(String name, DoubleFunction<DoubleUnaryOperator> start) {
  /** Returns what it makes, from a fresh start, of a sine whose peak is at {@code levelDb} dBFS. */
  public double[] render(double hz, double levelDb, double rate, int length) {
    return Arrays.stream(sine(hz, levelDb, rate, length)).map(start.apply(rate)).toArray();
  }

  /** Returns a loop that fills blocks from a stored sine, so that only the effect is timed. */
  public Consumer<double[]> loop(double hz, double levelDb, double rate) {
    // A second holds whole cycles, so the sine can be played round.
    double[] input = sine(Math.rint(hz), levelDb, rate, (int) rate);
    DoubleUnaryOperator processor = start.apply(rate);
    int[] position = {0};
    return block -> {
      int at = position[0];
      for (int i = 0; i < block.length; i++) {
        block[i] = processor.applyAsDouble(input[at]);
        at = at + 1 == input.length ? 0 : at + 1;
      }
      position[0] = at;
    };
  }

  private static double[] sine(double hz, double levelDb, double rate, int length) {
    double peak = Math.pow(10, levelDb / 20);
    double[] samples = new double[length];
    Arrays.setAll(samples, n -> peak * Math.sin(2 * Math.PI * (hz * n % rate) / rate));
    return samples;
  }

  @Override
  public String toString() {
    return name;
  }
}
