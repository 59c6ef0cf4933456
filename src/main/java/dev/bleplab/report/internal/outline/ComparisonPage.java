package dev.bleplab.report.internal.outline;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.report.internal.figures.PitchCharts;
import dev.bleplab.report.internal.figures.PulseCharts;
import dev.bleplab.report.internal.figures.Ranking;
import dev.bleplab.report.internal.figures.Spectra;
import dev.bleplab.report.internal.figures.Sweeps;
import dev.bleplab.report.internal.figures.SyncMaps;
import dev.bleplab.report.internal.figures.Timelines;
import dev.bleplab.report.internal.figures.TradeOff;
import dev.bleplab.report.internal.figures.Verdict;
import dev.bleplab.report.internal.figures.Waves;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Section;
import dev.bleplab.report.internal.page.Templates;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.StudyResults;
import dev.bleplab.report.internal.study.SubjectStudy.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** The page that sets methods and recordings side by side. */
public record ComparisonPage(Study study) {
  /** About how much of the time goes on measuring, before the first figure is drawn. */
  private static final double MEASURING_SHARE = 0.4;

  private static final double SWEEP_SPAN = 24;
  private static final double SYNC_CYCLES_SHOWN = 1.25;

  /** A section that is yet to be drawn. */
  private record Plan(String id, String title, Supplier<Fragment> view) {}

  public Page draw(DoubleConsumer progress) {
    // Too high a slave is refused before the long work starts.
    synced().ifPresent(tone -> tone.oscillator(Pulses.naive(), study.setup().rate()));
    progress.accept(0);
    measure(progress);
    List<Plan> plans = plans();
    List<Section> sections = new ArrayList<>();
    for (Plan plan : plans) {
      sections.add(Section.of(plan.id(), plan.title(), facts(), plan.view().get()));
      progress.accept(MEASURING_SHARE + (1 - MEASURING_SHARE) * sections.size() / plans.size());
    }
    sections.add(Section.terms(facts()));
    Fragment ranking =
        Fragment.of(Ranking.table(study, true), () -> Templates.fill("hint", Map.of()));
    return new Page(
        "Aliasing report",
        subject(),
        Verdict.of(study),
        ranking,
        sections,
        settings(),
        StudyResults.json(study),
        StudyResults.csv(study));
  }

  private void measure(DoubleConsumer progress) {
    List<Runnable> work = new ArrayList<>(study.verdictWork());
    study.methods().forEach(method -> work.add(method::curve));
    AtomicInteger done = new AtomicInteger();
    Workers.map(
        work,
        part -> {
          part.run();
          progress.accept(MEASURING_SHARE * done.incrementAndGet() / work.size());
          return part;
        });
    // Now the oscillators are compiled, and no other thread is at work.
    study.costs();
  }

  private List<Plan> plans() {
    double topHz = Pitches.highestHz(study.setup().rate());
    List<Plan> plans = new ArrayList<>();
    plans.add(new Plan("spectra", "Spectra", () -> Spectra.of(study)));
    if (!study.files().isEmpty()) {
      plans.add(new Plan("timelines", "Over time", () -> Timelines.of(study)));
      plans.add(new Plan("makeup", "Aliases or noise?", () -> Ranking.makeup(study)));
    }
    if (hasMethods()) {
      plans.add(new Plan("sweeps", "Sweeps", () -> Sweeps.of(study, topHz / SWEEP_SPAN, topHz)));
    }
    plans.add(new Plan("pitch", "Aliasing and pitch", () -> PitchCharts.asr(study)));
    plans.add(
        new Plan(
            "metrics",
            "NMR and weighted SNR",
            () -> Fragment.of(PitchCharts.metrics(study), Ranking.metrics(study))));
    if (synced().isPresent()) {
      plans.add(new Plan("sync", "Hard sync", () -> syncWaves(synced().get())));
      plans.add(new Plan("sync-spectra", "Sync spectra", () -> Spectra.synced(study)));
      plans.add(new Plan("sync-maps", "Sync maps", () -> SyncMaps.of(study)));
    }
    plans.add(new Plan("dc", "DC", () -> PitchCharts.dc(study)));
    if (hasMethods()) {
      plans.add(new Plan("pulses", "Pulses", () -> PulseCharts.of(study)));
    }
    if (isTimed()) {
      plans.add(new Plan("cost", "Cost", () -> TradeOff.of(study)));
    }
    return plans;
  }

  private boolean hasMethods() {
    return !study.methods().isEmpty();
  }

  private boolean isTimed() {
    return !study.costs().isEmpty();
  }

  private Optional<Tone> synced() {
    return study.setup().synced().filter(tone -> hasMethods());
  }

  private Fragment syncWaves(Tone tone) {
    double period = study.setup().rate() / Math.max(20, Math.abs(tone.frequencyHz()));
    return Waves.of(study, tone, (int) Math.max(16, SYNC_CYCLES_SHOWN * period));
  }

  private Map<String, Object> facts() {
    return Map.of(
        "hasMethods",
        hasMethods(),
        "isTimed",
        isTimed(),
        "hasSubjects",
        study.entries().size() > study.methods().size(),
        "ratio",
        Text.significant(study.setup().syncRatio(), 6),
        "hasGlide",
        study.files().stream().flatMap(file -> file.curves().stream()).anyMatch(NoteCurve::glides),
        "mostSpectra",
        FileStudy.MOST_SPECTRA,
        "hasLongFile",
        study.files().stream().anyMatch(file -> file.notes().size() > file.shown().size()));
  }

  private String subject() {
    List<String> parts = new ArrayList<>();
    int oscillators = study.methods().size() + study.count(Kind.OSCILLATOR);
    if (oscillators > 0) {
      parts.add(
          format(
              "%s playing a %s, sampled at %s",
              Text.count(oscillators, "method"),
              study.setup().tone(),
              Text.kilohertz(study.setup().rate())));
    }
    if (study.count(Kind.EFFECT) > 0) {
      parts.add(Text.count(study.count(Kind.EFFECT), "effect") + " fed " + input());
    }
    if (study.count(Kind.SAVED) > 0) {
      parts.add(Text.count(study.count(Kind.SAVED), "saved run"));
    }
    if (!study.files().isEmpty()) {
      parts.add(Text.count(study.recordings(), "recording"));
    }
    return String.join(", and ", parts);
  }

  private String input() {
    return format(
        "a sine of %s at %s dBFS, sampled at %s",
        Text.hz(study.setup().tone().frequencyHz()),
        Text.signed(study.setup().levelDb(), 1),
        Text.kilohertz(study.setup().rate()));
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("Band", "20 Hz to 20 kHz, or to Nyquist if that is lower");
    if (hasMethods()) {
      settings.put("Tone", study.setup().tone() + ", in 64-bit floating point");
      settings.put("Rate", Text.hz(study.setup().rate()));
      synced().ifPresent(tone -> settings.put("Synced tone", tone.toString()));
    }
    if (study.count(Kind.EFFECT) > 0) {
      settings.put("Effects’ input", input());
    }
    if (isTimed()) {
      settings.put(
          "Timed on",
          format(
              "Java %d, %s, %s the vector module",
              Runtime.version().feature(),
              System.getProperty("os.arch"),
              Oscillator.usesVectors() ? "with" : "without"));
    }
    return settings;
  }
}
