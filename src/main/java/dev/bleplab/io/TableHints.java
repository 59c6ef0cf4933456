package dev.bleplab.io;

import dev.bleplab.io.internal.table.Hints;
import dev.bleplab.pulse.Kernel.Form;
import dev.bleplab.pulse.PulseTable;
import java.util.Objects;
import java.util.Optional;

/**
 * What you know about a pulse table that its file may not show. Start from {@link #none()}; each
 * {@code with} method returns a copy, and refuses a value out of range with an {@link
 * IllegalArgumentException}.
 *
 * <p>A message that asks for {@code oversampling=L}, {@code kind=}, {@code start=T}, {@code
 * scale=HEIGHT} or {@code column=N} means the method of that name.
 */
public final class TableHints {
  private static final TableHints NONE = new TableHints(null, null, null, null, null);

  private final Form kind;
  private final Double oversampling;
  private final Double start;
  private final Double scale;
  private final Integer column;

  private TableHints(Form kind, Double oversampling, Double start, Double scale, Integer column) {
    this.kind = kind;
    this.oversampling = oversampling;
    this.start = start;
    this.scale = scale;
    this.column = column;
  }

  /** Leaves everything to be inferred. */
  public static TableHints none() {
    return NONE;
  }

  /** Says whether the table holds a filter, its integral, or that integral less the raw step. */
  public TableHints withKind(Form form) {
    return new TableHints(Objects.requireNonNull(form), oversampling, start, scale, column);
  }

  /** Says how many values the table has per sample: 1 or more, and not always a whole number. */
  public TableHints withOversampling(double valuesPerSample) {
    if (!(valuesPerSample >= 1 && valuesPerSample <= PulseTable.MAX_PHASES)) {
      throw new IllegalArgumentException(
          "oversampling must be from 1 to " + PulseTable.MAX_PHASES + ", not " + valuesPerSample);
    }
    return new TableHints(kind, valuesPerSample, start, scale, column);
  }

  /** Gives the time of the earliest value, in samples from the edge: zero or less. */
  public TableHints withStart(double samples) {
    if (!(samples <= 0 && Double.isFinite(samples))) {
      throw new IllegalArgumentException(
          "start is the first value's time from the edge, so zero or less, not " + samples);
    }
    return new TableHints(kind, oversampling, samples, scale, column);
  }

  /** Gives the height of the table's edge, by which its values are divided. */
  public TableHints withScale(double height) {
    if (height == 0 || !Double.isFinite(height)) {
      throw new IllegalArgumentException("scale cannot be " + height);
    }
    return new TableHints(kind, oversampling, start, height, column);
  }

  /** Picks one curve from several: a column of text or a channel of audio, counted from 1. */
  public TableHints withColumn(int number) {
    if (number < 1) {
      throw new IllegalArgumentException("columns count from 1, so there is no column " + number);
    }
    return new TableHints(kind, oversampling, start, scale, number);
  }

  Hints plain() {
    return new Hints(
        Optional.ofNullable(kind),
        Optional.ofNullable(oversampling),
        Optional.ofNullable(start),
        Optional.ofNullable(scale),
        Optional.ofNullable(column));
  }
}
