package dev.bleplab.probe.internal.compare;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.probe.internal.results.Grids;
import dev.bleplab.probe.internal.results.RunCharts;
import dev.bleplab.probe.internal.results.Yardsticks;
import dev.bleplab.probe.internal.search.Plan;
import dev.bleplab.probe.internal.search.Run;
import dev.bleplab.probe.internal.subject.Placeholder;
import dev.bleplab.report.Version;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Section;
import dev.bleplab.result.Json;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;

/** The page about a comparison. */
public final class ChangePage {
  private static final Ink WORSE = new Ink(0xd55e00, Ink.Marker.UP);
  private static final double METHOD_SECONDS = 0.5;

  private ChangePage() {}

  /** Returns the summary and figures, for a notebook. */
  public static String view(RunChanges changes) {
    return new Prose(ChangeText.summary(changes)).html()
        + Panels.of(levels(changes, List.of()), differences(changes)).html();
  }

  /** Measures our methods on the same keys, and returns the whole page. */
  public static String html(RunChanges changes, String command, DoubleConsumer progress) {
    List<Run> methods = methods(changes, progress);
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("Old", changes.before().name());
    settings.put("New", changes.after().name());
    settings.put("Tolerance", Placeholder.plain(changes.toleranceDb()) + " dB");
    settings.put("bleplab", Version.current());
    List<Change> failedFirst =
        changes.notes().stream()
            .sorted(Comparator.comparing(note -> note.failures().isEmpty()))
            .toList();
    return new Page(
            "Two runs compared",
            changes.before().name() + " → " + changes.after().name(),
            new Prose(ChangeText.summary(changes)).html(),
            List.of(),
            List.of(
                Section.of(
                    "change",
                    "What changed",
                    "Above zero is worse. A change that lies down at the floor of the samples is not shown.",
                    Panels.of(differences(changes))),
                Section.of(
                    "keys",
                    "ASR against key",
                    "Lower is cleaner. Our methods play a plain saw, in 64-bit floats.",
                    Panels.of(levels(changes, methods))),
                Section.of(
                    "notes",
                    "Every note",
                    "The notes that failed come first.",
                    Grids.of(
                        ChangeText.columns(changes),
                        failedFirst,
                        note -> !note.failures().isEmpty()))),
            settings,
            command,
            Json.array(ChangeText.objects(changes)),
            "")
        .html();
  }

  private static List<Run> methods(RunChanges changes, DoubleConsumer progress) {
    int rate =
        (int)
            changes.before().notes().stream()
                .mapToDouble(SavedNote::rate)
                .filter(hz -> hz >= 8000 && hz <= 2e6)
                .findFirst()
                .orElse(48_000);
    List<Integer> keys =
        changes.notes().stream()
            .map(note -> note.note().key())
            .filter(key -> key >= 21 && Keys.hz(key) < Math.min(20_000, rate / 2.0))
            .distinct()
            .sorted()
            .toList();
    return keys.isEmpty()
        ? List.of()
        : Yardsticks.of(
            Plan.keyboard(keys, rate, METHOD_SECONDS),
            Tone.saw(440),
            MeterOptions.defaults(),
            "",
            progress);
  }

  private static Chart levels(RunChanges changes, List<Run> methods) {
    return RunCharts.overKeys(methods)
        .with(
            dots(Trace.Style.RINGS, changes.notes(), note -> asr(note.before()))
                .named("old")
                .in(Ink.GREY))
        .with(
            dots(Trace.Style.DOTS, changes.notes(), note -> asr(note.after()))
                .named("new")
                .in(Ink.DARK));
  }

  private static Chart differences(RunChanges changes) {
    double[] ends = {
      changes.notes().stream().mapToInt(note -> note.note().key()).min().orElseThrow() - 0.5,
      changes.notes().stream().mapToInt(note -> note.note().key()).max().orElseThrow() + 0.5
    };
    double limit = changes.toleranceDb();
    return Chart.of("Change against key", RunCharts.KEY, Axis.linear("Worse by (dB)"))
        .with(
            Trace.of(Trace.Style.DASHED, ends, new double[] {limit, limit})
                .named("tolerance")
                .in(Ink.GREY))
        .with(
            dots(Trace.Style.DOTS, changes.notes(), Change::dullerDb)
                .named("dullness")
                .in(new Ink(0x009e73, Ink.Marker.DIAMOND)))
        .with(
            dots(Trace.Style.DOTS, changes.notes(), Change::dcDb)
                .named("DC")
                .in(new Ink(0x0072b2, Ink.Marker.SQUARE)))
        .with(dots(Trace.Style.DOTS, changes.notes(), Change::asrDb).named("ASR").in(WORSE));
  }

  private static double asr(Optional<SavedNote> note) {
    return note.filter(each -> each.trouble().isEmpty()).map(SavedNote::asrDb).orElse(Double.NaN);
  }

  private static Trace dots(Trace.Style style, List<Change> notes, ToDoubleFunction<Change> level) {
    return Trace.of(
        style,
        notes.stream().mapToDouble(note -> Keys.position(note.note().hz())).toArray(),
        notes.stream().mapToDouble(level).toArray());
  }
}
