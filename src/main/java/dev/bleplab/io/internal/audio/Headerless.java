package dev.bleplab.io.internal.audio;

import java.nio.ByteOrder;
import java.util.Optional;
import java.util.OptionalDouble;

/** How to read a file that has no header: as text or as bare samples, and at what rate. */
public final class Headerless {
  private final Optional<Encoding> raw;
  private final OptionalDouble rate;

  private Headerless(Optional<Encoding> raw, OptionalDouble rate) {
    this.raw = raw;
    this.rate = rate;
  }

  /** As text, which is refused if there is no rate. */
  public static Headerless text(OptionalDouble rate) {
    return new Headerless(Optional.empty(), rate);
  }

  /** As one channel of little-endian floats or signed integers, of this many bytes each. */
  public static Headerless raw(boolean floating, int bytes, double rate) {
    Encoding.Kind kind = floating ? Encoding.Kind.FLOAT : Encoding.Kind.SIGNED;
    Encoding encoding = new Encoding(kind, bytes, 8 * bytes, ByteOrder.LITTLE_ENDIAN);
    return new Headerless(Optional.of(encoding), OptionalDouble.of(rate));
  }

  Optional<Encoding> raw() {
    return raw;
  }

  OptionalDouble rate() {
    return rate;
  }
}
