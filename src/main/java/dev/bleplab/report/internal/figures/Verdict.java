package dev.bleplab.report.internal.figures;

import dev.bleplab.check.Law;
import dev.bleplab.check.PulseCheck;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.Droop;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Text;
import dev.bleplab.report.internal.study.Course;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.NoteStudy;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Row;
import dev.bleplab.report.internal.study.Scores;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.ToneReading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The few sentences that open a report. Each is said only when the figures bear it out. */
public final class Verdict {
  /** Closer than this, two ASRs are as good as the same. */
  private static final double TIE_DB = 0.5;

  /** A quick timing does not part two methods that are closer than this. */
  private static final double TIE_IN_COST = 1.15;

  private static final int MOST_SUMMARIES = 3;

  private final Study comparison;
  private final List<Row> rows;
  private final List<Row> ranked;

  private Verdict(Study comparison) {
    this.comparison = comparison;
    rows = comparison.rows();
    ranked = where(row -> row.scores().isRanked());
  }

  /** The sentences, and the ranking under them. */
  public static String html(Study comparison, boolean linksToSpectra) {
    Workers.run(comparison.verdictWork());
    return new Verdict(comparison).prose().html()
        + Ranking.table(comparison, linksToSpectra).html();
  }

  /** The headline, then a paragraph on hearing, then one on what else to know. */
  private Prose prose() {
    List<String> paragraphs = new ArrayList<>();
    for (List<String> sentences :
        List.of(
            List.of(headline()),
            List.of(summaries(), audible(), sync(), cost()),
            List.of(
                droop(),
                otherWaves(),
                dc(),
                laws(),
                notAliases(),
                unranked(),
                unlike(),
                unknownDroop()))) {
      paragraphs.add(String.join(" ", sentences.stream().filter(s -> !s.isEmpty()).toList()));
    }
    return new Prose(paragraphs);
  }

  private static String name(Row row) {
    return Prose.name(row.name());
  }

  private String headline() {
    if (ranked.isEmpty()) {
      return "Nothing could be ranked.";
    }
    Row best = ranked.get(0);
    String asr = "an ASR of " + Text.db(asr(best));
    if (ranked.size() == 1) {
      return name(best) + " has " + asr + pitch(best) + ".";
    }
    List<Row> tied = where(row -> asr(row) - asr(best) < TIE_DB);
    String lead =
        tied.size() > 1
            ? names(tied) + " tie for cleanest, at " + asr
            : name(best) + " is the cleanest, with " + asr;
    List<Row> behind = ranked.subList(tied.size(), ranked.size());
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
    return some.stream()
        .filter(row -> row.study().isPresent() && row.name().equals(name))
        .findAny();
  }

  private static String pitch(Row row) {
    double hz = row.scores().f0Hz();
    return row.note()
        .map(NoteStudy::course)
        .filter(Course::glides)
        .map(course -> " over the whole note, " + Text.keys(course.lowestHz(), course.highestHz()))
        .orElse(" at " + Text.hz(hz) + " (" + Text.key(hz) + ")");
  }

  private static String below(Row best, Row other) {
    double gapDb = asr(other) - asr(best);
    return Text.unit(Text.fixed(gapDb, gapDb < 10 ? 1 : 0), "dB") + " below " + name(other);
  }

  private String summaries() {
    List<String> sentences = new ArrayList<>();
    for (FileStudy file : comparison.files()) {
      Course.summary(file.courses())
          .ifPresent(summary -> sentences.add(Prose.name(file.name()) + ": " + summary + "."));
    }
    return sentences.size() > MOST_SUMMARIES
        ? "Under “Over time”, each sweep or run of notes says how high it stays clean."
        : String.join(" ", sentences);
  }

  private String audible() {
    List<Row> heard = where(row -> row.scores().isAudible());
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
    List<Row> synced = where(row -> !Double.isNaN(syncAsr(row)));
    if (synced.isEmpty()) {
      return "";
    }
    Row best = least(synced, Verdict::syncAsr);
    List<Row> tied = where(row -> syncAsr(row) - syncAsr(best) < TIE_DB);
    String verb = tied.size() > 1 ? " tie, at " : synced.size() > 1 ? " leads, at " : " reads ";
    return "Under hard sync " + names(tied) + verb + Text.db(syncAsr(best)) + ".";
  }

  private String cost() {
    Map<String, Double> costs = comparison.costs();
    List<Row> timed = where(row -> row.scores().isRanked() && costs.containsKey(row.name()));
    if (timed.size() < 2) {
      return "";
    }
    Row best = timed.get(0);
    Row cheapest = least(timed, row -> costs.get(row.name()));
    double ratio = costs.get(best.name()) / costs.get(cheapest.name());
    return ratio < TIE_IN_COST
        ? "No method here is clearly cheaper than " + name(best) + "."
        : "Per sample, "
            + name(best)
            + " takes "
            + Text.significant(ratio, 2)
            + " times as long as "
            + name(cheapest)
            + ", the cheapest.";
  }

  private String droop() {
    List<Row> dull = where(row -> droopDb(row) < -Scores.NOTABLE_DROOP_DB);
    if (dull.isEmpty()) {
      return "";
    }
    return "Dullness flatters the ASR of "
        + names(dull)
        + ": a harmonic is "
        + (dull.size() == 1 ? "" : "up to ")
        + Text.db(-droopDb(least(dull, Verdict::droopDb)))
        + " too weak.";
  }

  private String otherWaves() {
    List<Row> others = where(row -> !row.notA().isEmpty());
    return others.isEmpty()
        ? ""
        : "By its harmonics, "
            + (others.size() == 1 ? "" : "each of ")
            + names(others)
            + " is not a plain "
            + others.get(0).notA()
            + ", so it is given no droop.";
  }

  /** A recording's waveform is not known, so its DC may be its own by right. */
  private String dc() {
    Setup setup = comparison.setup();
    double analog =
        AnalogSpectrum.of(setup.tone(), setup.rate()).map(AnalogSpectrum::mean).orElse(Double.NaN);
    ToDoubleFunction<Row> excess = row -> Math.abs(row.scores().dc() - analog);
    List<Row> biased =
        where(row -> row.study().isPresent() && excess.applyAsDouble(row) > Ranking.NOTABLE_DC);
    if (biased.isEmpty()) {
      return "";
    }
    double most = biased.stream().mapToDouble(excess).max().orElseThrow();
    return "DC is off the analog waveform’s by "
        + (biased.size() == 1 ? "" : "up to ")
        + Text.significant(most, 2)
        + " with "
        + names(biased)
        + ".";
  }

  private String laws() {
    List<Row> failed = where(row -> !failures(row).isEmpty());
    if (failed.size() == 1) {
      List<String> laws = failures(failed.get(0)).stream().map(Law::name).toList();
      return "The pulse of " + names(failed) + " fails " + Text.list(laws) + ".";
    }
    return failed.isEmpty() ? "" : "The pulses of " + names(failed) + " each fail a check.";
  }

  private String notAliases() {
    List<Row> other = where(row -> !row.scores().cause().isEmpty());
    return other.isEmpty()
        ? ""
        : "For " + names(other) + ", the ASR is mostly noise or other lines, not aliases.";
  }

  private String unranked() {
    List<Row> hidden = where(row -> row.scores().gap().equals(ToneReading.HIDDEN));
    if (hidden.isEmpty()) {
      return "";
    }
    Row first = hidden.get(0);
    double rate = first.note().map(NoteStudy::rate).orElse(comparison.setup().rate());
    int key = Pitches.clearKey(first.scores().f0Hz(), rate);
    return "No ASR is given for "
        + names(hidden)
        + ", where aliases would hide under the harmonics. In place of "
        + Text.hz(first.scores().f0Hz())
        + ", try "
        + Text.hz(Keys.hz(key))
        + " ("
        + Keys.name(key)
        + ").";
  }

  private String unlike() {
    double[] hz = ranked.stream().mapToDouble(row -> row.scores().f0Hz()).sorted().toArray();
    return hz.length > 1 && hz[hz.length - 1] > 1.06 * hz[0]
        ? "The pitches differ, and higher notes alias more: compare like with like."
        : "";
  }

  private String unknownDroop() {
    return ranked.size() > 1
            && ranked.stream()
                .anyMatch(
                    row ->
                        row.note().isPresent()
                            && row.notA().isEmpty()
                            && Double.isNaN(droopDb(row)))
        ? "A dull tone flatters its ASR, and a recording’s droop is known only if its wave is named."
        : "";
  }

  private List<Row> where(Predicate<Row> test) {
    return rows.stream().filter(test).toList();
  }

  private static Row least(List<Row> some, ToDoubleFunction<Row> figure) {
    return some.stream().min(Comparator.comparingDouble(figure)).orElseThrow();
  }

  private static String names(List<Row> some) {
    return Text.list(some.stream().map(Verdict::name).toList());
  }

  private static double asr(Row row) {
    return row.scores().asrDb();
  }

  private static double syncAsr(Row row) {
    return row.study().map(MethodStudy::syncAsrDb).orElse(Double.NaN);
  }

  private static double droopDb(Row row) {
    return row.scores().droop().map(Droop::worstDb).orElse(Double.NaN);
  }

  private static List<Law> failures(Row row) {
    Optional<PulseCheck> check = row.study().flatMap(study -> study.check());
    return check.map(PulseCheck::failures).orElse(List.of());
  }
}
