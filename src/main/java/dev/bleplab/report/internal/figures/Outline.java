package dev.bleplab.report.internal.figures;

import dev.bleplab.osc.Tone;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.Section;
import dev.bleplab.report.internal.page.Templates;
import dev.bleplab.report.internal.page.Text;
import dev.bleplab.report.internal.study.Course;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Which sections follow a report's verdict, and what introduces each. */
public record Outline(Study comparison) {
  private static final double SWEEP_SPAN = 24;
  private static final double SYNC_CYCLES_SHOWN = 1.25;

  /** A section that is yet to be drawn. */
  public record Plan(String id, String title, Supplier<Fragment> view) {}

  public List<Plan> plans() {
    boolean hasMethods = !comparison.methods().isEmpty();
    Optional<Tone> synced = synced();
    double topHz = Pitches.highestHz(comparison.setup().rate());
    List<Plan> plans = new ArrayList<>();
    plans.add(new Plan("spectra", "Spectra", () -> Spectra.of(comparison)));
    if (!comparison.files().isEmpty()) {
      plans.add(new Plan("timelines", "Over time", () -> Timelines.of(comparison)));
      plans.add(new Plan("makeup", "Aliases or noise?", () -> Ranking.makeup(comparison)));
    }
    if (hasMethods) {
      plans.add(
          new Plan("sweeps", "Sweeps", () -> Sweeps.of(comparison, topHz / SWEEP_SPAN, topHz)));
    }
    plans.add(new Plan("pitch", "Aliasing and pitch", () -> Trends.asr(comparison)));
    if (synced.isPresent()) {
      plans.add(new Plan("sync", "Hard sync", () -> syncWaves(synced.get())));
      plans.add(new Plan("sync-spectra", "Sync spectra", () -> Spectra.synced(comparison)));
      plans.add(new Plan("sync-maps", "Sync maps", () -> SyncMaps.of(comparison)));
    }
    plans.add(new Plan("dc", "DC", () -> Trends.dc(comparison)));
    if (hasMethods) {
      plans.add(new Plan("pulses", "Pulses", () -> Shapes.of(comparison)));
      plans.add(new Plan("cost", "Cost", () -> Trends.cost(comparison)));
    }
    plans.add(new Plan("terms", "Terms", () -> () -> Templates.fill("terms", facts())));
    return plans;
  }

  public Optional<Tone> synced() {
    return comparison.setup().synced().filter(tone -> !comparison.methods().isEmpty());
  }

  private Fragment syncWaves(Tone tone) {
    double period = comparison.setup().rate() / Math.max(20, Math.abs(tone.frequencyHz()));
    return Waves.of(comparison, tone, (int) Math.max(16, SYNC_CYCLES_SHOWN * period));
  }

  public Section draw(Plan plan) {
    String intro = Templates.fill("intro", Map.of(plan.id(), true, "facts", facts())).strip();
    return new Section(plan.id(), plan.title(), intro, plan.view().get().html());
  }

  /** What the introductions need to know. */
  private Map<String, Object> facts() {
    Setup setup = comparison.setup();
    return Map.of(
        "hasMethods",
        !comparison.methods().isEmpty(),
        "tone",
        setup.tone().toString(),
        "ratio",
        Text.significant(setup.syncRatio(), 6),
        "hasGlide",
        comparison.files().stream()
            .flatMap(file -> file.courses().stream())
            .anyMatch(Course::glides),
        "mostSpectra",
        FileStudy.MOST_SPECTRA,
        "hasLongFile",
        comparison.files().stream().anyMatch(file -> file.notes().size() > file.shown().size()));
  }
}
