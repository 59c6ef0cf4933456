package dev.bleplab.result;

/** A sentence about a note, with a kind for programs to act on. */
public record Remark(Kind kind, String text) {
  /** What a remark means for its note. */
  public enum Kind {
    /** The file could not be measured at all. */
    ERROR,
    /** The note fails. */
    FAILURE,
    /** Some of the sound was not judged. */
    SKIPPED,
    /** The effect leaves its sine as it is. JSON keeps this as a warning. */
    BYPASSED,
    /** The figures need care. */
    WARNING
  }
}
