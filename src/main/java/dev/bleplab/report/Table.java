package dev.bleplab.report;

import dev.bleplab.report.internal.page.HtmlTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A table to fill in a notebook. A number is shown to four digits, but keeps all of its whole ones.
 * Null and an empty {@code OptionalDouble} are shown as a dash, and anything else as its text.
 *
 * <pre>{@code
 * new Table("Method", "ASR (dB)").row("naive", -16.2).row("polyblep", -35.4)
 * }</pre>
 */
public final class Table implements View {
  private final HtmlTable grid;

  /** Starts a table with these column headings. A unit goes last, in brackets. */
  public Table(String... headings) {
    grid = new HtmlTable("", List.of(headings));
  }

  /** Adds a row, with a value for each column, and returns this table. */
  public Table row(Object... values) {
    grid.row(values);
    return this;
  }

  /** Returns the table as it stands, with its text escaped. */
  @Override
  public String html() {
    return grid.html();
  }

  @Override
  public void save(Path stem) throws IOException {
    new Shown(grid).save(stem);
  }

  @Override
  public String toString() {
    return "Table" + grid;
  }
}
