package dev.bleplab.io.internal.result;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.TextTable.Column;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The columns that every table of notes has. A figure that could mislead is left out. */
public final class FigureColumns {
  private static final List<Column<Figures>> COLUMNS =
      List.of(
          new Column<>("f0 Hz", note -> format("%.2f", note.f0Hz())),
          seen("ASR dB", "?", note -> format("%.1f", note.asrDb())),
          new Column<>("at most", FigureColumns::bound),
          new Column<>(
              "droop dB", note -> note.droop().map(d -> format("%+.2f", d.worstDb())).orElse("")),
          new Column<>("THD dB", note -> ifAny("%.1f", note.thdDb(), "")),
          seen("aliases dB", "hidden", note -> ifAny("%.1f", note.aliasDb(), "none")),
          seen("worst dB", "?", note -> format("%.1f", note.worstAliasDb())),
          seen("at Hz", "", note -> format("%.0f", note.worstAliasHz())),
          seen("k", "", note -> note.worstAliasHarmonic().map(String::valueOf).orElse("")),
          seen("audible", "?", note -> note.audibleAliasCount() == 0 ? "no" : "yes"),
          new Column<>("DC", note -> dc(note.dc())),
          new Column<>("floor dB", note -> format("%.0f", note.floorDb())));

  private FigureColumns() {}

  /** Returns the columns, for a table of anything that holds a row. */
  public static <T> List<Column<T>> of(Function<T, MeasureRow> row) {
    return COLUMNS.stream()
        .map(
            column ->
                new Column<T>(
                    column.title(),
                    item -> row.apply(item).figures().map(column.cell()).orElse("")))
        .toList();
  }

  /** Writes an ASR's upper bound, if it is more than 1 dB higher. */
  public static String bound(Figures note) {
    if (Double.isInfinite(note.asrUpperDb())) {
      return note.hidden() ? "" : "?";
    }
    return note.hidden() || note.asrUpperDb() > note.asrDb() + 1
        ? format("%.1f", note.asrUpperDb())
        : "";
  }

  /** Writes a mean, with an exponent if it is small. */
  public static String dc(double dc) {
    return format(dc != 0 && Math.abs(dc) < 1e-3 ? "%.1e" : "%.4f", dc);
  }

  /** Formats a figure that may be absent. */
  public static String ifAny(String pattern, OptionalDouble value, String otherwise) {
    return value.isPresent() ? format(pattern, value.getAsDouble()) : otherwise;
  }

  private static Column<Figures> seen(String title, String hidden, Function<Figures, String> cell) {
    return new Column<>(title, note -> note.hidden() ? hidden : cell.apply(note));
  }
}
