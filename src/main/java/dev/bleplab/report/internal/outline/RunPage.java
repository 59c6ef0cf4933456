package dev.bleplab.report.internal.outline;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Text;
import dev.bleplab.report.internal.figures.KeyCharts;
import dev.bleplab.report.internal.figures.Presets;
import dev.bleplab.report.internal.figures.Spectra;
import dev.bleplab.report.internal.figures.Survey;
import dev.bleplab.report.internal.figures.TakeCharts;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Section;
import dev.bleplab.report.internal.page.Templates;
import dev.bleplab.report.internal.study.References;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import dev.bleplab.result.Run;
import dev.bleplab.result.text.RunSummary;
import dev.bleplab.result.text.Tables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page about one run, or a survey of many. */
public final class RunPage {
  private RunPage() {}

  /** Returns a run's summary and figures, for a notebook. */
  public static Fragment view(Run run) {
    Panels charts =
        run.isKeyboard() ? Panels.of(KeyCharts.aliases(run, List.of())) : KeyCharts.maps(run);
    return Fragment.of(Prose.of(RunSummary.of(run)), charts);
  }

  public static Page draw(List<Run> runs, Presets presets, DoubleConsumer progress) {
    Run first = runs.get(0);
    List<Run> methods = References.beside(first, progress);
    Map<String, Object> facts = References.facts(first);
    List<Result> all =
        Stream.concat(
                runs.stream().flatMap(run -> run.results().stream()), presets.results().stream())
            .toList();
    String json = ResultWriter.json(all);
    String csv = ResultWriter.csv(all);
    if (runs.size() == 1 && presets.bySynth().isEmpty()) {
      return new Page(
          "Probe report",
          first.name(),
          Prose.of(RunSummary.of(first)),
          Fragment.NONE,
          sections(first, methods, facts),
          first.setup(),
          json,
          csv);
    }
    Survey survey = new Survey(runs, methods);
    List<String> verdict = new ArrayList<>(survey.verdict());
    List<Section> sections = new ArrayList<>();
    if (!presets.bySynth().isEmpty()) {
      verdict.addAll(presets.verdict());
      sections.add(
          Section.of(
              "presets", "Presets", facts, Fragment.of(presets.synths(), presets.presets())));
    }
    sections.add(Section.of("keys", "Aliases against key", facts, survey.charts()));
    sections.add(Section.of("subjects", "Every key", facts, () -> details(runs)));
    sections.add(Section.terms(facts));
    return new Page(
        "Oscillator survey",
        Text.count(runs.size(), "subject") + " across the keyboard",
        Prose.of(verdict),
        survey.ranking(),
        sections,
        setups(runs),
        json,
        csv);
  }

  private static List<Section> sections(Run run, List<Run> methods, Map<String, Object> facts) {
    List<Section> sections = new ArrayList<>();
    if (!run.isKeyboard()) {
      sections.add(Section.of("map", "Where it breaks", run.setup(), KeyCharts.maps(run)));
    }
    sections.add(
        Section.of(
            "keys", "Aliases against key", facts, Panels.of(KeyCharts.aliases(run, methods))));
    run.worst().ifPresent(worst -> sections.addAll(worst(run, worst)));
    sections.add(
        Section.of(
            "cases",
            run.isKeyboard() ? "Every key" : "Every case, the worst first",
            facts,
            cases(run)));
    sections.add(Section.terms(facts));
    return sections;
  }

  /** The meter's spectrum is left out where other takes overruled its aliases. */
  private static List<Section> worst(Run run, Result note) {
    List<Section> sections = new ArrayList<>();
    run.worstWitness()
        .ifPresent(
            witness ->
                sections.add(
                    Section.of(
                        "takes",
                        "The worst note’s takes",
                        Map.of(),
                        TakeCharts.of(note, witness))));
    run.worstTone()
        .filter(
            tone -> sections.isEmpty() || tone.aliasDb().equals(OptionalDouble.of(note.aliasDb())))
        .ifPresent(
            tone ->
                sections.add(
                    Section.of(
                        "worst", "The worst note", Map.of(), Spectra.of(note.label(), tone))));
    return sections;
  }

  private static Fragment cases(Run run) {
    List<Result> rows = Tables.rows(run);
    return Fragment.of(
        HtmlTable.of(Tables.cells(run), row -> !rows.get(row).passed()),
        () -> Templates.list(Tables.remarks(run, rows)));
  }

  private static String details(List<Run> runs) {
    return runs.stream()
        .map(
            run ->
                format(
                    "<details><summary>%s</summary>%s</details>\n",
                    Templates.escape(run.name()),
                    Templates.list(RunSummary.of(run)) + cases(run).html()))
        .collect(Collectors.joining());
  }

  private static Map<String, String> setups(List<Run> runs) {
    Map<String, String> setups = new LinkedHashMap<>();
    for (Run run : runs) {
      String own =
          run.setup().entrySet().stream()
              .map(it -> it.getKey() + ": " + it.getValue() + ".")
              .collect(Collectors.joining(" "));
      setups.merge(run.name(), own, (earlier, later) -> earlier + " Again: " + later);
    }
    return setups;
  }
}
