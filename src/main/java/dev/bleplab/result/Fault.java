package dev.bleplab.result;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.notice.Notice;

/** What went wrong with one case. It is that case's result, and the other cases go on. */
public final class Fault extends Exception {
  private static final long serialVersionUID = 1;

  private final Kind kind;

  /** The ways in which a case can go wrong, other than by failing a limit. */
  public enum Kind {
    CRASH("crash"),
    HANG("hang"),
    RATE_REFUSED("rate refused"),
    REPORTED_ERROR("error"),
    UNREADABLE("unreadable output"),
    SILENCE("silence"),
    NOT_A_NUMBER("NaN"),
    UNMEASURABLE("no tone"),
    WRONG_PITCH("wrong pitch"),
    WRONG_WAVE("wrong wave"),
    MISSING("missing"),
    DROPOUT("dropout"),
    FREEZE("freeze"),
    PITCH_JUMP("pitch jump"),
    ABRUPT_END("abrupt end");

    private final String word;

    Kind(String word) {
      this.word = word;
    }

    /** Each fault that the meter finds has the same name here. */
    static Kind of(Notice.Kind fault) {
      return valueOf(fault.name());
    }

    /** Returns the name that tables and JSON show. */
    public String word() {
      return word;
    }
  }

  /** The message is the kind's name and then the detail. */
  public Fault(Kind kind, String detail) {
    super(kind.word() + ": " + detail.strip().replaceAll("\\p{Cc}+", " "));
    this.kind = kind;
  }

  /** Returns the fault of a child that outlasted its time limit. */
  public static Fault hang(double seconds) {
    return new Fault(
        Kind.HANG, "it timed out after " + Numbers.plain(seconds) + " s, and was stopped");
  }

  public Kind kind() {
    return kind;
  }
}
