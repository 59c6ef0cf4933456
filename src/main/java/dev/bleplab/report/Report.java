package dev.bleplab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bleplab.internal.work.Lazy;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.report.internal.outline.ComparisonPage;
import dev.bleplab.report.internal.outline.RunPages;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.result.Run;
import dev.bleplab.result.compare.Changes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * One HTML page, which needs no network and no other file: of a comparison, of probe runs, or of
 * the changes between two runs. Immutable.
 */
public final class Report {
  /** About how much of the time goes on measuring, before the first figure is drawn. */
  private static final double MEASURING = 0.4;

  private final Function<DoubleConsumer, Page> plan;

  private Report(Function<DoubleConsumer, Page> plan) {
    this.plan = plan;
  }

  /** Returns the report of everything that applies to a comparison. */
  public static Report of(Comparison comparison) {
    return new Report(new ComparisonPage(comparison.study)::plan);
  }

  /** Returns the report of one run, or a survey of many. Our methods play as the first did. */
  public static Report of(List<Run> runs) {
    return runs.size() == 1 ? new Report(it -> RunPages.of(runs.get(0), it)) : of(runs, Map.of());
  }

  /** Returns a survey of some runs, with a table of the presets of each named synth. */
  public static Report of(List<Run> runs, Map<String, List<Run>> presets) {
    if (runs.isEmpty()) {
      throw new IllegalArgumentException("there is no run to report on");
    }
    return new Report(progress -> RunPages.of(runs, presets, progress));
  }

  /** Returns the report of what changed between two runs. */
  public static Report of(Changes changes) {
    return new Report(progress -> RunPages.of(changes, progress));
  }

  /** A section that the caller lays out, with paragraphs of plain text above its body. */
  public record Part(String title, List<String> paragraphs, View body) implements View {
    @Override
    public String html() {
      return Prose.of(paragraphs).html() + body.html();
    }

    @Override
    public void save(Path stem) throws IOException {
      body.save(stem);
    }
  }

  /** Returns a page of the caller's own parts. The first paragraph of the lead is its headline. */
  public static Report of(
      String title, String subject, List<String> lead, List<Part> parts, String json) {
    Report blank = new Report(progress -> new Page(title, subject));
    return blank.with(
        page -> {
          page.summary = Prose.of(lead);
          page.json = json;
          for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            page.add("part-" + (i + 1), part.title(), () -> part::html);
          }
        });
  }

  /** States the command that makes this report again. */
  public Report command(String line) {
    return with(page -> page.command = line);
  }

  /** States which inputs could not be used, each with its cause. */
  public Report leftOut(List<String> causes) {
    return with(page -> page.leftOut.addAll(causes));
  }

  /** Adds a paragraph of plain text under the summary. */
  public Report remark(String text) {
    return remark(text, "");
  }

  /** Adds a paragraph, and under it a command that is set so that it can be copied. */
  public Report remark(String text, String command) {
    return with(page -> page.remarks.add(new Page.Remark(text, command)));
  }

  private Report with(Consumer<Page> change) {
    return new Report(
        progress -> {
          Page page = plan.apply(progress);
          change.accept(page);
          return page;
        });
  }

  /** Writes the page, whole or not at all. */
  public void write(Path file) throws IOException {
    write(file, share -> {});
  }

  /** Writes the page, telling {@code progress} the share that is done, from any thread. */
  public void write(Path file, DoubleConsumer progress) throws IOException {
    written(file, progress);
  }

  /**
   * Writes the page, and then into a folder each figure as SVG, PDF and CSV, each table as LaTeX,
   * and a record of what made them. Files that an earlier report wrote there are replaced.
   */
  public void write(Path file, Path figures, DoubleConsumer progress) throws IOException {
    if (Files.exists(figures) && !Files.isDirectory(figures)) {
      throw new IOException(figures + " is a file, and the figures need a folder");
    }
    written(file, progress).saveFigures(figures);
  }

  private Page written(Path file, DoubleConsumer progress) throws IOException {
    // Missing fonts, and a folder that cannot be written, show before the long work starts.
    Chart.of("", Axis.linear("x"), Axis.linear("y")).png(100, 100);
    progress.accept(0);
    Report stamped = with(page -> page.version = Version.current());
    Lazy<Page> page = new Lazy<>(() -> stamped.plan.apply(it -> progress.accept(MEASURING * it)));
    DoubleConsumer drawn = share -> progress.accept(MEASURING + (1 - MEASURING) * share);
    AtomicFile.write(file, out -> out.write(page.get().html(drawn).getBytes(UTF_8)));
    return page.get();
  }
}
