package dev.bleplab.report;

import dev.bleplab.measure.Audibility;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tables of a comparison. A column that no row can fill is left out. */
final class Ranking {
  /** Less DC than this is the meter's own doing, or too little to matter: −120 dBFS. */
  static final double NO_DC = 1e-6;

  static final double NOTABLE_DC = 0.01;
  static final double NOTABLE_DROOP_DB = 1;

  private record Column(String heading, Function<Row, Cell> cell) {}

  private Ranking() {}

  static Table table(Comparison comparison) {
    List<Row> rows = comparison.rows.get();
    Map<String, Double> costs = comparison.costs.get();
    double bestDb = rows.get(0).figures().asrDb();
    boolean hasFiles = !comparison.recordings.isEmpty();
    String what = !hasFiles ? "Method" : comparison.studies.isEmpty() ? "File" : "Method or file";
    String ratio = Text.significant(comparison.setup.syncRatio(), 6);
    return table(
        "ranking",
        rows,
        List.of(
            new Column("Rank", row -> row.rank() == 0 ? Cell.EMPTY : whole(row.rank())),
            new Column(what, row -> Cell.text(row.swatch())),
            new Column("Pitch (Hz)", row -> hasFiles ? fixed(row.figures().f0Hz(), 1) : Cell.EMPTY),
            new Column("ASR (dB)", row -> asr(row.figures(), bestDb)),
            new Column("Sync ASR (dB, ×" + ratio + ")", ofMethod(Ranking::syncAsr)),
            new Column("Worst alias (dB)", row -> worstAlias(row.figures())),
            new Column("Mask margin (dB)", row -> margin(row.figures())),
            new Column("Inaudible to (Hz)", ofMethod(Ranking::limit)),
            new Column("Droop (dB)", row -> droop(row.figures())),
            new Column("DC (of full scale)", row -> dc(row.figures().dc())),
            new Column("Latency (samples)", ofMethod(Ranking::latency)),
            new Column(
                "Cost (ns/sample)",
                ofMethod(study -> fixed(costs.getOrDefault(study.name(), Double.NaN), 1)))));
  }

  /** Which part of each file was measured, and what lies off its harmonics. */
  static Table makeup(List<Row> rows) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("File", row -> Cell.text(row.swatch()).noted(part(row))));
    columns.add(new Column("ASR (dB)", row -> asr(row.figures())));
    for (int i = 0; i < Take.PARTS.size(); i++) {
      int part = i;
      columns.add(
          new Column(
              Take.PARTS.get(i) + " (dB)",
              row -> fixed(row.take().orElseThrow().partsDb().get(part), 1)));
    }
    return table("makeup", rows.stream().filter(row -> row.take().isPresent()).toList(), columns);
  }

  private static String part(Row row) {
    Take take = row.take().orElseThrow();
    return String.join(
        ", ",
        take.format(),
        Text.kilohertz(take.rate()),
        Text.unit("channel", Integer.toString(take.channel())),
        Text.fixed(take.fromSeconds(), 2) + "–" + Text.unit(Text.fixed(take.toSeconds(), 2), "s"));
  }

  private static Table table(String style, List<Row> rows, List<Column> all) {
    List<Column> columns =
        all.stream()
            .filter(column -> !rows.stream().map(column.cell()).allMatch(Cell.EMPTY::equals))
            .toList();
    var table = new Table(style, columns.stream().map(Column::heading).toList());
    rows.forEach(row -> table.row(columns.stream().map(c -> c.cell().apply(row)).toArray()));
    return table;
  }

  private static Function<Row, Cell> ofMethod(Function<Study, Cell> cell) {
    return row -> row.study().map(cell).orElse(Cell.EMPTY);
  }

  private static Cell whole(int value) {
    return Cell.number(Integer.toString(value), value);
  }

  private static Cell fixed(double value, int places) {
    return Double.isNaN(value) ? Cell.EMPTY : Cell.number(Text.fixed(value, places), value);
  }

  private static Cell asr(Figures figures) {
    return figures.isRanked() ? fixed(figures.asrDb(), 1) : Cell.missing(figures.gap());
  }

  private static Cell asr(Figures figures, double bestDb) {
    return figures.isRanked()
        ? asr(figures).noted(figures.cause()).withBar(figures.asrDb() / Math.min(-1, bestDb))
        : asr(figures);
  }

  private static Cell syncAsr(Study study) {
    return study
        .synced
        .get()
        .map(
            reading ->
                reading.gap().isEmpty() ? fixed(reading.asrDb(), 1) : Cell.missing(reading.gap()))
        .orElse(Cell.EMPTY);
  }

  private static Cell worstAlias(Figures figures) {
    if (!figures.isRanked()) {
      return Cell.EMPTY;
    }
    // A margin is missing only where no line was found to be an alias.
    String what = Double.isNaN(figures.marginDb()) ? "a line at " : "at ";
    return fixed(figures.worstAliasDb(), 1).noted(what + Text.kilohertz(figures.worstAliasHz()));
  }

  private static Cell margin(Figures figures) {
    return Double.isNaN(figures.marginDb())
        ? Cell.EMPTY
        : Cell.number(Text.signed(figures.marginDb(), 1), figures.marginDb())
            .noted(figures.isAudible() ? "audible" : "")
            .flaggedIf(figures.isAudible());
  }

  private static Cell limit(Study study) {
    return study.audibility.get().map(Ranking::limit).orElse(Cell.EMPTY);
  }

  private static Cell limit(Audibility limit) {
    String text = limit.limitHz() == 0 ? "no pitch" : Text.fixed(limit.limitHz(), 0);
    return Cell.number(limit.firstAudible().isEmpty() ? "any pitch" : text, limit.limitHz());
  }

  private static Cell droop(Figures figures) {
    return figures
        .droop()
        .map(
            droop ->
                Cell.number(Text.signed(droop.worstDb(), 2), Math.abs(droop.worstDb()))
                    .flaggedIf(Math.abs(droop.worstDb()) > NOTABLE_DROOP_DB))
        .orElse(Cell.EMPTY);
  }

  private static Cell dc(double dc) {
    if (Double.isNaN(dc)) {
      return Cell.EMPTY;
    }
    return Cell.number(Math.abs(dc) < NO_DC ? "< 1e−6" : Text.significant(dc, 2), Math.abs(dc));
  }

  private static Cell latency(Study study) {
    return study.latency().stream().mapToObj(Ranking::whole).findAny().orElse(Cell.EMPTY);
  }
}
