package dev.bleplab.io.internal.audio;

/** A column of numbers in text, counted from 1. Only those that hold a signal become channels. */
public record Column(int number, Role role) {
  /** What a column holds. */
  public enum Role {
    SIGNAL,
    /** A time or an index: it never turns back, and it either counts evenly or comes first. */
    TIME
  }
}
