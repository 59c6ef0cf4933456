package dev.bleplab.report.internal.page;

import static dev.bleplab.internal.text.Numbers.format;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Sets a table as a LaTeX {@code tabular}, which needs {@code booktabs} and {@code graphicx}. */
final class Latex {
  /** A tabular cannot break across pages, so a longer table is set in parts. */
  private static final int LINES_IN_A_PART = 44;

  private static final Map<Character, String> COMMANDS =
      Map.of(
          '\\', "\\textbackslash{}",
          '~', "\\textasciitilde{}",
          '^', "\\textasciicircum{}",
          '"', "{\\ttfamily\\char34}",
          '`', "\\textasciigrave{}",
          '−', "$-$",
          '×', "$\\times$",
          '≥', "$\\geq$",
          '∞', "$\\infty$",
          '♯', "$\\sharp$");

  /** Beyond ASCII, these are what pdfLaTeX sets in its default font encoding. */
  private static final String SAFE = "–—‘’“”¢°±µàáâãäåæçèéêëìíîïñòóôõöøùúûüßÀÁÂÄÅÆÇÈÉÑÓÖØÚÜ";

  private Latex() {}

  /** Each cell's note goes under it, in small type, as a heading's unit does. */
  static String table(List<Cell> head, List<List<Cell>> rows) {
    String columns = head.stream().map(cell -> cell.isText() ? "l" : "r").collect(joining());
    // The box shrinks a table that is too wide for the line, and leaves any other as it is.
    String start =
        "\\noindent\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n"
            + format("\\begin{tabular}{@{}%s@{}}\n\\toprule\n%s\\midrule\n", columns, row(head));
    String end = "\\bottomrule\n\\end{tabular}}\n";
    StringBuilder text = new StringBuilder(start);
    long lines = 0;
    for (List<Cell> cells : rows) {
      if (lines >= LINES_IN_A_PART) {
        text.append(end).append("\n\\medskip\n").append(start);
        lines = 0;
      }
      text.append(row(cells));
      lines += row(cells).lines().count();
    }
    return text.append(end).toString();
  }

  private static String row(List<Cell> cells) {
    String figures = line(cells, cell -> escaped(cell.name()));
    if (cells.stream().allMatch(cell -> cell.note().isEmpty())) {
      return figures + " \\\\\n";
    }
    String notes =
        line(cells, cell -> cell.note().isEmpty() ? "" : "\\scriptsize " + escaped(cell.note()));
    return figures + " \\\\[-0.6ex]\n" + notes + " \\\\\n";
  }

  /** Without its braces, a first cell that starts with [ or * would join the line end before it. */
  private static String line(List<Cell> cells, Function<Cell, String> text) {
    return cells.stream().map(text).collect(joining("} & {", "{", "}"));
  }

  private static String escaped(String text) {
    return text.codePoints()
        .mapToObj(Latex::escaped)
        .collect(joining())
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
    } else if (Character.isISOControl(letter) || letter == '\u00a0') {
      return " ";
    }
    // XeLaTeX and LuaLaTeX take any letter, where pdfLaTeX would stop.
    return letter < 128 || SAFE.contains(itself)
        ? itself
        : format("\\ifdefined\\Umathcode %s\\else[U+%04X]\\fi{}", itself, letter);
  }
}
