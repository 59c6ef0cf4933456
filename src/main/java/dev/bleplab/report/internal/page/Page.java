package dev.bleplab.report.internal.page;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * One HTML page, which needs no network and no other file.
 *
 * @param subject the line under the title
 * @param lead the HTML that comes before the sections
 * @param leftOut the inputs that could not be used, each with its cause
 * @param command the command line that makes the page again, or empty
 * @param json the figures, which the page holds and offers as a download
 * @param csv the same as a table, or empty
 */
public record Page(
    String title,
    String subject,
    String lead,
    List<String> leftOut,
    List<Section> sections,
    Map<String, String> settings,
    String command,
    String json,
    String csv) {
  public String html() {
    return Templates.fill(
        "page",
        Map.of(
            "page", this,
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
