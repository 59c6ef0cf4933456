package dev.bleplab.measure.internal.spectrum;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/** Shared power-of-two transforms: their tables are slow to make and are only read afterwards. */
public final class Fft {
  private static final Map<Integer, DoubleFFT_1D> BY_SIZE = new ConcurrentHashMap<>();

  private Fft() {}

  /** Returns the transform of a size that {@link #sizeFor} gave. */
  public static DoubleFFT_1D ofSize(int powerOfTwo) {
    return BY_SIZE.computeIfAbsent(powerOfTwo, size -> new DoubleFFT_1D(size));
  }

  /** Returns the least power of two that is this large. */
  public static int sizeFor(int atLeast) {
    return Integer.highestOneBit(Math.max(4, atLeast) * 2 - 1);
  }
}
