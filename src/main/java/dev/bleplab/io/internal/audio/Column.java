package dev.bleplab.io.internal.audio;

/** A column of a text file, counted from 1. Only those that hold a signal become channels. */
public record Column(int number, Role role) {
  /** What a column holds. */
  public enum Role {
    SIGNAL,
    /** A time or an index: it rises from the first row to the last, and never falls. */
    TIME
  }
}
