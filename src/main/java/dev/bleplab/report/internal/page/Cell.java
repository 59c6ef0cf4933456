package dev.bleplab.report.internal.page;

import dev.bleplab.internal.text.Text;

/** One cell of a table. Each method returns a changed copy. */
public record Cell(Swatch label, String note, String order, String style, String bar, String link) {
  public static final Cell EMPTY = missing("–");

  public static Cell text(Swatch label) {
    return new Cell(label, "", "", "text", "", "");
  }

  public static Cell text(String text) {
    return text(Swatch.plain(text));
  }

  /** A figure in words, with the number that it sorts by. */
  public static Cell number(String text, double order) {
    return new Cell(Swatch.plain(text), "", Double.toString(order), "", "", "");
  }

  /** A number to so many decimal places, or an empty cell for NaN. */
  public static Cell number(double value, int places) {
    return Double.isNaN(value) ? EMPTY : number(Text.fixed(value, places), value);
  }

  public static Cell signed(double value, int places, double order) {
    return Double.isNaN(value) ? EMPTY : number(Text.signed(value, places), order);
  }

  public static Cell missing(String why) {
    return new Cell(Swatch.plain(why), "", "", "missing", "", "");
  }

  String name() {
    return label.name();
  }

  boolean isText() {
    return style.startsWith("text");
  }

  /** Adds smaller text beneath, unless the cell is empty. */
  public Cell noted(String text) {
    return equals(EMPTY) ? this : new Cell(label, text, order, style, bar, link);
  }

  public Cell flaggedIf(boolean bad) {
    return bad ? new Cell(label, note, order, style + " bad", bar, link) : this;
  }

  public Cell linkedTo(String id) {
    return new Cell(label, note, order, style, bar, id);
  }

  public Cell withBar(double share) {
    return new Cell(label, note, order, style, Text.fixed(100 * Math.max(0, share), 1), link);
  }
}
