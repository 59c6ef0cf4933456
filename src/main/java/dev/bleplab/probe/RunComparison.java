package dev.bleplab.probe;

import dev.bleplab.report.View;
import dev.bleplab.result.ResultReader;
import dev.bleplab.result.Run;
import dev.bleplab.result.compare.ChangeText;
import dev.bleplab.result.compare.Changes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Two runs of a probe, paired note by note: which changed in aliasing, DC, dullness, level or
 * tuning, and which went missing. At the end of a notebook's cell it shows as figures.
 */
public record RunComparison(Changes changes) implements View {
  /** Compares two runs, with a tolerance of 1 dB. */
  public static RunComparison of(ProbeRun before, ProbeRun after) {
    return new RunComparison(Changes.of(before.run(), after.run(), Changes.USUAL_TOLERANCE_DB));
  }

  /** Compares a run with one that was saved from {@link ProbeRun#json} or the command line. */
  public static RunComparison of(Path before, ProbeRun after) throws IOException {
    return of(new ProbeRun(Run.of(before.toString(), ResultReader.read(before))), after);
  }

  /** Returns the comparison with another tolerance. */
  public RunComparison tolerance(double db) {
    return new RunComparison(Changes.of(changes.before(), changes.after(), db));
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
    return View.of(changes).html();
  }

  @Override
  public void save(Path stem) throws IOException {
    View.of(changes).save(stem);
  }

  /** Says what changed, a sentence to a line. */
  @Override
  public String toString() {
    return String.join("\n", new ChangeText(changes).summary());
  }
}
