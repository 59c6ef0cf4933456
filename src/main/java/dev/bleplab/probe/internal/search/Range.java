package dev.bleplab.probe.internal.search;

import dev.bleplab.internal.text.Numbers;

/** The values that a setting may take, with both ends. They are equal if it is fixed. */
public record Range(double low, double high) {
  /** Returns whether there is more than one value. */
  public boolean isSpan() {
    return low < high;
  }

  boolean contains(double value) {
    return value >= low && value <= high;
  }

  @Override
  public String toString() {
    return Numbers.plain(low) + (isSpan() ? " to " + Numbers.plain(high) : "");
  }
}
