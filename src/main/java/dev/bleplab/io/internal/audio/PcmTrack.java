package dev.bleplab.io.internal.audio;

import dev.bleplab.io.error.NotFiniteException;
import dev.bleplab.measure.Track;
import java.io.IOException;
import java.io.UncheckedIOException;

/** One channel of a file, counted from 0. It refuses a sample that cannot be sound. */
record PcmTrack(Pcm pcm, int index) implements Track {
  @Override
  public double rate() {
    return pcm.rate();
  }

  @Override
  public long length() {
    return pcm.frames();
  }

  @Override
  public double[] read(long from, int count) {
    try {
      double[] samples = pcm.read(index, from, count);
      for (int i = 0; i < count; i++) {
        if (!(Math.abs(samples[i]) <= 1e30)) {
          String message = "sample " + (from + i) + " is " + samples[i] + ", which is not sound";
          throw Double.isFinite(samples[i])
              ? new IOException(message)
              : new NotFiniteException(message);
        }
      }
      return samples;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
