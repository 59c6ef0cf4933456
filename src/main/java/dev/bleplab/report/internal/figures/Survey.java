package dev.bleplab.report.internal.figures;

import static dev.bleplab.internal.text.Numbers.format;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.report.internal.page.Cell;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import dev.bleplab.result.text.RunSummary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Many subjects beside our own methods, and the presets of some synths, by synth. */
public record Survey(List<Run> subjects, List<Run> methods, Map<String, List<Run>> presets) {
  /** A heuristic: a saw in the middle of the keyboard has −15 dB of treble, and a sine has none. */
  private static final double BRIGHT_DB = -40;

  /** Subjects with no audible alias come first. Then the median decides. */
  private static final Comparator<Run> CLEANEST_FIRST =
      comparing(Survey::isHeard).thenComparingDouble(run -> median(run, Result::aliasOrBoundDb));

  /** Notes that were not judged come last, as nothing is known against them. */
  private static final Comparator<Result> WORST_FIRST =
      comparing((Result note) -> !note.answered()).thenComparing(Result.WORST_FIRST);

  private record Preset(String synth, Run run) {}

  /** Names the cleanest subject, and the subjects and presets that can be heard to alias. */
  public Prose verdict() {
    List<String> lines = new ArrayList<>();
    subjects.stream()
        .filter(run -> trebleDb(run) > BRIGHT_DB && !run.where(Result::answered).isEmpty())
        .min(CLEANEST_FIRST)
        .map(run -> Prose.name(run.name()) + ": " + RunSummary.audibility(run))
        .ifPresent(best -> lines.add("The cleanest bright subject is " + best + "."));
    lines.add(heard("Aliases are audible from", subjects, "subject"));
    presets.forEach(
        (synth, runs) -> lines.add(heard(Prose.name(synth) + ": audible in", runs, "preset")));
    return Prose.of(lines);
  }

  private static String heard(String start, List<Run> runs, String noun) {
    List<String> names = runs.stream().filter(Survey::isHeard).map(Run::name).toList();
    String list = names.isEmpty() ? "" : ": " + Text.list(names);
    return format("%s %d of %s%s.", start, names.size(), Text.count(runs.size(), noun), list);
  }

  public Fragment ranking() {
    List<Run> ranked =
        Stream.concat(subjects.stream(), methods.stream()).sorted(CLEANEST_FIRST).toList();
    Function<Run, String> origin =
        run ->
            methods.contains(run) ? "one of our methods" : run.setup().getOrDefault("Version", "");
    return new HtmlTable<>("ranking", ranked)
        .column("Rank", run -> Cell.number(ranked.indexOf(run) + 1, 0))
        .column("Subject", run -> Cell.text(run.name()).noted(origin.apply(run)))
        .column("Audible (keys)", Survey::audible)
        .column("Strongest aliases (dB)", Survey::strongest)
        .decibels("Median aliases or bound", run -> median(run, Result::aliasOrBoundDb))
        .decibels("Median ASR", run -> median(run, note -> note.seen(Figure.ASR)))
        .column("Treble (dB)", Survey::treble)
        .column("Keys judged", run -> share(run.results(), Result::answered));
  }

  /** Returns a table that counts each synth's presets, and one of every preset, the worst first. */
  public Fragment presetTables() {
    List<Preset> all = new ArrayList<>();
    presets.forEach((synth, runs) -> runs.forEach(run -> all.add(new Preset(synth, run))));
    all.sort(comparing(it -> Collections.min(it.run.results(), WORST_FIRST), WORST_FIRST));
    HtmlTable<String> synths =
        new HtmlTable<>("ranking", List.copyOf(presets.keySet()))
            .column("Synth", Cell::text)
            .column("Audible aliases", it -> share(presets.get(it), Survey::isHeard))
            .column("Aliases above −80 dB", it -> count(it, note -> note.aliasDb() > -80));
    HtmlTable<Preset> each =
        new HtmlTable<>("ranking", all)
            .column("Preset", it -> Cell.text(it.run.name()).noted(it.synth))
            .column("Audible (keys)", it -> audible(it.run));
    Stream<Result> notes = all.stream().flatMap(it -> it.run.results().stream());
    for (int key : notes.map(Result::key).distinct().sorted().toList()) {
      synths.column(
          "Judged at " + Keys.name(key),
          it -> count(it, note -> note.key() == key && note.answered()));
      each.column("Aliases at " + Keys.name(key) + " (dB)", it -> answer(it.run, key));
    }
    return Fragment.of(
        synths, each.decibels("Median ASR", it -> median(it.run, note -> note.seen(Figure.ASR))));
  }

  private static Cell answer(Run run, int key) {
    for (Result note : run.where(it -> it.key() == key)) {
      Cell level = Ranking.aliases(note).flaggedIf(note.audible());
      return note.fault().map(it -> Cell.missing(it.word())).orElse(level);
    }
    return Cell.EMPTY;
  }

  private Cell count(String synth, Predicate<Result> test) {
    return share(presets.get(synth), run -> !run.where(test).isEmpty());
  }

  private static <T> Cell share(List<T> all, Predicate<T> test) {
    long count = all.stream().filter(test).count();
    return Cell.number(count + " of " + all.size(), (double) count);
  }

  /** It sorts by the lowest key on which aliases can be heard. */
  private static Cell audible(Run run) {
    List<Result> heard = run.where(note -> note.answered() && note.audible());
    int lowest = heard.stream().mapToInt(Result::key).min().orElse(Integer.MAX_VALUE);
    String none = run.where(Result::answered).isEmpty() ? "not judged" : "none";
    return Cell.number(heard.isEmpty() ? none : "from " + Keys.name(lowest), lowest)
        .flaggedIf(!heard.isEmpty());
  }

  private static Cell strongest(Run run) {
    return run.where(note -> note.answered() && !Double.isNaN(note.aliasDb())).stream()
        .max(comparingDouble(Result::aliasDb))
        .map(note -> Cell.number(note.aliasDb(), 1).noted("at " + note.label()))
        .orElse(Cell.missing("none found"));
  }

  private static boolean isHeard(Run run) {
    return run.results().stream().anyMatch(note -> note.answered() && note.audible());
  }

  private static Cell treble(Run run) {
    return Cell.number(trebleDb(run), 0).noted(trebleDb(run) <= BRIGHT_DB ? "dull, or a sine" : "");
  }

  /** The harmonics' share of power above 5 kHz: every band of the treble but the first. */
  private static double trebleDb(Run run) {
    return median(run, note -> 10 * Math.log10(note.detail().map(Survey::treblePower).orElse(0.0)));
  }

  private static double treblePower(Detail note) {
    Stream<Double> bandsDb = note.trebleDb().stream().skip(1).filter(Double::isFinite);
    return bandsDb.mapToDouble(db -> Math.pow(10, db / 10)).sum();
  }

  private static double median(Run run, ToDoubleFunction<Result> figure) {
    Stream<Result> sounded = run.where(note -> note.fault().isEmpty()).stream();
    return new Median().evaluate(sounded.mapToDouble(figure).filter(Double::isFinite).toArray());
  }
}
