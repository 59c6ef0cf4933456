package dev.bleplab.cli.common;

import dev.bleplab.io.SampleFormat;

/** The floats that {@code --raw} names: mono, little-endian and with no header. */
public enum Raw {
  f32,
  f64;

  /** Returns the library's name for them. */
  public SampleFormat format() {
    return this == f32 ? SampleFormat.F32 : SampleFormat.F64;
  }
}
