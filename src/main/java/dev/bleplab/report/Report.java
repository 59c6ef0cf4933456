package dev.bleplab.report;

import dev.bleplab.io.AtomicFile;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.pulse.Pulses;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/** A comparison as one HTML page, which needs no network and no other file. Immutable. */
public final class Report {
  /** About how much of the time goes on measuring, before the first figure is drawn. */
  private static final double MEASURING_SHARE = 0.4;

  private final Comparison comparison;
  private final String command;
  private final List<String> leftOut;

  private record Section(String id, String title, String intro, String html) {}

  private Report(Comparison comparison, String command, List<String> leftOut) {
    this.comparison = comparison;
    this.command = command;
    this.leftOut = List.copyOf(leftOut);
  }

  /** Returns the report of everything that applies to a comparison. */
  public static Report of(Comparison comparison) {
    return new Report(comparison, "", List.of());
  }

  /** States the command that makes this report again. */
  public Report command(String line) {
    return new Report(comparison, line, leftOut);
  }

  /** States which inputs could not be used, each with its cause. */
  public Report leftOut(List<String> causes) {
    return new Report(comparison, command, causes);
  }

  /** Writes the page, whole or not at all. */
  public void write(Path file) throws IOException {
    write(file, share -> {});
  }

  /** Writes the page, telling {@code progress} the share that is done, from any thread. */
  public void write(Path file, DoubleConsumer progress) throws IOException {
    // Too high a slave, missing fonts and a folder that cannot be written all show before the long
    // work starts.
    new Outline(comparison)
        .synced()
        .ifPresent(tone -> tone.oscillator(Pulses.naive(), comparison.setup.rate()));
    Chart.of("", Axis.linear("x"), Axis.linear("y")).png(100, 100);
    AtomicFile.write(file, out -> out.write(html(progress).getBytes(StandardCharsets.UTF_8)));
  }

  private String html(DoubleConsumer progress) {
    progress.accept(0);
    measure(progress);
    Map<String, Object> page = new HashMap<>();
    var outline = new Outline(comparison);
    List<Outline.Plan> plans = outline.plans();
    List<Section> sections = new ArrayList<>();
    for (Outline.Plan plan : plans) {
      sections.add(
          new Section(plan.id(), plan.title(), outline.intro(plan), plan.view().get().html()));
      progress.accept(MEASURING_SHARE + (1 - MEASURING_SHARE) * sections.size() / plans.size());
    }
    String json = comparison.json();
    page.put("subject", subject());
    page.put("verdict", comparison.html());
    page.put("failures", leftOut);
    page.put("sections", sections);
    page.put("hasMethods", !comparison.studies.isEmpty());
    page.put("settings", settings().entrySet());
    page.put("command", command);
    // No name can then close the script element, or open a comment in it.
    page.put("json", json.replace("<", "\\u003c"));
    page.put("jsonSource", dataUri("application/json", json));
    page.put("csvSource", dataUri("text/csv", comparison.csv()));
    page.put("css", Templates.resource("views.css") + Templates.resource("page.css"));
    page.put("script", Templates.resource("page.js"));
    return Templates.fill("page", page);
  }

  private void measure(DoubleConsumer progress) {
    List<Runnable> work = new ArrayList<>(comparison.verdictWork());
    comparison.studies.forEach(study -> work.add(study.curve::get));
    var done = new AtomicInteger();
    Workers.run(
        work.stream()
            .<Runnable>map(
                part ->
                    () -> {
                      part.run();
                      progress.accept(MEASURING_SHARE * done.incrementAndGet() / work.size());
                    })
            .toList());
    // Now the oscillators are compiled, and no other thread is at work.
    comparison.costs.get();
  }

  private String subject() {
    List<String> parts = new ArrayList<>();
    if (!comparison.studies.isEmpty()) {
      parts.add(
          Text.count(comparison.studies.size(), "method")
              + " playing a "
              + comparison.setup.tone()
              + ", sampled at "
              + Text.kilohertz(comparison.setup.rate()));
    }
    if (!comparison.recordings.isEmpty()) {
      parts.add(Text.count(comparison.recordings.size(), "recording"));
    }
    return String.join(", and ", parts);
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("Version", "bleplab " + Version.current());
    settings.put("Band", "20 Hz to 20 kHz, or to Nyquist if that is lower");
    if (!comparison.studies.isEmpty()) {
      settings.put("Tone", comparison.setup.tone() + ", in 64-bit floating point");
      settings.put("Rate", Text.hz(comparison.setup.rate()));
      comparison.setup.synced().ifPresent(tone -> settings.put("Synced tone", tone.toString()));
      settings.put(
          "Timed on",
          "Java "
              + Runtime.version().feature()
              + ", "
              + System.getProperty("os.arch")
              + (Oscillator.usesVectors() ? ", with" : ", without")
              + " the vector module");
    }
    return settings;
  }

  private static String dataUri(String mediaType, String text) {
    return Templates.dataUri(mediaType + ";charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
  }
}
