package dev.bleplab.report.internal.page;

import java.util.List;
import java.util.Map;

/**
 * A part of a page, with a place in its contents.
 *
 * @param id its address within the page, and the name of its introduction in {@code intro.mustache}
 * @param intro HTML that says how to read it
 * @param html its body
 * @param exhibits its figures and tables
 */
public record Section(String id, String title, String intro, String html, List<Exhibit> exhibits) {
  /** Draws a section. The facts are those that its introduction mentions. */
  public static Section of(String id, String title, Map<String, ?> facts, Fragment body) {
    return new Section(
        id,
        title,
        Templates.fill("intro", Map.of(id, true, "facts", facts)).strip(),
        body.html(),
        body.exhibits());
  }

  /** Draws the section that explains the figures. */
  public static Section terms(Map<String, ?> facts) {
    return new Section("terms", "Terms", "", Templates.fill("terms", facts), List.of());
  }
}
