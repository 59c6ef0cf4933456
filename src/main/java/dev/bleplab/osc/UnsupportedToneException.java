package dev.bleplab.osc;

/** Says that a method cannot make a tone, and what it can make. */
public final class UnsupportedToneException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Reads "{@code method} cannot make {@code wanted}: it makes only {@code supported}". */
  public UnsupportedToneException(String method, Object wanted, String supported) {
    super(method + " cannot make " + wanted + ": it makes only " + supported);
  }

  /** Takes the whole sentence, for a tone that cannot be predicted. */
  public UnsupportedToneException(String message) {
    super(message);
  }
}
