package dev.bleplab.synth.internal.voice;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Modulation;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;

/**
 * The setting that the mod wheel moves, and its values at the wheel's two ends.
 *
 * @param signal connects an array to the same control
 * @param costly whether an oscillator is far slower while that signal moves, so that a crowd of
 *     voices had better follow the wheel in steps
 */
public record WheelTarget(
    ObjDoubleConsumer<Generator> setter,
    BiConsumer<Modulation, double[]> signal,
    boolean costly,
    double rest,
    double top) {
  /** A wheel that moves nothing. */
  public static final WheelTarget NONE =
      new WheelTarget((generator, value) -> {}, (modulation, values) -> {}, false, 0, 0);

  /** Weighted from both ends, so that rounding cannot take it past either. */
  double valueAt(double position) {
    return (1 - position) * rest + position * top;
  }

  /** Returns false, and changes nothing, if the value is beyond the oscillator's limit. */
  boolean turn(Generator generator, double position) {
    try {
      setter.accept(generator, valueAt(position));
      return true;
    } catch (IllegalArgumentException beyondLimit) {
      return false;
    }
  }
}
