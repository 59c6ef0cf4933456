package dev.bleplab.report.internal.figures;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.TableCell;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** The presets of several synths, each played on a few keys. */
public record Presets(Map<String, List<Run>> bySynth) {
  /** Aliases above this level are counted as strong. */
  private static final double STRONG_DB = -80;

  private record Preset(String synth, Run run) {}

  /** Returns a sentence that counts the presets with audible aliases, and one for each synth. */
  public List<String> verdict() {
    List<String> lines = new ArrayList<>();
    bySynth.forEach(
        (synth, runs) -> {
          List<String> heard = runs.stream().filter(Survey::isHeard).map(Run::name).toList();
          if (!heard.isEmpty()) {
            lines.add(Prose.name(synth) + ": " + Text.list(heard) + ".");
          }
        });
    long heard = all().stream().filter(preset -> Survey.isHeard(preset.run())).count();
    String count = heard + " of " + Text.count(all().size(), "preset");
    lines.add(0, "Aliases are audible from " + count + (heard > 0 ? ", as follows." : "."));
    return lines;
  }

  /** Returns a row for each synth, which counts its presets. */
  public HtmlTable synths() {
    Map<String, Function<String, TableCell>> columns = new LinkedHashMap<>();
    columns.put("Synth", TableCell::text);
    columns.put("Presets", synth -> count(synth, run -> true));
    columns.put("Audible aliases", synth -> count(synth, Survey::isHeard));
    columns.put(
        format("Aliases above %.0f dB", STRONG_DB).replace('-', '−'),
        synth -> count(synth, run -> !run.where(note -> note.aliasDb() > STRONG_DB).isEmpty()));
    for (int key : keys()) {
      columns.put(
          "Judged at " + Keys.name(key),
          synth ->
              count(
                  synth,
                  run -> !run.where(note -> note.key() == key && note.answered()).isEmpty()));
    }
    return HtmlTable.of("ranking", columns, List.copyOf(bySynth.keySet()));
  }

  /** Returns a row for each preset, with the worst first. */
  public HtmlTable presets() {
    Map<String, Function<Preset, TableCell>> columns = new LinkedHashMap<>();
    columns.put("Preset", preset -> TableCell.text(preset.run().name()).noted(preset.synth()));
    columns.put("Audible (keys)", preset -> Survey.audible(preset.run()));
    for (int key : keys()) {
      columns.put(
          "Aliases at " + Keys.name(key) + " (dB)",
          preset ->
              preset.run().where(note -> note.key() == key).stream()
                  .findFirst()
                  .map(Presets::answer)
                  .orElse(TableCell.EMPTY));
    }
    columns.put(
        "Median ASR (dB)",
        preset -> TableCell.number(Survey.median(preset.run(), note -> note.seen(Figure.ASR)), 1));
    Comparator<Run> worstFirst =
        Comparator.comparing(
            run -> run.results().stream().min(Presets::compare).orElseThrow(), Presets::compare);
    return HtmlTable.of(
        "ranking",
        columns,
        all().stream().sorted(Comparator.comparing(Preset::run, worstFirst)).toList());
  }

  /** Notes that were not judged come last, as nothing is known against them. */
  private static int compare(Result first, Result second) {
    return Comparator.comparing((Result note) -> !note.answered())
        .thenComparing(Result.WORST_FIRST)
        .compare(first, second);
  }

  private static TableCell answer(Result note) {
    String bound =
        Double.isFinite(note.aliasUpperDb())
            ? "at most " + Text.signed(note.aliasUpperDb(), 0)
            : "";
    if (!note.answered()) {
      return note.fault()
          .map(fault -> TableCell.missing(fault.word()))
          .orElse(TableCell.missing("cannot be told").noted(bound));
    }
    return Double.isNaN(note.aliasDb())
        ? TableCell.number("none", note.aliasUpperDb()).noted(bound)
        : TableCell.number(note.aliasDb(), 1)
            .noted(note.aliasUpperDb() > note.aliasDb() + 6 ? bound : "")
            .flaggedIf(note.audible());
  }

  private TableCell count(String synth, Predicate<Run> test) {
    return TableCell.number((double) bySynth.get(synth).stream().filter(test).count(), 0);
  }

  private List<Preset> all() {
    return bySynth.entrySet().stream()
        .flatMap(synth -> synth.getValue().stream().map(run -> new Preset(synth.getKey(), run)))
        .toList();
  }

  /** Returns every result, each named by its synth and its preset. */
  public List<Result> results() {
    return all().stream()
        .flatMap(
            preset ->
                preset.run().results().stream()
                    .map(note -> note.with(Map.of("preset", preset.run().name()))))
        .toList();
  }

  private List<Integer> keys() {
    return results().stream().map(Result::key).distinct().sorted().toList();
  }
}
