package dev.bleplab.report.internal.figures;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Answer;
import dev.bleplab.osc.Generator;
import dev.bleplab.report.internal.page.Cell;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.Droops;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.MethodEntry;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.Reading;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import java.util.List;
import java.util.Optional;

/** The tables of a comparison. With {@code linked}, a name leads to its spectrum. */
public record Ranking(Study study, boolean linked) {
  /** DC below −120 dBFS is within the meter's error, and too little to matter. */
  static final double NO_DC = 1e-6;

  public Fragment table() {
    List<Entry> rows = study.ranking();
    double bestDb =
        rows.stream().mapToDouble(it -> it.result().aliasOrBoundDb()).reduce(-1, Math::min);
    boolean hasOthers = rows.size() > study.methods().size();
    String kinds =
        study.channels.isEmpty() ? "Method" : study.played.isEmpty() ? "File" : "Method or file";
    return new HtmlTable<>("ranking", rows)
        .column("Rank", it -> it.rank > 0 ? Cell.number(it.rank, 0) : Cell.EMPTY)
        .column(kinds, this::name)
        .column("Pitch (Hz)", it -> hasOthers ? pitch(it.result()) : Cell.EMPTY)
        .column("Aliases (dB)", it -> it.rank > 0 ? barred(it.result(), bestDb) : gap(it))
        .column("Mask margin (dB)", it -> it.rank > 0 ? margin(it.result()) : Cell.EMPTY)
        .column("ASR (dB)", it -> bounded(it.seen(Figure.ASR), it.seen(Figure.ASR_UPPER)))
        .column("Sync ASR (dB, ×" + Text.significant(study.setup.syncRatio(), 6) + ")", this::sync)
        .column("Inaudible to (Hz)", it -> study.limit(it).map(Ranking::limit).orElse(Cell.EMPTY))
        .decibels("THD", it -> it.method().isEmpty() ? it.seen(Figure.THD) : Double.NaN)
        .column("Droop (dB)", Ranking::droop)
        .column("DC (of full scale)", it -> dc(it.result().get(Figure.DC)))
        .column("Latency (samples)", Ranking::latency)
        .column("Cost (ns/sample)", this::cost);
  }

  /** Returns the metrics that papers use. The ranking has no room for them. */
  public Fragment metrics() {
    return new HtmlTable<>("metrics", study.ranking())
        .column("Entry", this::name)
        .decibels("ASR", it -> it.seen(Figure.ASR))
        .column("Worst line (dB)", Ranking::worstLine)
        .decibels("NMR", it -> it.seen(Figure.NMR))
        .column("SNR (dB, A-weighted)", it -> Cell.number(it.seen(Figure.SNR_A), 1));
  }

  /** Returns which part of each file was measured, and what lies off its harmonics. */
  public Fragment makeup() {
    return new HtmlTable<>("makeup", study.where(Entry::isRecorded))
        .column("File", it -> name(it).noted(place(it.result().place())))
        .column("ASR (dB)", it -> it.rank > 0 ? Cell.number(it.seen(Figure.ASR), 1) : gap(it))
        .decibels("Aliases", it -> it.result().aliasDb())
        .decibels("Hum", it -> it.result().get(Figure.HUM))
        .decibels("Jitter", it -> it.result().get(Figure.JITTER))
        .decibels("Stray", it -> it.result().get(Figure.STRAY))
        .decibels("Noise", it -> it.result().get(Figure.NOISE))
        .decibels("Floor", it -> it.result().get(Figure.FLOOR));
  }

  /** Returns a note's answer: a level, a bound, or that it cannot be told. */
  static Cell aliases(Result note) {
    double upperDb = note.aliasUpperDb();
    if (!Double.isNaN(note.aliasDb())) {
      return bounded(note.aliasDb(), upperDb);
    }
    return upperDb <= Answer.CLEAN_DB
        ? Cell.number("< " + Text.fixed(upperDb, 1), upperDb).noted("none found")
        : Cell.missing("cannot be told")
            .noted(upperDb < 0 ? "at most " + Text.fixed(upperDb, 0) : "");
  }

  /** An upper bound is given where it has twice the power of its figure. */
  private static Cell bounded(double db, double upperDb) {
    String bound =
        Double.isInfinite(upperDb) ? "no upper bound" : "at most " + Text.fixed(upperDb, 0);
    return Cell.number(db, 1).noted(upperDb > db + 3 ? bound : "");
  }

  private static Cell barred(Result note, double bestDb) {
    return aliases(note).withBar(note.aliasOrBoundDb() / bestDb);
  }

  private static Cell gap(Entry entry) {
    return Cell.missing(entry.reading().map(Reading::gap).orElse("hidden"));
  }

  private Cell name(Entry entry) {
    String link = linked && entry.reading().isPresent() ? Spectra.address("", entry.name) : "";
    return Cell.text(Swatch.of(entry.name, entry.ink)).linkedTo(link);
  }

  private static String place(Place at) {
    String part =
        format("channel\u00a0%d, %.2f–%.2f\u00a0s", at.channel(), at.fromSeconds(), at.toSeconds());
    return at.format() + ", " + Text.kilohertz(at.rate()) + ", " + part;
  }

  private static Cell pitch(Result note) {
    double hz = note.get(Figure.F0);
    int voices = note.detail().map(it -> it.voicesHz().size()).orElse(1);
    NoteCurve curve = NoteCurve.of(note);
    String keys = curve.glides() ? curve.keys() : Double.isNaN(hz) ? "" : Text.key(hz);
    return Cell.number(hz, 1).noted(voices > 1 ? keys + ", " + Text.count(voices, "voice") : keys);
  }

  private Cell sync(Entry entry) {
    return entry
        .method()
        .flatMap(it -> it.synced.get())
        .map(it -> it.gap().isEmpty() ? Cell.number(it.asrDb(), 1) : Cell.missing(it.gap()))
        .map(cell -> cell.linkedTo(linked ? Spectra.address("sync-", entry.name) : ""))
        .orElse(Cell.EMPTY);
  }

  private static Cell worstLine(Entry entry) {
    String at = "at " + Text.kilohertz(entry.seen(Figure.WORST_HZ));
    return Cell.number(entry.seen(Figure.WORST), 1).noted(at);
  }

  private static Cell margin(Result note) {
    String remark = note.audible() ? "audible" : note.mayBeAudible() ? "other lines exceed it" : "";
    Cell margin = Cell.signed(note.marginDb(), 1, note.marginDb());
    return margin.noted(remark).flaggedIf(note.audible());
  }

  private static Cell limit(Entry.Limit limit) {
    return Cell.number(limit.text(), limit.hz()).noted(limit.remark());
  }

  private static Cell droop(Entry entry) {
    double db = entry.seen(Figure.DROOP);
    Cell droop = Cell.signed(db, 2, Math.abs(db)).flaggedIf(Math.abs(db) > Droops.NOTABLE_DB);
    return entry.isOtherWave() ? Cell.missing("another wave") : droop;
  }

  private static Cell dc(double dc) {
    String text = Math.abs(dc) < NO_DC ? "< 1e−6" : Text.significant(dc, 2);
    return Double.isNaN(dc) ? Cell.EMPTY : Cell.number(text, Math.abs(dc));
  }

  private static Cell latency(Entry entry) {
    Optional<Generator> running = entry.method().flatMap(MethodEntry::open);
    return running.map(it -> Cell.number(it.latency(), 0)).orElse(Cell.EMPTY);
  }

  private Cell cost(Entry entry) {
    double nanos = study.costs().getOrDefault(entry, Double.NaN);
    return Cell.number(nanos, 1).noted(entry.isPulse() ? "from a table" : "");
  }
}
