package dev.bleplab.report.internal.figures;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.check.Law;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.study.Droops;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Row;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.SubjectStudy;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The few sentences that open a report. Each is said only when the figures bear it out. */
public final class Verdict {
  /** Closer than this, two levels are as good as the same. */
  private static final double TIE_DB = 0.5;

  /** A quick timing does not part two methods that are closer than this. */
  private static final double TIE_IN_COST = 1.15;

  private static final double NOTABLE_DC = 0.01;
  private static final double UNLIKE_THD_DB = 3;
  private static final int MOST_SUMMARIES = 3;

  private final Study study;
  private final List<Row> ranked;

  private Verdict(Study study) {
    this.study = study;
    ranked = where(Row::isRanked);
  }

  /** The headline, then a paragraph on hearing, then one on what else to know. */
  public static Prose of(Study study) {
    Workers.run(study.verdictWork());
    Verdict it = new Verdict(study);
    return new Prose(
        List.of(
            it.headline(),
            joined(it.summaries(), it.audible(), it.sync(), it.cost()),
            joined(
                it.droop(),
                it.otherWaves(),
                it.dc(),
                it.laws(),
                it.notAliases(),
                it.unranked(),
                it.unlike(),
                it.unlikeSubjects(),
                it.unknownDroop())));
  }

  private static String joined(String... sentences) {
    return Stream.of(sentences).filter(text -> !text.isEmpty()).collect(Collectors.joining(" "));
  }

  private String headline() {
    if (ranked.isEmpty()) {
      return "Nothing could be ranked.";
    }
    Row best = ranked.get(0);
    boolean heard = best.result().audible();
    String level =
        (Double.isNaN(best.result().aliasDb())
                ? "no aliases down to "
                : heard ? "audible aliases at " : "aliases at ")
            + Text.db(levelDb(best));
    if (ranked.size() == 1) {
      return format(
          "%s has %s, and an ASR of %s%s.",
          name(best), level, Text.db(best.seen(Figure.ASR)), pitch(best));
    }
    List<Row> tied =
        ranked.stream()
            .takeWhile(row -> row.tier() == best.tier() && row.scoreDb() - best.scoreDb() < TIE_DB)
            .toList();
    String title = heard ? "least audible" : "cleanest";
    String lead =
        (tied.size() > 1 ? names(tied) + " tie for " : name(best) + " is the ")
            + title
            + ", with "
            + level;
    // Only a level that was shown can be set against the best: a bound may be far too high.
    List<Row> behind =
        ranked.stream()
            .skip(tied.size())
            .filter(row -> row.result().aliasDb() > levelDb(best))
            .toList();
    if (behind.isEmpty()) {
      return lead + ".";
    }
    return Stream.of(
            method("minblep", behind).orElse(behind.get(0)),
            method("naive", behind).orElse(behind.get(behind.size() - 1)))
        .distinct()
        .map(other -> below(best, other))
        .collect(Collectors.joining(", and ", lead + ": ", "."));
  }

  /** Readers know MinBLEP and the naive wave, so the best is set against those if it can be. */
  private static Optional<Row> method(String name, List<Row> some) {
    return some.stream().filter(row -> !row.isRecorded() && row.name().equals(name)).findAny();
  }

  private static String pitch(Row row) {
    double hz = row.seen(Figure.F0);
    return row.curve().glides()
        ? " over the whole note, " + row.curve().keys()
        : " at " + Text.hz(hz) + " (" + Text.key(hz) + ")";
  }

  private static String below(Row best, Row other) {
    double gapDb = levelDb(other) - levelDb(best);
    return Text.unit(Text.fixed(gapDb, gapDb < 10 ? 1 : 0), "dB") + " below " + name(other);
  }

  private String summaries() {
    List<String> sentences = new ArrayList<>();
    for (FileStudy file : study.files()) {
      NoteCurve.summary(file.curves())
          .ifPresent(summary -> sentences.add(Prose.name(file.name()) + ": " + summary + "."));
    }
    return sentences.size() > MOST_SUMMARIES
        ? "Under “Over time”, each sweep or run of notes says how high it stays clean."
        : String.join(" ", sentences);
  }

  private String audible() {
    List<Row> heard = where(row -> row.isRanked() && row.result().audible());
    if (heard.isEmpty()) {
      return ranked.isEmpty()
          ? ""
          : "By the masking model, no alias that was measured can be heard.";
    }
    String who =
        heard.size() == ranked.size() && heard.size() > 2 ? "all " + heard.size() : names(heard);
    return "By the masking model, aliases can be heard from " + who + ".";
  }

  private String sync() {
    ToDoubleFunction<Row> asr = row -> row.study().map(MethodStudy::syncAsrDb).orElse(Double.NaN);
    List<Row> synced = where(row -> !Double.isNaN(asr.applyAsDouble(row)));
    if (synced.isEmpty()) {
      return "";
    }
    double bestDb = synced.stream().mapToDouble(asr).min().orElseThrow();
    List<Row> tied = where(row -> asr.applyAsDouble(row) - bestDb < TIE_DB);
    String verb = tied.size() > 1 ? " tie, at " : synced.size() > 1 ? " leads, at " : " reads ";
    return "Under hard sync " + names(tied) + verb + Text.db(bestDb) + ".";
  }

  private String cost() {
    Map<String, Double> costs = study.costs();
    List<Row> timed = where(row -> row.isRanked() && costs.containsKey(row.name()));
    if (timed.size() < 2) {
      return "";
    }
    Row best = timed.get(0);
    Row cheapest = Collections.min(timed, Comparator.comparing(row -> costs.get(row.name())));
    double ratio = costs.get(best.name()) / costs.get(cheapest.name());
    return ratio < TIE_IN_COST
        ? "No method here is clearly cheaper than " + name(best) + "."
        : format(
            "Per sample, %s takes %s times as long as %s, the cheapest%s.",
            name(best),
            Text.significant(ratio, 2),
            name(cheapest),
            cheapest.isTabled() ? ", as our table engine plays it" : "");
  }

  private String droop() {
    return over(
        row -> -row.seen(Figure.DROOP),
        Droops.NOTABLE_DB,
        Text::db,
        "Dullness flatters the ASR of %s: a harmonic is %s too weak.");
  }

  /** Only a method's waveform is known: another's DC may be its own by right. */
  private String dc() {
    double analog =
        AnalogSpectrum.of(study.setup().tone(), study.setup().rate())
            .map(AnalogSpectrum::mean)
            .orElse(Double.NaN);
    return over(
        row -> row.study().isEmpty() ? 0 : Math.abs(row.result().get(Figure.DC) - analog),
        NOTABLE_DC,
        dc -> Text.significant(dc, 2),
        "DC is off the analog waveform’s by %2$s with %1$s.");
  }

  /** Fills a sentence with the rows whose figure is over a limit, and the highest figure. */
  private String over(
      ToDoubleFunction<Row> figure, double limit, Function<Double, String> words, String sentence) {
    List<Row> rows = where(row -> figure.applyAsDouble(row) > limit);
    return rows.isEmpty()
        ? ""
        : format(
            sentence,
            names(rows),
            (rows.size() == 1 ? "" : "up to ")
                + words.apply(rows.stream().mapToDouble(figure).max().orElseThrow()));
  }

  /** Fills a sentence with the rows that pass a test, if any do. */
  private String about(Predicate<Row> test, String sentence) {
    return where(test).isEmpty() ? "" : format(sentence, names(where(test)));
  }

  private String otherWaves() {
    return about(
        Row::otherWave,
        "By its harmonics, "
            + (where(Row::otherWave).size() > 1 ? "each of " : "")
            + "%s is not a plain copy of the wave that was named, so it is given no droop.");
  }

  private String notAliases() {
    return about(
        row -> row.isRanked() && !Clip.mostlyAliases(row.result().aliasDb(), row.seen(Figure.ASR)),
        "For %s, the ASR is mostly noise or other lines, not aliases.");
  }

  private String laws() {
    List<Row> failed = where(row -> !failures(row).isEmpty());
    return failed.size() == 1
        ? "The pulse of " + names(failed) + " fails " + Text.list(failures(failed.get(0))) + "."
        : about(failed::contains, "The pulses of %s each fail a check.");
  }

  private String unranked() {
    List<Row> hidden = where(row -> row.result().hidden());
    if (hidden.isEmpty()) {
      return "";
    }
    Result first = hidden.get(0).result();
    int key = Pitches.clearKey(first.hz(), first.place().rate());
    return format(
        "No ASR is given for %s, where aliases would hide under the harmonics. In place of %s, try %s (%s).",
        names(hidden), Text.hz(first.hz()), Text.hz(Keys.hz(key)), Keys.name(key));
  }

  private String unlike() {
    DoubleSummaryStatistics hz =
        ranked.stream().mapToDouble(row -> row.seen(Figure.F0)).summaryStatistics();
    return hz.getCount() > 1 && hz.getMax() > 1.06 * hz.getMin()
        ? "The pitches differ, and higher notes alias more: compare like with like."
        : "";
  }

  private String unlikeSubjects() {
    List<Row> effects = where(row -> row.isRanked() && row.is(SubjectStudy.Kind.EFFECT));
    DoubleSummaryStatistics thd =
        effects.stream().mapToDouble(row -> row.seen(Figure.THD)).summaryStatistics();
    return joined(
        thd.getMax() - thd.getMin() > UNLIKE_THD_DB
            ? "The effects differ in THD, and a gentler curve aliases less."
            : "",
        about(
            row ->
                row.is(SubjectStudy.Kind.SAVED)
                    && ranked.stream()
                        .anyMatch(
                            other -> other.result().place().rate() != row.result().place().rate()),
            "The sample rates differ, as %s was not played for this page."),
        about(
            row ->
                ranked.size() > 1
                    && row.is(SubjectStudy.Kind.SAVED)
                    && Double.isNaN(row.seen(Figure.DROOP)),
            "No droop was saved for %s, and a dull tone flatters its ASR."));
  }

  private String unknownDroop() {
    return ranked.size() > 1
            && ranked.stream()
                .anyMatch(
                    row ->
                        row.isRecorded()
                            && !row.otherWave()
                            && Double.isNaN(row.seen(Figure.DROOP)))
        ? "A dull tone flatters its ASR, and a recording’s droop is known only if its wave is named."
        : "";
  }

  private List<Row> where(Predicate<Row> test) {
    return study.rows().stream().filter(test).toList();
  }

  private static String name(Row row) {
    return Prose.name(row.name());
  }

  private static String names(List<Row> some) {
    return Text.list(some.stream().map(Verdict::name).toList());
  }

  private static double levelDb(Row row) {
    return row.result().aliasOrBoundDb();
  }

  private static List<String> failures(Row row) {
    return row.study().flatMap(MethodStudy::check).stream()
        .flatMap(check -> check.failures().stream())
        .map(Law::name)
        .toList();
  }
}
