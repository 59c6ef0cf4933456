package dev.bleplab.synth.internal.device;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/** Takes live samples, and so sets the pace at which they are made. */
public interface Output extends AutoCloseable {
  /** The most samples that one write may hold. */
  int BLOCK = 128;

  void write(double[] block, int count) throws IOException;

  @Override
  default void close() {}

  /** Discards the samples in real time, for a recording with no sound card to pace it. */
  static Output silent(int rate) {
    return new Output() {
      private final long origin = System.nanoTime();
      private long frames;

      @Override
      public void write(double[] block, int count) {
        frames += count;
        LockSupport.parkNanos(origin + (long) (frames * 1e9 / rate) - System.nanoTime());
      }
    };
  }
}
