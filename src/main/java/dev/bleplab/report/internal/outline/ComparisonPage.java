package dev.bleplab.report.internal.outline;

import static java.util.stream.Collectors.joining;

import dev.bleplab.internal.text.Text;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.report.internal.figures.MethodCharts;
import dev.bleplab.report.internal.figures.PitchCharts;
import dev.bleplab.report.internal.figures.PulseCharts;
import dev.bleplab.report.internal.figures.Ranking;
import dev.bleplab.report.internal.figures.Spectra;
import dev.bleplab.report.internal.figures.Timelines;
import dev.bleplab.report.internal.figures.TradeOff;
import dev.bleplab.report.internal.figures.Verdict;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Templates;
import dev.bleplab.report.internal.study.Channel;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.StudyResults;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** The page that sets methods, subjects and recordings side by side. */
public record ComparisonPage(Study study) {
  /** Measures the study, and returns the page with its sections yet to be drawn. */
  public Page plan(DoubleConsumer progress) {
    Setup setup = study.setup;
    boolean hasMethods = !study.methods().isEmpty();
    Optional<Tone> synced = setup.synced().filter(tone -> hasMethods);
    // Too high a slave is refused before the long work starts.
    synced.ifPresent(tone -> tone.oscillator(Pulses.naive(), setup.rate()));
    study.measure(progress);
    study.each(study.played, Entry::curve);
    // The timing comes now, when the oscillators are compiled and no other thread is at work.
    boolean isTimed = !study.costs().isEmpty();

    Page page = new Page("Aliasing report", subject());
    page.summary = Verdict.of(study);
    page.ranking =
        Fragment.of(new Ranking(study, true).table(), () -> Templates.fill("hint", page.facts));
    page.json = new StudyResults(study).json();
    page.csv = new StudyResults(study).csv();
    describe(page, hasMethods, isTimed);
    synced.ifPresent(tone -> page.settings.put("Synced tone", tone.toString()));

    MethodCharts methods = new MethodCharts(study);
    PitchCharts curves = new PitchCharts(study);
    Ranking tables = new Ranking(study, false);
    page.add("spectra", "Spectra", () -> Spectra.of(study));
    if (!study.channels.isEmpty()) {
      page.add("timelines", "Over time", () -> Timelines.of(study));
      page.add("makeup", "Aliases or noise?", tables::makeup);
    }
    if (hasMethods) {
      double topHz = Pitches.highestHz(setup.rate());
      page.add("sweeps", "Sweeps", () -> methods.sweeps(topHz / 24, topHz));
    }
    page.add("pitch", "Aliasing and pitch", curves::asr);
    page.add(
        "metrics", "NMR and weighted SNR", () -> Fragment.of(curves.metrics(), tables.metrics()));
    if (synced.isPresent()) {
      double period = setup.rate() / Math.max(20, Math.abs(setup.tone().frequencyHz()));
      page.add(
          "sync",
          "Hard sync",
          () -> methods.waves(synced.get(), (int) Math.max(16, 1.25 * period)));
      page.add("sync-spectra", "Sync spectra", () -> Spectra.synced(study));
      page.add("sync-maps", "Sync maps", methods::syncMaps);
    }
    page.add("dc", "DC", curves::dc);
    if (hasMethods) {
      page.add("pulses", "Pulses", () -> PulseCharts.of(study));
    }
    if (isTimed) {
      page.add("cost", "Cost", () -> TradeOff.of(study));
    }
    return page.withTerms();
  }

  private void describe(Page page, boolean hasMethods, boolean isTimed) {
    page.facts.put("isComparison", true);
    page.facts.put("hasMethods", hasMethods);
    page.facts.put("hasSubjects", study.played.size() > study.methods().size());
    page.facts.put("ratio", Text.significant(study.setup.syncRatio(), 6));
    page.facts.put("mostSpectra", Channel.MOST_SPECTRA);
    page.facts.put("hasLongFile", study.entries.stream().anyMatch(it -> it.reading().isEmpty()));
    page.settings.put("Band", "20 Hz to 20 kHz, or to Nyquist if that is lower");
    if (isTimed) {
      String java = "Java " + Runtime.version().feature() + ", " + System.getProperty("os.arch");
      String vectors = Oscillator.usesVectors() ? "with" : "without";
      page.settings.put("Timed on", java + ", " + vectors + " the vector module");
    }
    if (count(Entry.Kind.EFFECT) > 0) {
      page.settings.put("Effects’ input", input());
    }
    if (hasMethods) {
      page.settings.put("Rate", Text.hz(study.setup.rate()));
      page.settings.put("Tone", study.setup.tone() + ", in 64-bit floating point");
    }
  }

  private String subject() {
    String tone =
        " playing a " + study.setup.tone() + ", sampled at " + Text.kilohertz(study.setup.rate());
    return Stream.of(
            counted(count(Entry.Kind.METHOD) + count(Entry.Kind.OSCILLATOR), "method", tone),
            counted(count(Entry.Kind.EFFECT), "effect", " fed " + input()),
            counted(count(Entry.Kind.SAVED), "saved run", ""),
            counted(study.recordings.size(), "recording", ""))
        .flatMap(Optional::stream)
        .collect(joining(", and "));
  }

  private static Optional<String> counted(int count, String noun, String more) {
    return count == 0 ? Optional.empty() : Optional.of(Text.count(count, noun) + more);
  }

  private int count(Entry.Kind kind) {
    return (int) study.played.stream().filter(it -> it.kind == kind).count();
  }

  private String input() {
    Setup setup = study.setup;
    String sine = Text.hz(setup.tone().frequencyHz()) + " at " + Text.signed(setup.levelDb(), 1);
    return "a sine of " + sine + " dBFS, sampled at " + Text.kilohertz(setup.rate());
  }
}
