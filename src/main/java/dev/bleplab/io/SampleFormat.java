package dev.bleplab.io;

/** How a file that is written, or one with no header, stores each sample. */
public enum SampleFormat {
  /** 32-bit float. */
  F32(4, true),
  /** 64-bit float: the only one that keeps every sample exactly. */
  F64(8, true),
  /** 16-bit integer, rounded without dither. */
  S16(2, false),
  /** 24-bit integer, rounded without dither. */
  S24(3, false);

  final int bytes;
  final boolean floating;

  SampleFormat(int bytes, boolean floating) {
    this.bytes = bytes;
    this.floating = floating;
  }
}
