package dev.bleplab.report.internal.outline;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.report.internal.figures.KeyCharts;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Section;
import dev.bleplab.report.internal.study.References;
import dev.bleplab.result.Run;
import dev.bleplab.result.compare.Change;
import dev.bleplab.result.compare.ChangeText;
import dev.bleplab.result.compare.Changes;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** The page about the changes between two runs. */
public final class ChangePage {
  private ChangePage() {}

  /** Returns the summary and figures, for a notebook. */
  public static Fragment view(Changes changes) {
    return Fragment.of(
        Prose.of(new ChangeText(changes).summary()),
        Panels.of(KeyCharts.aliases(changes, List.of()), KeyCharts.rises(changes)));
  }

  public static Page draw(Changes changes, DoubleConsumer progress) {
    ChangeText text = new ChangeText(changes);
    Run notes = Run.of("", changes.notes().stream().map(Change::note).toList());
    List<Run> methods = References.beside(notes, progress);
    Map<String, Object> facts = References.facts(notes);
    List<Change> failedFirst =
        changes.notes().stream().sorted(Comparator.comparing(Change::passed)).toList();
    return new Page(
        "Two runs compared",
        changes.before().name() + " → " + changes.after().name(),
        Prose.of(text.summary()),
        Fragment.NONE,
        List.of(
            Section.of("change", "What changed", facts, Panels.of(KeyCharts.rises(changes))),
            Section.of(
                "keys",
                "Aliases against key",
                facts,
                Panels.of(KeyCharts.aliases(changes, methods))),
            Section.of(
                "notes",
                "Every note, failures first",
                facts,
                HtmlTable.of(text.cells(failedFirst), row -> !failedFirst.get(row).passed())),
            Section.terms(facts)),
        Map.of("Tolerance", Numbers.plain(changes.toleranceDb()) + " dB"),
        text.json(),
        "");
  }
}
