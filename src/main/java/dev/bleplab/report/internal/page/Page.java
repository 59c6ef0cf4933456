package dev.bleplab.report.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** One HTML page, which needs no other file. The template reads the fields, once they are set. */
public final class Page {
  private static final String RECORD = "bleplab-figures.txt";

  public final String title;
  public final String subject;

  /** What the sections' introductions and the terms mention. */
  public final Map<String, Object> facts = new HashMap<>();

  public final Map<String, String> settings = new LinkedHashMap<>();
  public final List<Remark> remarks = new ArrayList<>();
  public final List<String> leftOut = new ArrayList<>();
  public Fragment summary = Fragment.of();
  public Fragment ranking = Fragment.of();
  public String command = "";
  public String version = "";
  public String json = "";
  public String csv = "";

  private final List<Section> sections = new ArrayList<>();

  /** A paragraph under the summary, with a command to copy unless that is empty. */
  public record Remark(String text, String line) {}

  private record Section(String id, String title, Lazy<Fragment> body) {}

  public Page(String title, String subject) {
    this.title = title;
    this.subject = subject;
  }

  /** Adds a section, to be drawn later. Its id names its text in {@code intro.mustache}. */
  public void add(String id, String title, Supplier<Fragment> body) {
    sections.add(new Section(id, title, new Lazy<>(body)));
  }

  /** Ends the page with what its figures mean. */
  public Page withTerms() {
    add("terms", "Terms", () -> () -> Templates.fill("terms", facts));
    return this;
  }

  /** Draws the page, and tells {@code progress} the share of its sections that are done. */
  public String html(DoubleConsumer progress) {
    List<Map<String, String>> drawn = new ArrayList<>();
    for (Section it : sections) {
      String intro = Templates.fill("intro", Map.of(it.id, true, "facts", facts)).strip();
      drawn.add(
          Map.of("id", it.id, "title", it.title, "intro", intro, "html", it.body.get().html()));
      progress.accept((double) drawn.size() / sections.size());
    }
    Map<String, Object> model = new HashMap<>(Map.of("page", this, "sections", drawn));
    model.put("settings", settings.entrySet());
    // No name can then close the script element, or open a comment in it.
    model.put("json", json.replace("<", "\\u003c"));
    model.put("jsonSource", Templates.dataUri("application/json", json.getBytes(UTF_8)));
    model.put("csvSource", Templates.dataUri("text/csv;charset=utf-8", csv.getBytes(UTF_8)));
    model.put("css", Templates.resource("views.css") + Templates.resource("page.css"));
    model.put("script", Templates.resource("page.js"));
    return Templates.fill("page", model);
  }

  /** Writes every figure and table, and a file that says what made them. */
  public void saveFigures(Path folder) throws IOException {
    List<Exhibit> all = Exhibit.under("ranking", ranking.exhibits());
    sections.forEach(it -> all.addAll(Exhibit.under(it.id, it.body.get().exhibits())));
    List<String> lines = new ArrayList<>(List.of(title + ": " + subject, "", "bleplab " + version));
    lines.add("Command: " + (command.isEmpty() ? "none; made from Java" : command));
    settings.forEach((name, value) -> lines.add(name + ": " + value));
    leftOut.forEach(cause -> lines.add("Left out: " + cause));
    lines.add("");
    for (Exhibit each : all) {
      String axes = each.chart().map(chart -> chart + " ").orElse("");
      lines.add(String.join(", ", each.files()) + ": " + axes + each.caption());
      for (Path file : each.files().stream().map(folder::resolve).toList()) {
        if (Files.exists(file) && !Files.exists(folder.resolve(RECORD))) {
          throw new IOException(file + " exists, and no report wrote it: name another folder");
        }
      }
    }
    AtomicFile.write(folder.resolve(RECORD), Text.lines(lines));
    Exhibit.save(all, folder);
  }
}
