package dev.bleplab.report.internal.outline;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.report.internal.figures.KeyCharts;
import dev.bleplab.report.internal.figures.Spectra;
import dev.bleplab.report.internal.figures.Survey;
import dev.bleplab.report.internal.figures.TakeCharts;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.page.Templates;
import dev.bleplab.report.internal.study.Reading;
import dev.bleplab.report.internal.study.References;
import dev.bleplab.result.Playable;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import dev.bleplab.result.Run;
import dev.bleplab.result.compare.Change;
import dev.bleplab.result.compare.ChangeText;
import dev.bleplab.result.compare.Changes;
import dev.bleplab.result.text.RunSummary;
import dev.bleplab.result.text.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** The pages about runs: of one, of many, and of the changes between two. */
public final class RunPages {
  private RunPages() {}

  /** Returns a run's summary and figures, for a notebook. */
  public static Fragment view(Run run) {
    Panels charts =
        run.isKeyboard() ? Panels.of(KeyCharts.aliases(run, List.of())) : KeyCharts.maps(run);
    return Fragment.of(Prose.of(RunSummary.of(run)), charts);
  }

  /** Returns the same for the changes between two runs. */
  public static Fragment view(Changes changes) {
    Panels charts = Panels.of(KeyCharts.aliases(changes, List.of()), KeyCharts.rises(changes));
    return Fragment.of(Prose.of(new ChangeText(changes).summary()), charts);
  }

  public static Page of(Run run, DoubleConsumer progress) {
    List<Run> methods = References.beside(run, progress);
    Page page = start("Probe report", run.name(), run, run.results());
    page.summary = Prose.of(RunSummary.of(run));
    page.settings.putAll(run.setup());
    if (!run.isKeyboard()) {
      page.add("map", "Where it breaks", () -> KeyCharts.maps(run));
    }
    page.add("keys", "Aliases against key", () -> Panels.of(KeyCharts.aliases(run, methods)));
    for (Result note : run.worst().stream().toList()) {
      run.worstWitness()
          .ifPresent(
              it -> page.add("takes", "The worst note’s takes", new TakeCharts(note, it)::panels));
      run.worstTone()
          .filter(
              it ->
                  run.worstWitness().isEmpty()
                      || (it.aliasDb().isPresent() && Reading.agrees(it, note)))
          .ifPresent(it -> page.add("worst", "The worst note", () -> Spectra.of(note.label(), it)));
    }
    page.add(
        "cases", run.isKeyboard() ? "Every key" : "Every case, the worst first", () -> cases(run));
    return page.withTerms();
  }

  public static Page of(List<Run> runs, Map<String, List<Run>> presets, DoubleConsumer progress) {
    List<Result> all = new ArrayList<>();
    runs.forEach(run -> all.addAll(run.results()));
    for (Run preset : presets.values().stream().flatMap(List::stream).toList()) {
      preset.results().forEach(note -> all.add(note.with(Map.of("preset", preset.name()))));
    }
    Survey survey = new Survey(runs, References.beside(runs.get(0), progress), presets);
    String subject = Text.count(runs.size(), "subject") + " across the keyboard";
    Page page = start("Oscillator survey", subject, runs.get(0), all);
    page.summary = survey.verdict();
    page.ranking = survey.ranking();
    if (!presets.isEmpty()) {
      page.add("presets", "Presets", survey::presetTables);
    }
    List<Panel> charts = new ArrayList<>();
    List<Map<String, Object>> tables = new ArrayList<>();
    for (Run run : runs) {
      String caption = Text.sentence(RunSummary.audibility(run));
      charts.add(
          new Panel(Swatch.plain(run.name()), caption, KeyCharts.aliases(run, survey.methods())));
      tables.add(
          Map.of(
              "name",
              run.name(),
              "body",
              Fragment.of(Templates.list(RunSummary.of(run)), cases(run)).html()));
      String setup =
          run.setup().entrySet().stream()
              .map(it -> it.getKey() + ": " + it.getValue() + ".")
              .collect(joining(" "));
      page.settings.merge(run.name(), setup, (earlier, later) -> earlier + " Again: " + later);
    }
    page.add("keys", "Aliases against key", () -> Panels.grid(charts));
    page.add("subjects", "Every key", () -> () -> Templates.fill("details", Map.of("all", tables)));
    return page.withTerms();
  }

  public static Page of(Changes changes, DoubleConsumer progress) {
    ChangeText text = new ChangeText(changes);
    Run notes = Run.of("", changes.notes().stream().map(Change::note).toList());
    List<Run> methods = References.beside(notes, progress);
    List<Change> rows = changes.notes().stream().sorted(comparing(Change::passed)).toList();
    Page page =
        start(
            "Two runs compared",
            changes.before().name() + " → " + changes.after().name(),
            notes,
            List.of());
    page.summary = Prose.of(text.summary());
    page.json = text.json();
    page.csv = "";
    page.settings.put("Tolerance", Numbers.plain(changes.toleranceDb()) + " dB");
    page.add("change", "What changed", () -> Panels.of(KeyCharts.rises(changes)));
    page.add("keys", "Aliases against key", () -> Panels.of(KeyCharts.aliases(changes, methods)));
    page.add(
        "notes",
        "Every note, failures first",
        () -> HtmlTable.of(text.cells(rows), row -> !rows.get(row).passed()));
    return page.withTerms();
  }

  /** Starts a page that holds some results, and on which our methods play as one run did. */
  private static Page start(String title, String subject, Run model, List<Result> results) {
    Page page = new Page(title, subject);
    page.json = ResultWriter.json(results);
    page.csv = ResultWriter.csv(results);
    page.facts.putAll(model.setup());
    page.facts.put("wave", References.wave(model).waveform().toString());
    page.facts.put("level", Text.signed(Playable.USUAL_LEVEL_DB, 0));
    return page;
  }

  private static Fragment cases(Run run) {
    List<Result> rows = Tables.rows(run);
    Fragment table = HtmlTable.of(Tables.cells(run), row -> !rows.get(row).passed());
    return Fragment.of(table, Templates.list(Tables.remarks(run, rows)));
  }
}
