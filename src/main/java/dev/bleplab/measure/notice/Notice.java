package dev.bleplab.measure.notice;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A warning about a note's figures, a part that was not judged, or a fault in the sound.
 *
 * @param kind what it is, for a program to act on
 * @param seconds when it starts, counted from the start of the recording, if it has a time
 * @param text a sentence for the user
 */
public record Notice(Kind kind, OptionalDouble seconds, String text) {
  /** What a notice means for a gate. */
  public enum Severity {
    /** The figures need care, but nothing fails for it. */
    WARNING,
    /** Some of the sound was not judged, so a gate fails. */
    SKIPPED,
    /** The sound is broken, so a gate fails. */
    FAULT
  }

  /** What a notice is about. */
  public enum Kind {
    /** Aliases would lie too near the harmonics to be seen. */
    HIDDEN_ALIASES(Severity.WARNING),
    /** Much of what is off the harmonics is not known to be aliases. */
    UNEXPLAINED(Severity.WARNING),
    /** The pitch may be a multiple or a fraction of the true one, or is past Nyquist. */
    DOUBTFUL_PITCH(Severity.WARNING),
    /** The partials are stretched, as a piano's are. */
    INHARMONIC(Severity.WARNING),
    /** The note dies within one beat of its aliases against its harmonics. */
    BRIEF_NOTE(Severity.WARNING),
    /** The aliases folded at a rate that is not the recording's. */
    OTHER_RATE(Severity.WARNING),
    /** A control changes once a block. */
    BLOCK_RATE(Severity.WARNING),
    /** Many samples sit at the peak. */
    CLIPPING(Severity.WARNING),
    /** Something loud lies outside the band. */
    OUTSIDE_THE_BAND(Severity.WARNING),
    /** The file is unusual, but all of its sound was read. */
    FILE(Severity.WARNING),
    /** A stretch or a channel is sound, but no note. */
    NOT_A_NOTE(Severity.SKIPPED),
    /** A faint sound lies between the notes, and is not there during them. */
    FAINT_SOUND(Severity.SKIPPED),
    /** Some of the file is missing or cannot be read. */
    DAMAGED_FILE(Severity.SKIPPED),
    /** A held note falls silent, and then carries on. */
    DROPOUT(Severity.FAULT),
    /** The samples stick at one value that is not 0. */
    FREEZE(Severity.FAULT),
    /** A held note's pitch jumps by less than a new key would. */
    PITCH_JUMP(Severity.FAULT),
    /** A note that is meant to be held stops at once. */
    ABRUPT_END(Severity.FAULT);

    private final Severity severity;

    Kind(Severity severity) {
      this.severity = severity;
    }
  }

  /** Makes a notice that has no time. */
  public Notice(Kind kind, String text) {
    this(kind, OptionalDouble.empty(), text);
  }

  /** Makes a notice of something that starts at a time. */
  public Notice(Kind kind, double seconds, String text) {
    this(kind, OptionalDouble.of(seconds), text);
  }

  /** Returns what it means for a gate. */
  public Severity severity() {
    return kind.severity;
  }

  /** Returns the sentences of some notices. */
  public static List<String> texts(List<Notice> notices) {
    return notices.stream().map(Notice::text).toList();
  }
}
