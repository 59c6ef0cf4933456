package dev.bleplab.osc.internal.control;

/** The caller's arrays of per-sample controls. Any may be null. */
public final class Signals {
  /** The pitch. */
  public double[] frequencyHz;

  /** The slave's frequency over the master's. */
  public double[] syncRatio;

  /** The width. */
  public double[] width;

  /** Cycles added to the heard phase. */
  public double[] phaseOffset;

  /** The audio of an outside master. */
  public double[] syncInput;
}
