package dev.bleplab.probe.internal.results;

import dev.bleplab.io.internal.result.Figures;
import dev.bleplab.plot.Chart;
import dev.bleplab.probe.internal.judge.Result;
import dev.bleplab.probe.internal.search.Plan;
import dev.bleplab.probe.internal.search.Run;
import dev.bleplab.probe.internal.subject.Placeholder;
import dev.bleplab.report.Version;
import dev.bleplab.report.internal.figures.Spectra;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.Grid;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Section;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.page.TableCell;
import dev.bleplab.report.internal.page.Templates;
import dev.bleplab.report.internal.page.Text;
import dev.bleplab.result.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page about one run, or a survey of many. */
public final class RunPage {
  private static final String KEYS_INTRO =
      "ASR is the power off the harmonics over the power on them, so lower is cleaner. It counts"
          + " noise too. A gap is a key that has no figure.";

  private RunPage() {}

  /** Returns a run's summary and figures, for a notebook. */
  public static String view(Run run) {
    List<Chart> charts =
        run.plan().isHunt() ? RunCharts.maps(run) : List.of(RunCharts.overKeys(run, List.of()));
    return new Prose(summary(run)).html() + Panels.of(charts.toArray(Chart[]::new)).html();
  }

  /** Returns the whole page. */
  public static String html(
      List<Run> runs, List<Run> methods, List<String> remarks, String command) {
    Run first = runs.get(0);
    boolean alone = runs.size() == 1;
    List<String> lead = new ArrayList<>(alone ? summary(first) : List.of(headline(runs)));
    lead.addAll(remarks);
    return new Page(
            alone ? "Probe report" : "Oscillator survey",
            alone ? first.name() : Text.count(runs.size(), "subject") + " across the keyboard",
            new Prose(lead).html() + (alone ? "" : ranking(runs, methods).html()),
            List.of(),
            alone ? sections(first, methods) : survey(runs, methods),
            settings(runs),
            command,
            Json.array(runs.stream().flatMap(run -> RunText.objects(run).stream()).toList()),
            "")
        .html();
  }

  private static List<String> summary(Run run) {
    return RunSummary.of(run).stream().map(Text::withMinusSigns).toList();
  }

  private static List<Section> sections(Run run, List<Run> methods) {
    List<Section> sections = new ArrayList<>();
    if (run.plan().isHunt()) {
      sections.add(
          Section.of(
              "map",
              "Where it breaks",
              "Each mark is one case. The hunt favours high keys, ratios near whole numbers, narrow"
                  + " pulses and edges that meet, so the marks crowd there.",
              Panels.of(RunCharts.maps(run).toArray(Chart[]::new))));
    }
    sections.add(
        Section.of(
            "keys",
            "ASR against key",
            keysIntro(methods),
            Panels.of(RunCharts.overKeys(run, methods))));
    run.worstTone()
        .ifPresent(
            tone ->
                sections.add(
                    Section.of(
                        "worst",
                        "The highest ASR",
                        "The spectrum of that case, with its sound.",
                        Spectra.of(run.worst().orElseThrow().request().label(), tone))));
    boolean hunt = run.plan().isHunt();
    sections.add(
        Section.of(
            "cases",
            hunt ? "Every case" : "Every key",
            (hunt ? "The worst come first. " : "")
                + "The worst line is against the strongest harmonic, and k is the harmonic that it"
                + " is an alias of.",
            cases(run)));
    return sections;
  }

  private static Fragment cases(Run run) {
    List<Result> rows =
        run.plan().isHunt()
            ? run.results().stream().sorted(Result.WORST_FIRST).toList()
            : run.results();
    Fragment table = Grids.of(RunText.columns(), rows, result -> !result.row().passed());
    return () -> table.html() + Grids.list(RunText.remarks(run, rows));
  }

  private static String keysIntro(List<Run> methods) {
    return KEYS_INTRO
        + " Our methods play a "
        + methods.get(0).settings().get("Wave")
        + " in some of the same cases, with no filter or envelope, in 64-bit floats.";
  }

  private static List<Section> survey(List<Run> runs, List<Run> methods) {
    List<Panel> panels =
        runs.stream()
            .map(
                run ->
                    Panel.of(
                        Swatch.plain(run.name()),
                        run.worst().map(RunPage::highest).orElse("No key has a figure."),
                        RunCharts.overKeys(run, methods)))
            .toList();
    StringBuilder details = new StringBuilder();
    for (Run run : runs) {
      details
          .append("<details><summary>" + Templates.escape(run.name()) + "</summary>")
          .append(Grids.list(summary(run)) + cases(run).html() + "</details>\n");
    }
    return List.of(
        Section.of(
            "keys", "ASR against key", keysIntro(methods), Panels.grid(panels, Optional.empty())),
        Section.of("cases", "Every key", "Open a name to see its table.", details::toString));
  }

  private static String highest(Result worst) {
    return "At most "
        + Text.db(worst.asrDb().orElseThrow())
        + ", at "
        + worst.request().label()
        + ".";
  }

  private static String headline(List<Run> runs) {
    long inaudible =
        runs.stream()
            .filter(
                run ->
                    run.results().stream()
                        .allMatch(r -> r.seen().filter(RunSummary::isInaudible).isPresent()))
            .count();
    return inaudible
        + " of "
        + runs.size()
        + " subjects have a figure, and no audible alias, on every key that was played.";
  }

  private static Grid ranking(List<Run> runs, List<Run> methods) {
    Grid grid =
        new Grid(
            "ranking",
            List.of(
                "Rank",
                "Subject",
                "Median ASR (dB)",
                "Highest ASR (dB)",
                "Strongest aliases (dB)",
                "Inaudible",
                "Keys with a figure"));
    List<Run> all =
        Stream.concat(runs.stream(), methods.stream())
            .sorted(Comparator.comparingDouble(run -> median(run).orElse(Double.MAX_VALUE)))
            .toList();
    for (int i = 0; i < all.size(); i++) {
      Run run = all.get(i);
      List<Figures> seen =
          run.results().stream().flatMap(result -> result.seen().stream()).toList();
      grid.row(
          i + 1,
          TableCell.text(run.name()).noted(run.settings().getOrDefault("Version", "")),
          db(median(run), "no figure"),
          db(seen.stream().mapToDouble(Figures::asrDb).max(), "no figure"),
          db(seen.stream().flatMapToDouble(note -> note.aliasDb().stream()).max(), "none found"),
          RunSummary.reach(run, RunSummary::isInaudible),
          TableCell.number(seen.size() + " of " + run.results().size(), seen.size()));
    }
    return grid;
  }

  private static OptionalDouble median(Run run) {
    double[] levels =
        run.results().stream().flatMapToDouble(r -> r.asrDb().stream()).sorted().toArray();
    return levels.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((levels[(levels.length - 1) / 2] + levels[levels.length / 2]) / 2);
  }

  private static TableCell db(OptionalDouble level, String otherwise) {
    return level.isPresent()
        ? TableCell.number(Text.fixed(level.getAsDouble(), 1), level.getAsDouble())
        : TableCell.missing(otherwise);
  }

  private static Map<String, String> settings(List<Run> runs) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (Run run : runs) {
      Map<String, String> own = new LinkedHashMap<>(run.settings());
      Plan plan = run.plan();
      own.put("Keys", KeyRanges.of(plan.keys(), plan.keys()) + " (" + plan.keys().size() + ")");
      own.put("Notes", Placeholder.plain(plan.seconds()) + " s at " + plan.rate() + " Hz");
      plan.syncRatio().ifPresent(range -> own.put("Sync ratio", range.toString()));
      plan.width().ifPresent(range -> own.put("Width", range.toString()));
      if (run.criteria().transpose() != 0) {
        own.put("Sounds", Text.signed(run.criteria().transpose(), 1) + " semitones from its key");
      }
      if (plan.isHunt()) {
        own.put("Hunt", plan.cases() + " cases from seed " + plan.seed());
      }
      if (runs.size() == 1) {
        settings.putAll(own);
      } else {
        settings.merge(
            run.name(),
            own.entrySet().stream()
                .map(e -> e.getKey() + ": " + e.getValue() + ".")
                .collect(Collectors.joining(" ")),
            (earlier, later) -> earlier + " Again: " + later);
      }
    }
    settings.put("bleplab", Version.current());
    return settings;
  }
}
