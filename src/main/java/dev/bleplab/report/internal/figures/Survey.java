package dev.bleplab.report.internal.figures;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.page.TableCell;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import dev.bleplab.result.text.RunSummary;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Many subjects, ranked beside our own methods. */
public record Survey(List<Run> subjects, List<Run> methods) {
  /** A heuristic: a saw in the middle of the keyboard has −15 dB of treble, and a sine has none. */
  private static final double BRIGHT_DB = -40;

  /** Subjects with no audible alias come first. Then the median decides. */
  private static final Comparator<Run> CLEANEST_FIRST =
      Comparator.comparing(Survey::isHeard)
          .thenComparingDouble(run -> median(run, Result::aliasOrBoundDb));

  /** Returns the sentences that name the cleanest subject, and those that can be heard to alias. */
  public List<String> verdict() {
    List<String> heard =
        subjects.stream().filter(Survey::isHeard).map(run -> Prose.name(run.name())).toList();
    String cleanest =
        subjects.stream()
            .filter(run -> trebleDb(run) > BRIGHT_DB && !run.where(Result::answered).isEmpty())
            .min(CLEANEST_FIRST)
            .map(
                run ->
                    "The cleanest bright subject is "
                        + Prose.name(run.name())
                        + ": "
                        + RunSummary.audibility(run)
                        + ".")
            .orElse("");
    String count = heard.size() + " of " + Text.count(subjects.size(), "subject");
    return List.of(
        cleanest,
        "Aliases are audible from "
            + count
            + (heard.isEmpty() ? "" : ": " + Text.list(heard))
            + ".");
  }

  public HtmlTable ranking() {
    List<Run> ranked =
        Stream.concat(subjects.stream(), methods.stream()).sorted(CLEANEST_FIRST).toList();
    Map<String, Function<Run, TableCell>> columns = new LinkedHashMap<>();
    columns.put("Rank", run -> TableCell.number(ranked.indexOf(run) + 1, 0));
    columns.put(
        "Subject",
        run ->
            TableCell.text(run.name())
                .noted(
                    methods.contains(run)
                        ? "one of our methods"
                        : run.setup().getOrDefault("Version", "")));
    columns.put("Audible (keys)", Survey::audible);
    columns.put("Strongest aliases (dB)", Survey::strongest);
    columns.put(
        "Median (dB, aliases or bound)",
        run -> TableCell.number(median(run, Result::aliasOrBoundDb), 1));
    columns.put(
        "Median ASR (dB)", run -> TableCell.number(median(run, note -> note.seen(Figure.ASR)), 1));
    columns.put(
        "Treble (dB)",
        run ->
            TableCell.number(trebleDb(run), 0)
                .noted(trebleDb(run) <= BRIGHT_DB ? "dull, or a sine" : ""));
    columns.put(
        "Keys judged",
        run ->
            TableCell.number(
                run.where(Result::answered).size() + " of " + run.results().size(),
                run.where(Result::answered).size()));
    return HtmlTable.of("ranking", columns, ranked);
  }

  public Panels charts() {
    return Panels.grid(
        subjects.stream()
            .map(
                run ->
                    Panel.of(
                        Swatch.plain(run.name()),
                        Text.sentence(RunSummary.audibility(run)),
                        KeyCharts.aliases(run, methods)))
            .toList(),
        Optional.empty());
  }

  /** It sorts by the lowest key on which aliases can be heard. */
  static TableCell audible(Run run) {
    List<Result> heard = run.where(note -> note.answered() && note.audible());
    int lowest = heard.stream().mapToInt(Result::key).min().orElse(Integer.MAX_VALUE);
    String none = run.where(Result::answered).isEmpty() ? "not judged" : "none";
    return TableCell.number(heard.isEmpty() ? none : "from " + Keys.name(lowest), lowest)
        .flaggedIf(!heard.isEmpty());
  }

  private static TableCell strongest(Run run) {
    return run.where(note -> note.answered() && !Double.isNaN(note.aliasDb())).stream()
        .max(Comparator.comparingDouble(Result::aliasDb))
        .map(note -> TableCell.number(note.aliasDb(), 1).noted("at " + note.label()))
        .orElse(TableCell.missing("none found"));
  }

  static boolean isHeard(Run run) {
    return run.results().stream().anyMatch(note -> note.answered() && note.audible());
  }

  /** The harmonics' share of power above 5 kHz: every band of the treble but the first. */
  private static double trebleDb(Run run) {
    return median(
        run,
        note ->
            note.detail()
                .map(it -> it.trebleDb().stream().skip(1).filter(Double::isFinite))
                .map(bands -> 10 * Math.log10(bands.mapToDouble(db -> Math.pow(10, db / 10)).sum()))
                .orElse(Double.NaN));
  }

  static double median(Run run, ToDoubleFunction<Result> figure) {
    double[] levels =
        run.where(note -> note.fault().isEmpty()).stream()
            .mapToDouble(figure)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return levels.length == 0
        ? Double.NaN
        : (levels[(levels.length - 1) / 2] + levels[levels.length / 2]) / 2;
  }
}
