package dev.bleplab.report.internal.page;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Sets a table as a LaTeX {@code tabular}, which needs {@code booktabs} and {@code graphicx}. */
final class Latex {
  /** A tabular cannot break across pages, so a longer table is set in parts. */
  private static final int LINES_IN_A_PART = 44;

  private static final Map<Character, String> COMMANDS =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('"', "{\\ttfamily\\char34}"),
          Map.entry('`', "\\textasciigrave{}"),
          Map.entry('\u00a0', "~"),
          Map.entry('−', "$-$"),
          Map.entry('×', "$\\times$"),
          Map.entry('≥', "$\\geq$"),
          Map.entry('∞', "$\\infty$"),
          Map.entry('♯', "$\\sharp$"));

  /** Beyond ASCII, these are what pdfLaTeX sets in its default font encoding. */
  private static final String SAFE = "–—‘’“”¢°±µàáâãäåæçèéêëìíîïñòóôõöøùúûüßÀÁÂÄÅÆÇÈÉÑÓÖØÚÜ";

  private Latex() {}

  /** Each cell's note goes under it, in small type, as a heading's unit does. */
  static String table(List<TableCell> head, List<List<TableCell>> rows) {
    String columns =
        head.stream().map(cell -> cell.isText() ? "l" : "r").collect(Collectors.joining());
    // The box shrinks a table that is too wide for the line, and leaves any other as it is.
    String start =
        "\\noindent\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n"
            + "\\begin{tabular}{@{}"
            + columns
            + "@{}}\n\\toprule\n"
            + row(head)
            + "\\midrule\n";
    String end = "\\bottomrule\n\\end{tabular}}\n";
    StringBuilder text = new StringBuilder(start);
    long lines = 0;
    for (List<TableCell> cells : rows) {
      if (lines >= LINES_IN_A_PART) {
        text.append(end).append("\n\\medskip\n").append(start);
        lines = 0;
      }
      text.append(row(cells));
      lines += row(cells).lines().count();
    }
    return text.append(end).toString();
  }

  private static String row(List<TableCell> cells) {
    String figures = line(cells, cell -> escaped(cell.label().name()));
    if (cells.stream().allMatch(cell -> cell.note().isEmpty())) {
      return figures + " \\\\\n";
    }
    String notes =
        line(cells, cell -> cell.note().isEmpty() ? "" : "\\scriptsize " + escaped(cell.note()));
    return figures + " \\\\[-0.6ex]\n" + notes + " \\\\\n";
  }

  /** Without its braces, a first cell that starts with [ or * would join the line end before it. */
  private static String line(List<TableCell> cells, Function<TableCell, String> text) {
    return cells.stream().map(text).collect(Collectors.joining("} & {", "{", "}"));
  }

  private static String escaped(String text) {
    return text.codePoints()
        .mapToObj(Latex::escaped)
        .collect(Collectors.joining())
        .replaceAll("-(?=-)", "-{}");
  }

  private static String escaped(int letter) {
    String itself = Character.toString(letter);
    if (itself.length() == 1 && COMMANDS.containsKey((char) letter)) {
      return COMMANDS.get((char) letter);
    } else if ("#$%&_{}".contains(itself)) {
      return "\\" + itself;
    } else if ("<>|".contains(itself)) {
      return "$" + itself + "$";
    } else if (Character.isISOControl(letter)) {
      return " ";
    }
    // XeLaTeX and LuaLaTeX take any letter, where pdfLaTeX would stop.
    return letter < 128 || SAFE.contains(itself)
        ? itself
        : String.format("\\ifdefined\\Umathcode %s\\else[U+%04X]\\fi{}", itself, letter);
  }
}
