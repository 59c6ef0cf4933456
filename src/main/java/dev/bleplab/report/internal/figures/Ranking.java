package dev.bleplab.report.internal.figures;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Audibility;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.page.TableCell;
import dev.bleplab.report.internal.study.Droops;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.Row;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.SubjectStudy;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The tables of a comparison. A column that no row can fill is left out. */
public final class Ranking {
  /** DC below −120 dBFS is within the meter's error, and too little to matter. */
  static final double NO_DC = 1e-6;

  /** An upper bound is given where it has twice the power of its figure. */
  private static final double NOTABLE_DOUBT_DB = 3;

  private Ranking() {}

  public static HtmlTable table(Study study, boolean linked) {
    List<Row> rows = study.rows();
    Map<String, Double> costs = study.costs();
    double bestDb =
        rows.stream().mapToDouble(row -> row.result().aliasOrBoundDb()).min().orElseThrow();
    boolean hasFiles = !study.files().isEmpty();
    double hz = Math.abs(study.setup().tone().frequencyHz());
    boolean pitchesMayDiffer =
        hasFiles
            || rows.stream()
                .anyMatch(
                    row ->
                        row.subject().isPresent() && Math.abs(row.seen(Figure.F0) / hz - 1) > 1e-4);
    Map<String, Function<Row, TableCell>> columns = new LinkedHashMap<>();
    columns.put("Rank", row -> row.isRanked() ? TableCell.number(row.rank(), 0) : TableCell.EMPTY);
    columns.put(
        !hasFiles ? "Method" : study.entries().isEmpty() ? "File" : "Method or file",
        row -> name(row, linked));
    columns.put("Pitch (Hz)", row -> pitchesMayDiffer ? pitch(row) : TableCell.EMPTY);
    columns.put(
        "Aliases (dB)",
        row ->
            row.isRanked()
                ? aliases(row.result())
                    .withBar(row.result().aliasOrBoundDb() / Math.min(-1, bestDb))
                : gap(row));
    columns.put("Mask margin (dB)", row -> row.isRanked() ? margin(row.result()) : TableCell.EMPTY);
    columns.put(
        "ASR (dB)",
        row ->
            TableCell.number(row.seen(Figure.ASR), 1)
                .noted(atMost(row.seen(Figure.ASR), row.seen(Figure.ASR_UPPER))));
    columns.put(
        "Sync ASR (dB, ×" + Text.significant(study.setup().syncRatio(), 6) + ")",
        ofMethod(method -> syncAsr(method, linked)));
    columns.put("Inaudible to (Hz)", row -> limit(row, study.setup()));
    columns.put("THD (dB)", Ranking::distortion);
    columns.put("Droop (dB)", Ranking::droop);
    columns.put("DC (of full scale)", row -> dc(row.result().get(Figure.DC)));
    columns.put(
        "Latency (samples)",
        ofMethod(method -> method.latency().map(samples -> TableCell.number(samples, 0))));
    columns.put(
        "Cost (ns/sample)",
        row ->
            costs.containsKey(row.name())
                ? TableCell.number(costs.get(row.name()), 1)
                    .noted(row.isTabled() ? "from a table" : "")
                : TableCell.EMPTY);
    return HtmlTable.of("ranking", columns, rows);
  }

  /** Returns the metrics that papers use. The ranking has no room for them. */
  public static HtmlTable metrics(Study study) {
    Map<String, Function<Row, TableCell>> columns = new LinkedHashMap<>();
    columns.put("Entry", row -> name(row, false));
    columns.put("ASR (dB)", row -> TableCell.number(row.seen(Figure.ASR), 1));
    columns.put("Worst line (dB)", Ranking::worstLine);
    columns.put("NMR (dB)", row -> TableCell.number(row.seen(Figure.NMR), 1));
    columns.put("SNR (dB, A-weighted)", row -> TableCell.number(row.seen(Figure.SNR_A), 1));
    return HtmlTable.of("metrics", columns, study.rows());
  }

  /** Which part of each file was measured, and what lies off its harmonics. */
  public static HtmlTable makeup(Study study) {
    Map<String, Function<Row, TableCell>> columns = new LinkedHashMap<>();
    columns.put("File", row -> name(row, false).noted(place(row.result().place())));
    columns.put(
        "ASR (dB)", row -> row.isRanked() ? TableCell.number(row.seen(Figure.ASR), 1) : gap(row));
    columns.put("Alias (dB)", row -> TableCell.number(row.result().aliasDb(), 1));
    for (Figure part :
        List.of(Figure.HUM, Figure.JITTER, Figure.STRAY, Figure.NOISE, Figure.FLOOR)) {
      columns.put(
          Text.capital(part.name().toLowerCase(Locale.ROOT)) + " (dB)",
          row -> TableCell.number(row.result().get(part), 1));
    }
    return HtmlTable.of("makeup", columns, study.rows().stream().filter(Row::isRecorded).toList());
  }

  private static TableCell name(Row row, boolean linked) {
    TableCell name = TableCell.text(Swatch.of(row.name(), row.ink()));
    return linked && row.hasSpectrum()
        ? name.linkedTo(Spectra.address(Spectra.PLAIN, row.name()))
        : name;
  }

  private static String place(Place at) {
    return String.join(
        ", ",
        at.format(),
        Text.kilohertz(at.rate()),
        Text.unit("channel", "" + at.channel()),
        Text.fixed(at.fromSeconds(), 2) + "–" + Text.unit(Text.fixed(at.toSeconds(), 2), "s"));
  }

  private static Function<Row, TableCell> ofMethod(
      Function<MethodStudy, Optional<TableCell>> cell) {
    return row -> row.study().flatMap(cell).orElse(TableCell.EMPTY);
  }

  private static TableCell gap(Row row) {
    return TableCell.missing(row.entry().map(entry -> entry.plain().gap()).orElse("hidden"));
  }

  private static TableCell aliases(Result note) {
    if (!Double.isNaN(note.aliasDb())) {
      return TableCell.number(note.aliasDb(), 1).noted(atMost(note.aliasDb(), note.aliasUpperDb()));
    }
    return Double.isInfinite(note.aliasUpperDb())
        ? TableCell.missing("cannot be told")
        : TableCell.number("< " + Text.fixed(note.aliasUpperDb(), 1), note.aliasUpperDb())
            .noted("none found");
  }

  private static String atMost(double db, double upperDb) {
    if (!(upperDb - db > NOTABLE_DOUBT_DB)) {
      return "";
    }
    return Double.isInfinite(upperDb) ? "no upper bound" : "at most " + Text.fixed(upperDb, 0);
  }

  private static TableCell pitch(Row row) {
    double hz = row.result().get(Figure.F0);
    int voices = row.result().detail().map(it -> it.voicesHz().size()).orElse(1);
    String keys = row.curve().glides() ? row.curve().keys() : Double.isNaN(hz) ? "" : Text.key(hz);
    return TableCell.number(hz, 1)
        .noted(voices > 1 ? keys + ", " + Text.count(voices, "voice") : keys);
  }

  private static Optional<TableCell> syncAsr(MethodStudy method, boolean linked) {
    return method
        .synced()
        .map(
            it ->
                it.gap().isEmpty() ? TableCell.number(it.asrDb(), 1) : TableCell.missing(it.gap()))
        .map(cell -> linked ? cell.linkedTo(Spectra.address(Spectra.SYNCED, method.name())) : cell);
  }

  private static TableCell worstLine(Row row) {
    return row.isRanked()
        ? TableCell.number(row.seen(Figure.WORST), 1)
            .noted("at " + Text.kilohertz(row.seen(Figure.WORST_HZ)))
        : TableCell.EMPTY;
  }

  private static TableCell margin(Result note) {
    return Double.isNaN(note.marginDb())
        ? TableCell.EMPTY
        : TableCell.number(Text.signed(note.marginDb(), 1), note.marginDb())
            .noted(
                note.audible() ? "audible" : note.mayBeAudible() ? "other lines are above it" : "")
            .flaggedIf(note.audible());
  }

  private static TableCell distortion(Row row) {
    return row.is(SubjectStudy.Kind.EFFECT) || row.is(SubjectStudy.Kind.SAVED)
        ? TableCell.number(row.seen(Figure.THD), 1)
        : TableCell.EMPTY;
  }

  /** A method's limit is found for a plain saw, and says nothing of any other tone. */
  private static TableCell limit(Row row, Setup setup) {
    Optional<Audibility> ofSaw =
        row.study().filter(it -> setup.isPlainSaw()).flatMap(MethodStudy::audibility);
    return ofSaw
        .map(Ranking::limit)
        .or(() -> row.subject().flatMap(SubjectStudy::limit).map(Ranking::limit))
        .orElse(TableCell.EMPTY);
  }

  private static TableCell limit(Audibility limit) {
    double hz = limit.limitHz();
    if (limit.firstAudible().isEmpty() || hz == 0) {
      return TableCell.number(hz == 0 ? "no pitch" : "any pitch", hz);
    }
    return TableCell.number(hz, 0).noted(Keys.name((int) Math.floor(Keys.position(hz))));
  }

  private static TableCell limit(SubjectStudy.Limit limit) {
    String text =
        limit.hz() == 0
            ? "< " + Text.fixed(limit.heardHz(), 0)
            : (Double.isNaN(limit.heardHz()) ? "≥ " : "") + Text.fixed(limit.hz(), 0);
    return TableCell.number(text, limit.hz())
        .noted(limit.unjudged() > 0 ? limit.unjudged() + " not judged" : "of notes played");
  }

  private static TableCell droop(Row row) {
    double db = row.seen(Figure.DROOP);
    if (Double.isNaN(db)) {
      return row.otherWave() ? TableCell.missing("another wave") : TableCell.EMPTY;
    }
    return TableCell.number(Text.signed(db, 2), Math.abs(db))
        .flaggedIf(Math.abs(db) > Droops.NOTABLE_DB);
  }

  private static TableCell dc(double dc) {
    return Double.isNaN(dc)
        ? TableCell.EMPTY
        : TableCell.number(Math.abs(dc) < NO_DC ? "< 1e−6" : Text.significant(dc, 2), Math.abs(dc));
  }
}
