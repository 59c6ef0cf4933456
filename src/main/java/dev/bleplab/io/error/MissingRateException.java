package dev.bleplab.io.error;

import java.io.IOException;

/** Samples in text were opened with no rate. A command can add how its users give one. */
public final class MissingRateException extends IOException {
  private static final long serialVersionUID = 1;

  /** Makes the refusal. */
  public MissingRateException() {
    super("samples in text do not say their rate: give it");
  }
}
