package dev.bleplab.report.internal.page;

/**
 * One cell of a table.
 *
 * @param label its text, and its mark if it has one
 * @param note smaller text beneath
 * @param order the number that it sorts by; empty for text, and for a figure that is missing
 * @param style its CSS classes
 * @param barPercent the length of a bar behind it; empty for none
 * @param link the address within the page that its label leads to; empty for none
 */
public record Cell(
    Swatch label, String note, String order, String style, String barPercent, String link) {
  public static final Cell EMPTY = missing("–");

  public static Cell text(Swatch label) {
    return new Cell(label, "", "", "text", "", "");
  }

  public static Cell text(String text) {
    return text(Swatch.plain(text));
  }

  public static Cell number(String text, double value) {
    return new Cell(Swatch.plain(text), "", Double.toString(value), "", "", "");
  }

  public static Cell missing(String why) {
    return new Cell(Swatch.plain(why), "", "", "missing", "", "");
  }

  public Cell noted(String text) {
    return new Cell(label, text, order, style, barPercent, link);
  }

  public Cell flaggedIf(boolean bad) {
    return bad ? new Cell(label, note, order, style + " bad", barPercent, link) : this;
  }

  public Cell linkedTo(String id) {
    return new Cell(label, note, order, style, barPercent, id);
  }

  public Cell withBar(double share) {
    return new Cell(label, note, order, style, Text.fixed(100 * Math.max(0, share), 1), link);
  }
}
