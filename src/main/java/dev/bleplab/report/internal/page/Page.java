package dev.bleplab.report.internal.page;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * One HTML page, which needs no network and no other file.
 *
 * @param subject the line under the title
 * @param lead the sentences that open it
 * @param overview the HTML between those and the sections, such as a ranking
 * @param json the figures, which the page holds and offers as a download
 * @param csv the same as a table, or empty
 */
public record Page(
    String title,
    String subject,
    Prose lead,
    String overview,
    List<Section> sections,
    Map<String, String> settings,
    String json,
    String csv) {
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
            "page", this,
            "notes", notes,
            "version", version,
            "settings", settings.entrySet(),
            // No name can then close the script element, or open a comment in it.
            "json", json.replace("<", "\\u003c"),
            "jsonSource", dataUri("application/json", json),
            "csvSource", dataUri("text/csv", csv),
            "css", Templates.resource("views.css") + Templates.resource("page.css"),
            "script", Templates.resource("page.js")));
  }

  private static String dataUri(String mediaType, String text) {
    return Templates.dataUri(mediaType + ";charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
  }
}
