package dev.bleplab.report;

import dev.bleplab.internal.work.Workers;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.report.internal.figures.Outline;
import dev.bleplab.report.internal.figures.Verdict;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Section;
import dev.bleplab.report.internal.page.Templates;
import dev.bleplab.report.internal.page.Text;
import dev.bleplab.report.internal.study.Data;
import dev.bleplab.report.internal.study.Study;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/**
 * A comparison as one HTML page, which needs no network and no other file. Immutable.
 *
 * <pre>{@code
 * Report.of(Comparison.of("optimal").and(Recording.of(take))).write(Path.of("report.html"));
 * }</pre>
 */
public final class Report {
  /** About how much of the time goes on measuring, before the first figure is drawn. */
  private static final double MEASURING_SHARE = 0.4;

  private final Study comparison;
  private final String command;
  private final List<String> leftOut;

  private Report(Study comparison, String command, List<String> leftOut) {
    this.comparison = comparison;
    this.command = command;
    this.leftOut = List.copyOf(leftOut);
  }

  /** Returns the report of everything that applies to a comparison. */
  public static Report of(Comparison comparison) {
    return new Report(comparison.study, "", List.of());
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
        .ifPresent(tone -> tone.oscillator(Pulses.naive(), comparison.setup().rate()));
    Chart.of("", Axis.linear("x"), Axis.linear("y")).png(100, 100);
    AtomicFile.write(file, out -> out.write(html(progress).getBytes(StandardCharsets.UTF_8)));
  }

  private String html(DoubleConsumer progress) {
    progress.accept(0);
    measure(progress);
    Outline outline = new Outline(comparison);
    List<Outline.Plan> plans = outline.plans();
    List<Section> sections = new ArrayList<>();
    for (Outline.Plan plan : plans) {
      sections.add(outline.draw(plan));
      progress.accept(MEASURING_SHARE + (1 - MEASURING_SHARE) * sections.size() / plans.size());
    }
    return new Page(
            "Aliasing report",
            subject(),
            Verdict.html(comparison, true) + Templates.fill("hint", Map.of()),
            leftOut,
            sections,
            settings(),
            command,
            Data.json(comparison),
            Data.csv(comparison))
        .html();
  }

  private void measure(DoubleConsumer progress) {
    List<Runnable> work = new ArrayList<>(comparison.verdictWork());
    comparison.methods().forEach(study -> work.add(study::curve));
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
    comparison.costs();
  }

  private String subject() {
    List<String> parts = new ArrayList<>();
    if (!comparison.methods().isEmpty()) {
      parts.add(
          Text.count(comparison.methods().size(), "method")
              + " playing a "
              + comparison.setup().tone()
              + ", sampled at "
              + Text.kilohertz(comparison.setup().rate()));
    }
    if (!comparison.files().isEmpty()) {
      parts.add(Text.count(comparison.files().size(), "recording"));
    }
    return String.join(", and ", parts);
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("Version", "bleplab " + Version.current());
    settings.put("Band", "20 Hz to 20 kHz, or to Nyquist if that is lower");
    if (!comparison.methods().isEmpty()) {
      settings.put("Tone", comparison.setup().tone() + ", in 64-bit floating point");
      settings.put("Rate", Text.hz(comparison.setup().rate()));
      comparison.setup().synced().ifPresent(tone -> settings.put("Synced tone", tone.toString()));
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
}
