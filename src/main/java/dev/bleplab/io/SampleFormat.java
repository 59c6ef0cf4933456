package dev.bleplab.io;

/** How a file that is written, or one with no header, stores each sample. */
public enum SampleFormat {
  /** 32-bit float. */
  F32(4, true, Float.MAX_VALUE),
  /** 64-bit float: the only one that keeps every sample exactly. */
  F64(8, true, Double.MAX_VALUE),
  /** 16-bit integer, rounded without dither. */
  S16(2, false, 1 + 1e-9),
  /** 24-bit integer, rounded without dither. */
  S24(3, false, 1 + 1e-9);

  final int bytes;
  final boolean floating;

  /** The largest sample. Rounding noise may lift a full-scale wave slightly above 1. */
  final double limit;

  SampleFormat(int bytes, boolean floating, double limit) {
    this.bytes = bytes;
    this.floating = floating;
    this.limit = limit;
  }
}
