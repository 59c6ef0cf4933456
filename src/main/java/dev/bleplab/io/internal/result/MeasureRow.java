package dev.bleplab.io.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * One row of results: a measured note, a note that did not sound, or a file that is unreadable.
 *
 * @param file the file, or whatever else made the sound
 * @param askedHz the pitch that the note was meant to have, where that is known
 * @param error why the file could not be read
 * @param gated whether anything was asked of the note, so that it can be said to pass
 */
public record MeasureRow(
    String file,
    Optional<Part> part,
    Optional<Figures> figures,
    OptionalDouble askedHz,
    Optional<String> error,
    boolean gated,
    List<String> failures,
    List<String> warnings) {
  /** Where in its recording a note lies. Channels and notes count from 1. */
  public record Part(
      String format, double rate, int channel, int note, double fromSeconds, double toSeconds) {}

  /** Copies the lists. */
  public MeasureRow {
    failures = List.copyOf(failures);
    warnings = List.copyOf(warnings);
  }

  /** Returns a row with no figures. */
  public static MeasureRow empty(String file) {
    return of(file, Optional.empty(), Optional.empty(), Optional.empty());
  }

  /** Returns the row of a measured note. */
  public static MeasureRow measured(String file, Part part, Figures figures) {
    return of(file, Optional.of(part), Optional.of(figures), Optional.empty());
  }

  /** Returns the row of a file that could not be measured. */
  public static MeasureRow unreadable(String file, String cause) {
    return of(file, Optional.empty(), Optional.empty(), Optional.of(cause)).warned(List.of(cause));
  }

  private static MeasureRow of(
      String file, Optional<Part> part, Optional<Figures> figures, Optional<String> error) {
    return new MeasureRow(
        file, part, figures, OptionalDouble.empty(), error, false, List.of(), List.of());
  }

  /** Records that the note was gated, with what was found. */
  public MeasureRow judged(List<String> found) {
    return new MeasureRow(
        file, part, figures, askedHz, error, true, joined(failures, found), warnings);
  }

  /** Adds warnings. */
  public MeasureRow warned(List<String> more) {
    return new MeasureRow(
        file, part, figures, askedHz, error, gated, failures, joined(warnings, more));
  }

  /** Records the pitch that was asked for. */
  public MeasureRow asked(double hz) {
    return new MeasureRow(
        file, part, figures, OptionalDouble.of(hz), error, gated, failures, warnings);
  }

  /** Returns whether nothing failed. */
  public boolean passed() {
    return failures.isEmpty() && error.isEmpty();
  }

  /** Returns the failures, and then the warnings that say something else, each with its label. */
  public List<String> remarks() {
    return Stream.concat(
            failures.stream().map(failure -> "failed: " + failure),
            warnings.stream()
                .filter(warning -> !failures.contains(warning))
                .map(warning -> "warning: " + warning))
        .toList();
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
