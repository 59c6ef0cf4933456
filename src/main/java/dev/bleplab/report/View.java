package dev.bleplab.report;

import dev.bleplab.report.internal.outline.RunPages;
import dev.bleplab.result.Run;
import dev.bleplab.result.compare.Changes;
import java.io.IOException;
import java.nio.file.Path;

/** A part of a report, which shows itself when it ends a notebook's cell. */
@FunctionalInterface
public interface View {
  /** Returns an HTML fragment that holds its own pictures and sound. */
  String html();

  /**
   * Saves each figure as SVG and PDF with its data as CSV, and each table as LaTeX. The files'
   * names start as {@code stem} does, so {@code figures/cost} gives {@code figures/cost.pdf}.
   */
  default void save(Path stem) throws IOException {
    throw new IllegalArgumentException("this cannot be saved as figures or tables");
  }

  /** Returns a run's summary, with its aliases against key or its maps. */
  static View of(Run run) {
    return new Gallery(RunPages.view(run));
  }

  /** Returns what changed between two runs, in words and charts. */
  static View of(Changes changes) {
    return new Gallery(RunPages.view(changes));
  }
}
