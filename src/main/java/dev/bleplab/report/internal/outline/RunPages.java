package dev.bleplab.report.internal.outline;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.plot.Chart;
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
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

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
    page.add("keys", "Across the keyboard", () -> Panels.of(KeyCharts.aliases(run, methods)));
    run.worst().ifPresent(note -> addWorst(page, run, note));
    String title = run.isKeyboard() ? "Every key" : "Every case, the worst first";
    page.add("cases", title, () -> cases(run));
    return page.withTerms();
  }

  /** The meter's spectrum is left out where other takes overruled its aliases. */
  private static void addWorst(Page page, Run run, Result note) {
    Optional<Aliasing> tone = run.worstTone();
    if (run.worstWitness().isPresent()) {
      TakeCharts takes = new TakeCharts(note, run.worstWitness().get());
      page.add("takes", "The worst note’s takes", takes::panels);
      tone = tone.filter(it -> it.aliasDb().isPresent() && Reading.agrees(it, note));
    }
    tone.ifPresent(it -> page.add("worst", "The worst note", () -> Spectra.of(note.label(), it)));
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
    page.facts.put("isSurvey", true);
    if (!presets.isEmpty()) {
      page.add("presets", "Presets", survey::presetTables);
    }
    List<Panel> charts = new ArrayList<>();
    List<Map<String, Object>> tables = new ArrayList<>();
    for (Run run : runs) {
      String caption = Text.sentence(RunSummary.audibility(run));
      Chart chart = KeyCharts.aliases(run, survey.methods());
      charts.add(new Panel(Swatch.plain(run.name()), caption, chart));
      Fragment body = Fragment.of(Templates.list(RunSummary.of(run)), cases(run));
      tables.add(Map.of("name", run.name(), "body", body.html()));
      Stream<String> lines =
          run.setup().keySet().stream().map(it -> it + ": " + run.setup().get(it));
      String setup = lines.collect(joining(". ", "", "."));
      page.settings.merge(run.name(), setup, (earlier, later) -> earlier + " Again: " + later);
    }
    page.add("keys", "Across the keyboard", () -> Panels.grid(charts));
    page.add("subjects", "Every key", () -> () -> Templates.fill("details", Map.of("all", tables)));
    return page.withTerms();
  }

  public static Page of(Changes changes, DoubleConsumer progress) {
    ChangeText text = new ChangeText(changes);
    Run notes = Run.of("", changes.notes().stream().map(Change::note).toList());
    List<Run> methods = References.beside(notes, progress);
    List<Change> rows = changes.notes().stream().sorted(comparing(Change::passed)).toList();
    String subject = changes.before().name() + " → " + changes.after().name();
    Page page = start("Two runs compared", subject, notes, List.of());
    page.summary = Prose.of(text.summary());
    page.json = text.json();
    page.csv = "";
    page.settings.put("Tolerance", Numbers.plain(changes.toleranceDb()) + " dB");
    page.add("change", "What changed", () -> Panels.of(KeyCharts.rises(changes)));
    page.add("keys", "Across the keyboard", () -> Panels.of(KeyCharts.aliases(changes, methods)));
    Fragment table = HtmlTable.of(text.cells(rows), row -> !rows.get(row).passed());
    page.add("notes", "Every note, failures first", () -> table);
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
