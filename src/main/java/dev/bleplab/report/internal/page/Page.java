package dev.bleplab.report.internal.page;

import dev.bleplab.internal.text.Text;
import dev.bleplab.io.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One HTML page, which needs no network and no other file.
 *
 * @param subject the line under the title
 * @param lead the sentences that open it
 * @param overview what stands between those and the sections, such as a ranking
 * @param json the figures, which the page holds and offers as a download
 * @param csv the same as a table, or empty
 */
public record Page(
    String title,
    String subject,
    Prose lead,
    Fragment overview,
    List<Section> sections,
    Map<String, String> settings,
    String json,
    String csv) {
  private static final String RECORD = "bleplab-figures.txt";

  /** A paragraph of plain text, with a command to copy unless that is empty. */
  public record Paragraph(String text, String line) {}

  /**
   * What the caller adds to a page.
   *
   * @param command the command line that makes the page again, or empty
   * @param leftOut the inputs that could not be used, each with its cause
   */
  public record Notes(String command, List<Paragraph> remarks, List<String> leftOut) {
    public static final Notes NONE = new Notes("", List.of(), List.of());
  }

  public String html(Notes notes, String version) {
    return Templates.fill(
        "page",
        Map.of(
            "page",
            this,
            "overview",
            overview.html(),
            "notes",
            notes,
            "version",
            version,
            "settings",
            settings.entrySet(),
            // No name can then close the script element, or open a comment in it.
            "json",
            json.replace("<", "\\u003c"),
            "jsonSource",
            dataUri("application/json", json),
            "csvSource",
            dataUri("text/csv", csv),
            "css",
            Templates.resource("views.css") + Templates.resource("page.css"),
            "script",
            Templates.resource("page.js")));
  }

  /** Writes every figure and table, and a file that says what made them. */
  public void saveFigures(Path folder, Notes notes, String version) throws IOException {
    List<Exhibit> all = new ArrayList<>(Exhibit.under("ranking", overview.exhibits()));
    sections.forEach(section -> all.addAll(Exhibit.under(section.id(), section.exhibits())));
    Path record = folder.resolve(RECORD);
    List<String> lines = new ArrayList<>(List.of(title + ": " + subject, "", "bleplab " + version));
    lines.add("Command: " + (notes.command().isEmpty() ? "none; made from Java" : notes.command()));
    settings.forEach((name, value) -> lines.add(name + ": " + value));
    notes.leftOut().forEach(cause -> lines.add("Left out: " + cause));
    lines.add("");
    for (Exhibit each : all) {
      lines.add(each.name() + String.join(", ", each.endings()) + ": " + each.caption());
      for (Path file : each.files(folder)) {
        if (Files.exists(file) && !Files.exists(record)) {
          throw new IOException(
              file + " is in the way, and no report wrote it: name another folder");
        }
      }
    }
    AtomicFile.write(record, Text.lines(lines));
    Exhibit.save(all, folder);
  }

  private static String dataUri(String mediaType, String text) {
    return Templates.dataUri(mediaType + ";charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
  }
}
