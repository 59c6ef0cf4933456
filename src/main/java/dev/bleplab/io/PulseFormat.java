package dev.bleplab.io;

import dev.bleplab.io.internal.export.TableWriter;
import dev.bleplab.pulse.PulseTable;
import java.util.Locale;

/**
 * The forms in which one table leaves bleplab. {@link PulseFile} reads each back bit for bit. The
 * source forms correct steps only; {@link OscillatorHeader} writes a whole oscillator.
 */
public enum PulseFormat {
  /** The table alone, with a header that describes it. */
  CSV,
  /** C99 or C++: the table, and the functions that apply it. */
  C,
  /** A Java class. */
  JAVA,
  /** A Rust module. */
  RUST;

  /** The name of the exported type unless another is given. */
  public static final String DEFAULT_NAME = "BlepPulse";

  /** Returns the file's text. {@code title} goes into a comment. */
  public String export(PulseTable table, String title) {
    return export(table, title, DEFAULT_NAME);
  }

  /**
   * Returns the file's text, in which the type is called {@code name}.
   *
   * @throws IllegalArgumentException unless the name is a capital followed by letters and digits,
   *     or if source is asked of a table with no taps
   */
  public String export(PulseTable table, String title, String name) {
    return TableWriter.write(name().toLowerCase(Locale.ROOT), table, title, name);
  }
}
