package dev.bleplab.report.internal.page;

import dev.bleplab.internal.text.Text;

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
public record TableCell(
    Swatch label, String note, String order, String style, String barPercent, String link) {
  public static final TableCell EMPTY = missing("–");

  public static TableCell text(Swatch label) {
    return new TableCell(label, "", "", "text", "", "");
  }

  public static TableCell text(String text) {
    return text(Swatch.plain(text));
  }

  public static TableCell number(String text, double value) {
    return new TableCell(Swatch.plain(text), "", Double.toString(value), "", "", "");
  }

  /** A number to so many decimal places, or an empty cell for NaN. */
  public static TableCell number(double value, int places) {
    return Double.isNaN(value) ? EMPTY : number(Text.fixed(value, places), value);
  }

  public static TableCell missing(String why) {
    return new TableCell(Swatch.plain(why), "", "", "missing", "", "");
  }

  boolean isText() {
    return style.startsWith("text");
  }

  public TableCell noted(String text) {
    return new TableCell(label, text, order, style, barPercent, link);
  }

  public TableCell flaggedIf(boolean bad) {
    return bad ? new TableCell(label, note, order, style + " bad", barPercent, link) : this;
  }

  public TableCell linkedTo(String id) {
    return new TableCell(label, note, order, style, barPercent, id);
  }

  public TableCell withBar(double share) {
    return new TableCell(label, note, order, style, Text.fixed(100 * Math.max(0, share), 1), link);
  }
}
