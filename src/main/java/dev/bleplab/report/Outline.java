package dev.bleplab.report;

import dev.bleplab.osc.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Which sections follow a report's verdict, and what introduces each. */
record Outline(Comparison comparison) {
  private static final double SWEEP_SPAN = 24;
  private static final double SYNC_CYCLES_SHOWN = 1.25;

  record Plan(String id, String title, Supplier<View> view) {}

  List<Plan> plans() {
    boolean hasMethods = !comparison.studies.isEmpty();
    Optional<Tone> synced = synced();
    double topHz = Pitches.highestHz(comparison.setup.rate());
    List<Plan> plans = new ArrayList<>();
    plans.add(new Plan("spectra", "Spectra", comparison::spectra));
    if (!comparison.recordings.isEmpty()) {
      plans.add(new Plan("makeup", "Aliases or noise?", comparison::makeup));
    }
    if (hasMethods) {
      plans.add(new Plan("sweeps", "Sweeps", () -> comparison.sweeps(topHz / SWEEP_SPAN, topHz)));
    }
    plans.add(new Plan("pitch", "Aliasing and pitch", comparison::asrAgainstPitch));
    if (synced.isPresent()) {
      plans.add(new Plan("sync", "Hard sync", () -> syncWaves(synced.get())));
      plans.add(new Plan("sync-spectra", "Sync spectra", this::syncSpectra));
      plans.add(new Plan("sync-maps", "Sync maps", comparison::syncMaps));
    }
    plans.add(new Plan("dc", "DC", comparison::dcAgainstPitch));
    if (hasMethods) {
      plans.add(new Plan("pulses", "Pulses", comparison::pulses));
      plans.add(new Plan("cost", "Cost", comparison::qualityAgainstCost));
    }
    return plans;
  }

  Optional<Tone> synced() {
    return comparison.setup.synced().filter(tone -> !comparison.studies.isEmpty());
  }

  private View syncWaves(Tone tone) {
    double period = comparison.setup.rate() / Math.max(20, Math.abs(tone.frequencyHz()));
    return comparison.waves(tone, (int) Math.max(16, SYNC_CYCLES_SHOWN * period));
  }

  private View syncSpectra() {
    return Spectra.gallery(
        comparison.each(study -> study.subject(study.synced.get().orElseThrow())));
  }

  String intro(Plan plan) {
    return Templates.fill("intro", Map.of(plan.id(), true, "facts", facts()));
  }

  /** What the introductions need to know. */
  private Map<String, Object> facts() {
    Setup setup = comparison.setup;
    return Map.of(
        "hasMethods", !comparison.studies.isEmpty(),
        "tone", setup.tone().toString(),
        "ratio", Text.significant(setup.syncRatio(), 6),
        "mostSpectra", Recording.MOST_SPECTRA,
        "hasLongFile",
            comparison.recordings.stream().anyMatch(file -> file.takes.size() > file.shown.size()));
  }
}
