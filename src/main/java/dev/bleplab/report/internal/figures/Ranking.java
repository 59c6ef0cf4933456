package dev.bleplab.report.internal.figures;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Audibility;
import dev.bleplab.report.internal.page.Grid;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.page.TableCell;
import dev.bleplab.report.internal.page.Text;
import dev.bleplab.report.internal.study.Course;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.NoteStudy;
import dev.bleplab.report.internal.study.Row;
import dev.bleplab.report.internal.study.Scores;
import dev.bleplab.report.internal.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tables of a comparison. A column that no row can fill is left out. */
public final class Ranking {
  /** Less DC than this is the meter's own doing, or too little to matter: −120 dBFS. */
  static final double NO_DC = 1e-6;

  static final double NOTABLE_DC = 0.01;

  /** The upper bound is given where the aliases could have twice the power that was read. */
  private static final double NOTABLE_DOUBT_DB = 3;

  private record Column(String heading, Function<Row, TableCell> cell) {}

  private Ranking() {}

  static Grid table(Study comparison, boolean linked) {
    List<Row> rows = comparison.rows();
    Map<String, Double> costs = comparison.costs();
    double bestDb = rows.get(0).scores().asrDb();
    boolean hasFiles = !comparison.files().isEmpty();
    String what = !hasFiles ? "Method" : comparison.methods().isEmpty() ? "File" : "Method or file";
    // The limit is found for a plain saw, and says nothing of any other tone.
    boolean isSaw = comparison.setup().isPlainSaw();
    String ratio = Text.significant(comparison.setup().syncRatio(), 6);
    return table(
        "ranking",
        rows,
        List.of(
            new Column("Rank", row -> row.rank() == 0 ? TableCell.EMPTY : whole(row.rank())),
            new Column(what, row -> name(row, linked)),
            new Column("Pitch (Hz)", row -> hasFiles ? pitch(row) : TableCell.EMPTY),
            new Column("ASR (dB)", row -> asr(row.scores(), bestDb)),
            new Column("Sync ASR (dB, ×" + ratio + ")", ofMethod(study -> syncAsr(study, linked))),
            new Column("Worst alias (dB)", row -> worstAlias(row.scores())),
            new Column("Mask margin (dB)", row -> margin(row.scores())),
            new Column(
                "Inaudible to (Hz)", ofMethod(study -> isSaw ? limit(study) : TableCell.EMPTY)),
            new Column(
                "Droop (dB)",
                row ->
                    row.notA().isEmpty() ? droop(row.scores()) : TableCell.missing("another wave")),
            new Column("DC (of full scale)", row -> dc(row.scores().dc())),
            new Column("Latency (samples)", ofMethod(Ranking::latency)),
            new Column(
                "Cost (ns/sample)",
                ofMethod(study -> fixed(costs.getOrDefault(study.name(), Double.NaN), 1)))));
  }

  /** Which part of each file was measured, and what lies off its harmonics. */
  public static Grid makeup(Study comparison) {
    List<Row> rows = comparison.rows();
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("File", row -> name(row, false).noted(part(row))));
    columns.add(new Column("ASR (dB)", row -> asr(row.scores())));
    for (int i = 0; i < NoteStudy.PARTS.size(); i++) {
      int part = i;
      columns.add(
          new Column(
              NoteStudy.PARTS.get(i) + " (dB)",
              row -> fixed(row.note().orElseThrow().partsDb().get(part), 1)));
    }
    return table("makeup", rows.stream().filter(row -> row.note().isPresent()).toList(), columns);
  }

  private static TableCell name(Row row, boolean linked) {
    TableCell name = TableCell.text(Swatch.of(row.name(), row.ink()));
    return linked && row.hasSpectrum()
        ? name.linkedTo(Spectra.address(Spectra.PLAIN, row.name()))
        : name;
  }

  private static String part(Row row) {
    NoteStudy note = row.note().orElseThrow();
    return String.join(
        ", ",
        note.format(),
        Text.kilohertz(note.rate()),
        Text.unit("channel", Integer.toString(note.channel())),
        Text.fixed(note.fromSeconds(), 2) + "–" + Text.unit(Text.fixed(note.toSeconds(), 2), "s"));
  }

  private static Grid table(String style, List<Row> rows, List<Column> all) {
    List<Column> columns =
        all.stream()
            .filter(column -> !rows.stream().map(column.cell()).allMatch(TableCell.EMPTY::equals))
            .toList();
    var table = new Grid(style, columns.stream().map(Column::heading).toList());
    rows.forEach(row -> table.row(columns.stream().map(c -> c.cell().apply(row)).toArray()));
    return table;
  }

  private static Function<Row, TableCell> ofMethod(Function<MethodStudy, TableCell> cell) {
    return row -> row.study().map(cell).orElse(TableCell.EMPTY);
  }

  private static TableCell whole(int value) {
    return TableCell.number(Integer.toString(value), value);
  }

  private static TableCell fixed(double value, int places) {
    return Double.isNaN(value)
        ? TableCell.EMPTY
        : TableCell.number(Text.fixed(value, places), value);
  }

  private static TableCell asr(Scores scores) {
    return scores.isRanked() ? fixed(scores.asrDb(), 1) : TableCell.missing(scores.gap());
  }

  private static TableCell asr(Scores scores, double bestDb) {
    return scores.isRanked()
        ? asr(scores).noted(caveat(scores)).withBar(scores.asrDb() / Math.min(-1, bestDb))
        : asr(scores);
  }

  private static String caveat(Scores scores) {
    return scores.asrUpperDb() - scores.asrDb() > NOTABLE_DOUBT_DB
        ? (scores.cause().isEmpty() ? "" : scores.cause() + "; ")
            + "at most "
            + Text.fixed(scores.asrUpperDb(), 0)
        : scores.cause();
  }

  private static TableCell pitch(Row row) {
    double hz = row.scores().f0Hz();
    if (Double.isNaN(hz)) {
      return TableCell.EMPTY;
    }
    int voices = row.note().map(note -> note.voicesHz().size()).orElse(1);
    String keys =
        row.note()
            .map(NoteStudy::course)
            .filter(Course::glides)
            .map(course -> Text.keys(course.lowestHz(), course.highestHz()))
            .orElse(Text.key(hz));
    return fixed(hz, 1).noted(voices > 1 ? keys + ", " + Text.count(voices, "voice") : keys);
  }

  private static TableCell syncAsr(MethodStudy study, boolean linked) {
    return study
        .synced()
        .map(
            reading ->
                reading.gap().isEmpty()
                    ? fixed(reading.asrDb(), 1)
                    : TableCell.missing(reading.gap()))
        .map(cell -> linked ? cell.linkedTo(Spectra.address(Spectra.SYNCED, study.name())) : cell)
        .orElse(TableCell.EMPTY);
  }

  private static TableCell worstAlias(Scores scores) {
    if (!scores.isRanked()) {
      return TableCell.EMPTY;
    }
    // A margin is missing only where no line was found to be an alias.
    String what = Double.isNaN(scores.marginDb()) ? "a line at " : "at ";
    return fixed(scores.worstAliasDb(), 1).noted(what + Text.kilohertz(scores.worstAliasHz()));
  }

  private static TableCell margin(Scores scores) {
    return Double.isNaN(scores.marginDb())
        ? TableCell.EMPTY
        : TableCell.number(Text.signed(scores.marginDb(), 1), scores.marginDb())
            .noted(scores.isAudible() ? "audible" : "")
            .flaggedIf(scores.isAudible());
  }

  private static TableCell limit(MethodStudy study) {
    return study.audibility().map(Ranking::limit).orElse(TableCell.EMPTY);
  }

  private static TableCell limit(Audibility limit) {
    double hz = limit.limitHz();
    if (limit.firstAudible().isEmpty() || hz == 0) {
      return TableCell.number(hz == 0 ? "no pitch" : "any pitch", hz);
    }
    return fixed(hz, 0).noted(Keys.name((int) Math.floor(Keys.position(hz))));
  }

  private static TableCell droop(Scores scores) {
    return scores
        .droop()
        .map(
            droop ->
                TableCell.number(Text.signed(droop.worstDb(), 2), Math.abs(droop.worstDb()))
                    .flaggedIf(Math.abs(droop.worstDb()) > Scores.NOTABLE_DROOP_DB))
        .orElse(TableCell.EMPTY);
  }

  private static TableCell dc(double dc) {
    if (Double.isNaN(dc)) {
      return TableCell.EMPTY;
    }
    return TableCell.number(
        Math.abs(dc) < NO_DC ? "< 1e−6" : Text.significant(dc, 2), Math.abs(dc));
  }

  private static TableCell latency(MethodStudy study) {
    return study.latency().stream().mapToObj(Ranking::whole).findAny().orElse(TableCell.EMPTY);
  }
}
