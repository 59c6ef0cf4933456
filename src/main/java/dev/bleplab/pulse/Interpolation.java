package dev.bleplab.pulse;

/** How a table gives the pulse between its phases. */
public enum Interpolation {
  /** The value in the middle of the phase's cell. */
  NONE,
  /** A line between the cell's ends. */
  LINEAR,
  /** The least-squares cubic over the cell, which keeps the pulse's area exactly. */
  CUBIC
}
