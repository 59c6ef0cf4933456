package dev.bleplab.cli.common;

/** The exit codes of every command. */
public final class Exit {
  public static final int DONE = 0;
  public static final int CHECK_FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int OUR_FAULT = 70;

  /** What to say when the heap is too small. */
  public static final String OUT_OF_MEMORY = "out of memory: allow more with JAVA_OPTS=-Xmx4g";

  private Exit() {}

  public static int of(boolean passed) {
    return passed ? DONE : CHECK_FAILED;
  }
}
