package dev.bleplab.measure.notice;

/** Says that a sound holds no note that the meter can measure, and why. */
public final class UnmeasurableException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final Kind kind;

  /** Why a sound was refused. */
  public enum Kind {
    /** There are no samples, or they are all the same. */
    SILENCE,
    /** There are too few samples or cycles. */
    TOO_SHORT,
    /** It is noise, a bell, or more voices than can be followed. */
    NO_PITCH,
    /** There is no tone at the pitch that was named. */
    WRONG_PITCH,
    /** No harmonic lies in the band. */
    OUTSIDE_THE_BAND,
    /** The samples are too large to square. */
    TOO_LOUD
  }

  /** Takes the kind, and a sentence for the user. */
  public UnmeasurableException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** Returns why the sound was refused. */
  public Kind kind() {
    return kind;
  }
}
