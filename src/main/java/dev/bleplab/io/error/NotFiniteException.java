package dev.bleplab.io.error;

import java.io.IOException;

/** A sample is NaN or infinite. It is the cause of the exception that names the file. */
public final class NotFiniteException extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes a message that says where the sample is. */
  public NotFiniteException(String message) {
    super(message);
  }
}
