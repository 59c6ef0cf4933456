package dev.bleplab.io.error;

import java.io.IOException;

/** A file does not state its rate or frame size. A command can add how its users give that. */
public final class MissingValueException extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes a message that ends by asking for the value. */
  public MissingValueException(String message) {
    super(message);
  }
}
