package dev.bleplab.report;

/**
 * One cell of a table.
 *
 * @param label its text, and its mark if it has one
 * @param note smaller text beneath
 * @param order the number that it sorts by; empty for text, and for a figure that is missing
 * @param style its CSS classes
 * @param barPercent the length of a bar behind it; empty for none
 */
record Cell(Swatch label, String note, String order, String style, String barPercent) {
  static final Cell EMPTY = missing("–");

  static Cell text(Swatch label) {
    return new Cell(label, "", "", "text", "");
  }

  static Cell text(String text) {
    return text(Swatch.plain(text));
  }

  static Cell number(String text, double value) {
    return new Cell(Swatch.plain(text), "", Double.toString(value), "", "");
  }

  static Cell missing(String why) {
    return new Cell(Swatch.plain(why), "", "", "missing", "");
  }

  Cell noted(String text) {
    return new Cell(label, text, order, style, barPercent);
  }

  Cell flaggedIf(boolean bad) {
    return bad ? new Cell(label, note, order, style + " bad", barPercent) : this;
  }

  Cell withBar(double share) {
    return new Cell(label, note, order, style, Text.fixed(100 * Math.max(0, share), 1));
  }
}
