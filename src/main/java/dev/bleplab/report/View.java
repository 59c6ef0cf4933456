package dev.bleplab.report;

import dev.bleplab.report.internal.outline.ChangePage;
import dev.bleplab.report.internal.outline.RunPage;
import dev.bleplab.result.Run;
import dev.bleplab.result.compare.Changes;

/** A part of a report, which shows itself when it ends a notebook's cell. */
@FunctionalInterface
public interface View {
  /** Returns an HTML fragment that holds its own pictures and sound. */
  String html();

  /** Returns a run's summary, with its aliases against key or its maps. */
  static View of(Run run) {
    return RunPage.view(run)::html;
  }

  /** Returns what changed between two runs, in words and charts. */
  static View of(Changes changes) {
    return ChangePage.view(changes)::html;
  }
}
