package dev.bleplab.report.internal.page;

/**
 * A part of a page, with a place in its contents.
 *
 * @param id its address within the page
 * @param intro HTML that says how to read it
 * @param html its body
 */
public record Section(String id, String title, String intro, String html) {
  /** A section whose introduction is plain text. */
  public static Section of(String id, String title, String intro, Fragment body) {
    return new Section(id, title, Templates.escape(intro), body.html());
  }
}
