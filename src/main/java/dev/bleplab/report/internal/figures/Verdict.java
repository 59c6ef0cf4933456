package dev.bleplab.report.internal.figures;

import static dev.bleplab.internal.text.Numbers.format;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.bleplab.check.Law;
import dev.bleplab.check.PulseCheck;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.study.Channel;
import dev.bleplab.report.internal.study.Droops;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.MethodEntry;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The few sentences that open a report. Each is said only when the figures bear it out. */
public final class Verdict {
  /** Closer than this, two levels count as equal. */
  private static final double TIE_DB = 0.5;

  /** A quick timing cannot tell apart two costs whose ratio is less than this. */
  private static final double TIE_IN_COST = 1.15;

  private static final double NOTABLE_DC = 0.01;

  private final Study study;
  private final List<Entry> ranked;
  private final List<String> sentences = new ArrayList<>();

  private Verdict(Study study) {
    this.study = study;
    ranked = study.where(it -> it.rank > 0);
  }

  /** The headline, then a paragraph on hearing, sync and cost, then one of cautions. */
  public static Prose of(Study study) {
    study.measure(share -> {});
    Verdict it = new Verdict(study);
    return new Prose(
        List.of(
            it.ranked.isEmpty() ? "Nothing could be ranked." : it.headline(),
            it.paragraph(it::hearing, it::sync, it::cost),
            it.paragraph(it::flaws, it::hidden, it::unlike)));
  }

  private String paragraph(Runnable... parts) {
    sentences.clear();
    Stream.of(parts).forEach(Runnable::run);
    return String.join(" ", sentences);
  }

  private String headline() {
    Entry best = ranked.get(0);
    Result note = best.result();
    double bestDb = note.aliasOrBoundDb();
    String found = note.audible() ? "audible aliases at " : "aliases at ";
    String level = (Double.isNaN(note.aliasDb()) ? "no aliases down to " : found) + Text.db(bestDb);
    if (ranked.size() == 1) {
      NoteCurve curve = NoteCurve.of(note);
      String pitch =
          curve.glides()
              ? "over the whole note, " + curve.keys()
              : "at " + Spectra.pitch(note.get(Figure.F0));
      return format(
          "%s has %s, and an ASR of %s %s.",
          names(ranked), level, Text.db(best.seen(Figure.ASR)), pitch);
    }
    List<Entry> tied =
        study.where(it -> it.tier() == best.tier() && it.scoreDb() <= best.scoreDb() + TIE_DB);
    String title = note.audible() ? "least audible" : "cleanest";
    String lead =
        names(tied) + (tied.size() > 1 ? " tie for " : " is the ") + title + ", with " + level;
    // Only a level that was shown can be set against the best: a bound may be far too high.
    List<Entry> behind = study.where(it -> it.rank > tied.size() && it.result().aliasDb() > bestDb);
    if (behind.isEmpty()) {
      return lead + ".";
    }
    // Readers know MinBLEP and the naive wave, so the best is set against those if it can be.
    return Stream.of(named("minblep", behind, 0), named("naive", behind, behind.size() - 1))
        .distinct()
        .map(other -> below(other.result().aliasDb() - bestDb) + Prose.name(other.name))
        .collect(joining(", and ", lead + ": ", "."));
  }

  private static Entry named(String name, List<Entry> some, int otherwise) {
    return some.stream().filter(it -> it.name.equals(name)).findAny().orElse(some.get(otherwise));
  }

  private static String below(double gapDb) {
    return Text.unit(Text.fixed(gapDb, gapDb < 10 ? 1 : 0), "dB below ");
  }

  private void hearing() {
    for (Channel file : study.channels) {
      NoteCurve.summary(file.notes())
          .ifPresent(
              it -> sentences.add("Aliases in " + Prose.name(file.name()) + ": " + it + "."));
    }
    if (sentences.size() > 3) {
      sentences.clear();
      sentences.add("Under “Over time”, each sweep or run of notes says how high it stays clean.");
    }
    List<Entry> heard = study.where(it -> it.rank > 0 && it.result().audible());
    if (!heard.isEmpty()) {
      String who =
          heard.size() == ranked.size() && heard.size() > 2 ? "all " + heard.size() : names(heard);
      sentences.add("By the masking model, aliases can be heard from " + who + ".");
    } else if (!ranked.isEmpty()) {
      sentences.add("By the masking model, no alias that was measured can be heard.");
    }
  }

  private void sync() {
    ToDoubleFunction<Entry> asr = it -> it.method().map(MethodEntry::syncAsrDb).orElse(Double.NaN);
    DoubleSummaryStatistics all = span(study.played, asr);
    List<Entry> tied = study.where(it -> asr.applyAsDouble(it) - all.getMin() < TIE_DB);
    String verb = tied.size() > 1 ? "tie, at" : all.getCount() > 1 ? "leads, at" : "reads";
    about(tied::contains, "Under hard sync %s " + verb + " " + Text.db(all.getMin()) + ".");
  }

  private void cost() {
    Map<Entry, Double> costs = study.costs();
    List<Entry> timed = ranked.stream().filter(costs::containsKey).toList();
    if (timed.size() > 1) {
      String best = Prose.name(timed.get(0).name);
      Entry cheapest = Collections.min(timed, comparing(costs::get));
      double ratio = costs.get(timed.get(0)) / costs.get(cheapest);
      String longer =
          format(
              "Per sample, %s takes %s times as long as %s, the cheapest",
              best, Text.significant(ratio, 2), Prose.name(cheapest.name));
      longer += cheapest.isPulse() ? "; pulses are timed from tables, not as inline code." : ".";
      sentences.add(
          ratio < TIE_IN_COST ? "No method here is clearly cheaper than " + best + "." : longer);
    }
  }

  private void flaws() {
    String dull = "Lost treble lowers the ASR of %s: a harmonic is %s too weak.";
    over(it -> -it.seen(Figure.DROOP), Droops.NOTABLE_DB, Text::db, dull);
    about(
        Entry::isOtherWave,
        "No droop is given for %s, as the wave is not a plain copy of the one that was named.");
    // Only a method's waveform is known, and another wave may be meant to have DC.
    Optional<AnalogSpectrum> analog = AnalogSpectrum.of(study.setup.tone(), study.setup.rate());
    double mean = analog.map(AnalogSpectrum::mean).orElse(Double.NaN);
    ToDoubleFunction<Entry> offset =
        it -> it.method().isEmpty() ? 0 : Math.abs(it.result().get(Figure.DC) - mean);
    String biased = "With %s, DC differs from the analog waveform’s by %s.";
    over(offset, NOTABLE_DC, dc -> Text.significant(dc, 2), biased);
    List<Entry> failed = study.where(it -> !failures(it).isEmpty());
    about(
        failed::contains,
        failed.size() == 1
            ? "The pulse of %s fails " + Text.list(failures(failed.get(0))) + "."
            : "The pulses of %s each fail a check.");
    about(
        it -> it.rank > 0 && !Clip.mostlyAliases(it.result().aliasDb(), it.seen(Figure.ASR)),
        "For %s, the ASR is mostly noise or other lines, not aliases.");
  }

  private void hidden() {
    List<Entry> all = study.where(it -> it.result().hidden());
    if (!all.isEmpty()) {
      Result first = all.get(0).result();
      int key = Pitches.clearKey(first.hz(), first.place().rate());
      about(it -> it.result().hidden(), "No ASR is given for %s, as harmonics hide the aliases.");
      sentences.add(
          "In place of " + Text.hz(first.hz()) + ", try " + Spectra.pitch(Keys.hz(key)) + ".");
    }
  }

  private void unlike() {
    DoubleSummaryStatistics hz = span(ranked, it -> it.seen(Figure.F0));
    if (hz.getMax() > 1.06 * hz.getMin()) {
      sentences.add("The pitches differ, and higher notes alias more: compare like with like.");
    }
    DoubleSummaryStatistics thd =
        span(ranked, it -> it.kind == Entry.Kind.EFFECT ? it.seen(Figure.THD) : Double.NaN);
    if (thd.getMax() - thd.getMin() > 3) {
      sentences.add("The effects differ in THD, and a gentler curve aliases less.");
    }
    DoubleSummaryStatistics rates = span(ranked, it -> it.result().place().rate());
    if (rates.getMax() > rates.getMin()) {
      sentences.add("The sample rates differ, and a higher rate aliases less.");
    }
    Predicate<Entry> lacksDroop = it -> it.rank > 0 && Double.isNaN(it.seen(Figure.DROOP));
    String whose =
        ranked.stream().allMatch(lacksDroop) ? "No droop is known" : "The droop of %s is not known";
    about(
        lacksDroop.and(it -> ranked.size() > 1 && !it.isOtherWave()),
        whose + ", and a dull tone has a lower ASR.");
  }

  /** Fills a sentence with the entries whose figure is over a limit, and the highest figure. */
  private void over(
      ToDoubleFunction<Entry> figure, double limit, DoubleFunction<String> words, String sentence) {
    List<Entry> some = study.where(it -> figure.applyAsDouble(it) > limit);
    if (!some.isEmpty()) {
      String most = (some.size() == 1 ? "" : "up to ") + words.apply(span(some, figure).getMax());
      sentences.add(format(sentence, names(some), most));
    }
  }

  /** Fills a sentence with the entries that pass a test, if any do. */
  private void about(Predicate<Entry> test, String sentence) {
    if (!study.where(test).isEmpty()) {
      sentences.add(format(sentence, names(study.where(test))));
    }
  }

  private static DoubleSummaryStatistics span(List<Entry> some, ToDoubleFunction<Entry> figure) {
    return some.stream().mapToDouble(figure).filter(Double::isFinite).summaryStatistics();
  }

  private static String names(List<Entry> some) {
    return Text.list(some.stream().map(it -> Prose.name(it.name)).toList());
  }

  private static List<String> failures(Entry entry) {
    Optional<PulseCheck> check = entry.method().flatMap(it -> it.check.get());
    return check.stream().flatMap(it -> it.failures().stream()).map(Law::name).toList();
  }
}
