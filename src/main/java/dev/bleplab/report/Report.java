package dev.bleplab.report;

import dev.bleplab.internal.work.Lazy;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.report.internal.figures.Presets;
import dev.bleplab.report.internal.outline.ChangePage;
import dev.bleplab.report.internal.outline.ComparisonPage;
import dev.bleplab.report.internal.outline.RunPage;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.Page;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Section;
import dev.bleplab.result.Run;
import dev.bleplab.result.compare.Changes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One HTML page, which needs no network and no other file: of a comparison, of probe runs, or of
 * the changes between two runs. Immutable.
 *
 * <pre>{@code
 * Report.of(Comparison.of("optimal").and(Recording.of(take))).write(Path.of("report.html"));
 * }</pre>
 */
public final class Report {
  private final Function<DoubleConsumer, Page> page;
  private final Page.Notes notes;

  private Report(Function<DoubleConsumer, Page> page, Page.Notes notes) {
    this.page = page;
    this.notes = notes;
  }

  /** Returns the report of everything that applies to a comparison. */
  public static Report of(Comparison comparison) {
    return new Report(new ComparisonPage(comparison.study)::draw, Page.Notes.NONE);
  }

  /** Returns the report of one run, or a survey of many. Our methods play as the first did. */
  public static Report of(List<Run> runs) {
    return of(runs, Map.of());
  }

  /** Returns a survey of some runs, with a table of the presets of each named synth. */
  public static Report of(List<Run> runs, Map<String, List<Run>> presets) {
    if (runs.isEmpty()) {
      throw new IllegalArgumentException("there is no run to report on");
    }
    return new Report(
        progress -> RunPage.draw(runs, new Presets(presets), progress), Page.Notes.NONE);
  }

  /** Returns the report of what changed between two runs. */
  public static Report of(Changes changes) {
    return new Report(progress -> ChangePage.draw(changes, progress), Page.Notes.NONE);
  }

  /**
   * A section of a page that the caller lays out.
   *
   * @param paragraphs plain text, to go above the body
   */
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
    return new Report(
        progress ->
            new Page(
                title,
                subject,
                Prose.of(lead),
                Fragment.NONE,
                IntStream.range(0, parts.size())
                    .mapToObj(
                        i ->
                            new Section(
                                "part-" + (i + 1),
                                parts.get(i).title(),
                                "",
                                parts.get(i).html(),
                                List.of()))
                    .toList(),
                Map.of(),
                json,
                ""),
        Page.Notes.NONE);
  }

  /** States the command that makes this report again. */
  public Report command(String line) {
    return new Report(page, new Page.Notes(line, notes.remarks(), notes.leftOut()));
  }

  /** States which inputs could not be used, each with its cause. */
  public Report leftOut(List<String> causes) {
    return new Report(page, new Page.Notes(notes.command(), notes.remarks(), List.copyOf(causes)));
  }

  /** Adds a paragraph of plain text under the summary. */
  public Report remark(String text) {
    return remark(text, "");
  }

  /** Adds a paragraph, and under it a command that is set so that it can be copied. */
  public Report remark(String text, String command) {
    List<Page.Paragraph> remarks = new ArrayList<>(notes.remarks());
    remarks.add(new Page.Paragraph(text, command));
    return new Report(page, new Page.Notes(notes.command(), remarks, notes.leftOut()));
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
    written(file, progress).saveFigures(figures, notes, Version.current());
  }

  private Page written(Path file, DoubleConsumer progress) throws IOException {
    // Missing fonts, and a folder that cannot be written, show before the long work starts.
    Chart.of("", Axis.linear("x"), Axis.linear("y")).png(100, 100);
    Lazy<Page> drawn = new Lazy<>(() -> page.apply(progress));
    AtomicFile.write(
        file,
        out ->
            out.write(drawn.get().html(notes, Version.current()).getBytes(StandardCharsets.UTF_8)));
    return drawn.get();
  }
}
