package dev.bleplab.probe;

import dev.bleplab.probe.internal.compare.ChangePage;
import dev.bleplab.probe.internal.compare.ChangeText;
import dev.bleplab.probe.internal.compare.RunChanges;
import dev.bleplab.probe.internal.compare.SavedRun;
import dev.bleplab.probe.internal.results.RunText;
import dev.bleplab.report.View;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Two runs of a probe, paired note by note: which got worse in aliasing, DC or dullness, and which
 * went missing. Differences down at the floor of the samples do not count. At the end of a
 * notebook's cell it shows as figures. Immutable.
 */
public final class RunComparison implements View {
  private final RunChanges changes;

  private RunComparison(SavedRun before, SavedRun after, double toleranceDb) {
    changes = RunChanges.of(before, after, toleranceDb);
  }

  /** Compares two runs, with a tolerance of 1 dB. */
  public static RunComparison of(ProbeRun before, ProbeRun after) {
    return new RunComparison(saved(before), saved(after), RunChanges.USUAL_TOLERANCE_DB);
  }

  /** Compares a run with one that was saved from {@link ProbeRun#json} or the command line. */
  public static RunComparison of(Path before, ProbeRun after) throws IOException {
    return new RunComparison(SavedRun.read(before), saved(after), RunChanges.USUAL_TOLERANCE_DB);
  }

  /** Returns the comparison with another tolerance. */
  public RunComparison tolerance(double db) {
    return new RunComparison(changes.before(), changes.after(), db);
  }

  /** Returns whether no note got worse or went missing, and at least one could be judged. */
  public boolean passed() {
    return changes.passed();
  }

  /** Returns a line for each way in which each note got worse, starting with the note's name. */
  public List<String> failures() {
    return changes.notes().stream()
        .flatMap(
            note -> note.failures().stream().map(failure -> note.note().label() + ": " + failure))
        .toList();
  }

  /** Returns the summary and the figures. */
  @Override
  public String html() {
    return ChangePage.view(changes);
  }

  /** Says what changed, a sentence to a line. */
  @Override
  public String toString() {
    return String.join("\n", ChangeText.summary(changes));
  }

  private static SavedRun saved(ProbeRun run) {
    return SavedRun.of(run.run.name(), RunText.objects(run.run));
  }
}
