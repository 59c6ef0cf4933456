package dev.bleplab.internal.work;

import java.util.function.Supplier;

/** A value that is computed once, when it is first wanted. */
public final class Lazy<T> {
  private final Supplier<T> source;
  private T value;

  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  public synchronized T get() {
    if (value == null) {
      value = source.get();
    }
    return value;
  }
}
