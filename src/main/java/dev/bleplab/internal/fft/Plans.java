package dev.bleplab.internal.fft;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** JTransforms' plans. They are slow to make, and any number of threads may share one. */
public final class Plans {
  private static final Map<Integer, DoubleFFT_1D> BY_SIZE = new ConcurrentHashMap<>();

  static {
    // The callers already keep every core busy.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private Plans() {}

  /** Returns the plan of any size. Powers of two are the quickest, and only theirs are kept. */
  public static DoubleFFT_1D of(int size) {
    return Integer.bitCount(size) == 1
        ? BY_SIZE.computeIfAbsent(size, points -> new DoubleFFT_1D(points))
        : new DoubleFFT_1D(size);
  }

  /** Returns the least power of two that is this large, and at least 4. */
  public static int sizeFor(int atLeast) {
    return Integer.highestOneBit(Math.max(4, atLeast) * 2 - 1);
  }
}
