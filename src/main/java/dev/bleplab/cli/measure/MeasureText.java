package dev.bleplab.cli.measure;

import static dev.bleplab.internal.text.Numbers.format;
import static dev.bleplab.io.internal.result.FigureColumns.ifAny;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.TextTable;
import dev.bleplab.internal.text.TextTable.Column;
import dev.bleplab.io.internal.result.FigureColumns;
import dev.bleplab.io.internal.result.Figures;
import dev.bleplab.io.internal.result.Figures.AliasLine;
import dev.bleplab.io.internal.result.MeasureRow;
import dev.bleplab.io.internal.result.MeasureRow.Part;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Notes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The results of {@code measure}, for people. A figure that could mislead is left out. */
final class MeasureText {
  /** A pitch that spans more than this ratio, a whole tone, is on no one key. */
  private static final double GLIDE = 1.12;

  private MeasureText() {}

  static String table(List<MeasureRow> rows) {
    List<Column<MeasureRow>> columns = new ArrayList<>();
    columns.add(new Column<>("file", row -> Arguments.printable(row.file())));
    columns.add(new Column<>("ch", row -> part(row, part -> "" + part.channel())));
    columns.add(new Column<>("part s", row -> part(row, part -> span("%.2f-%.2f", part))));
    columns.add(new Column<>("played", MeasureText::played));
    columns.add(new Column<>("note", row -> row.figures().map(MeasureText::keys).orElse("")));
    columns.addAll(FigureColumns.of(row -> row));
    columns.add(new Column<>("gate", MeasureText::gate));
    StringBuilder text = new StringBuilder(TextTable.of(columns, rows));
    Map<String, List<Aliasing.Point>> curves = new LinkedHashMap<>();
    for (MeasureRow row : rows) {
      row.figures()
          .ifPresent(
              note ->
                  curves
                      .computeIfAbsent(row.file(), file -> new ArrayList<>())
                      .addAll(note.curve()));
    }
    curves.forEach(
        (file, points) ->
            Notes.summary(points)
                .ifPresent(
                    sentence -> text.append(Arguments.printable(file) + ": " + sentence + "\n")));
    for (MeasureRow row : rows) {
      String where =
          Arguments.printable(row.file()) + part(row, at -> format(" at %.2f s", at.fromSeconds()));
      row.remarks().forEach(remark -> text.append(where + ": " + remark + "\n"));
    }
    return text.toString();
  }

  static String details(MeasureRow row) {
    StringBuilder text = new StringBuilder(Arguments.printable(row.file()) + "\n");
    line(text, "part", part(row, MeasureText::place));
    line(text, "played", played(row));
    row.figures().ifPresent(note -> figures(text, note));
    line(text, "gate", gate(row));
    row.figures()
        .filter(note -> !note.hidden())
        .ifPresent(
            note -> {
              aliasLines(text, "strongest aliases", note.strongest());
              aliasLines(text, "most audible aliases", note.audible());
            });
    row.remarks().forEach(remark -> text.append("  ").append(remark).append('\n'));
    return text.toString();
  }

  private static String place(Part part) {
    return span("%.2f to %.2f s", part)
        + format(
            " of channel %d (%s, %s Hz)",
            part.channel(), part.format(), Numbers.decimals(part.rate(), 6));
  }

  private static void figures(StringBuilder text, Figures note) {
    line(text, "pitch", pitch(note));
    if (note.voicesHz().size() > 1) {
      line(
          text,
          "voices",
          note.voicesHz().stream()
              .map(hz -> format("%.2f", hz))
              .collect(Collectors.joining(", ", "", " Hz")));
    }
    if (note.hidden()) {
      line(text, "ASR", "unknown: aliases are hidden" + atMost(note));
    } else {
      aliasing(text, note);
    }
    Notes.summary(note.curve()).ifPresent(sentence -> line(text, "keyboard", sentence));
    line(text, "THD", ifAny("%.1f dB", note.thdDb(), ""));
    line(
        text,
        "  unwanted",
        note.unwanted().stream()
            .map(line -> format("harmonic %d at %.1f dB", line.harmonic(), line.db()))
            .collect(Collectors.joining(", ")));
    note.droop()
        .ifPresent(
            d -> line(text, "droop", format("%+.2f dB at %.0f Hz", d.worstDb(), d.worstHz())));
    line(text, "DC", FigureColumns.dc(note.dc()));
    line(text, "floor", format("%.1f dB", note.floorDb()));
  }

  /** The keys that a note holds, or those that it moves between. */
  private static String keys(Figures note) {
    DoubleSummaryStatistics range = pitches(note);
    if (range.getMax() > GLIDE * range.getMin()) {
      return Keys.name(Keys.nearest(range.getMin()))
          + "-"
          + Keys.name(Keys.nearest(range.getMax()));
    }
    List<Double> voices = note.voicesHz();
    boolean chord = voices.get(voices.size() - 1) > GLIDE * voices.get(0);
    return (chord ? voices : List.of(note.f0Hz()))
        .stream()
            .map(hz -> Keys.name(Keys.nearest(hz)))
            .distinct()
            .collect(Collectors.joining("+"));
  }

  private static DoubleSummaryStatistics pitches(Figures note) {
    return note.curve().stream().mapToDouble(Aliasing.Point::f0Hz).summaryStatistics();
  }

  private static String pitch(Figures note) {
    DoubleSummaryStatistics range = pitches(note);
    if (range.getMax() > GLIDE * range.getMin()) {
      return format("%.1f to %.1f Hz, %s", range.getMin(), range.getMax(), keys(note));
    }
    return format(
        "%.3f Hz, %s (MIDI %d, %+d cents)",
        note.f0Hz(), keys(note), Keys.nearest(note.f0Hz()), Math.round(Keys.cents(note.f0Hz())));
  }

  private static String atMost(Figures note) {
    String bound = FigureColumns.bound(note);
    return bound.isEmpty()
        ? ""
        : bound.equals("?") ? ", with no upper bound" : ", at most " + bound + " dB";
  }

  private static String worst(Figures note) {
    return note.curve().stream()
        .filter(point -> point.asrDb().isPresent())
        .max(Comparator.comparingDouble(point -> point.asrDb().getAsDouble()))
        .map(
            point ->
                format(
                    "%.1f dB, %.2f s into the note, at %.1f Hz",
                    point.asrDb().getAsDouble(), point.seconds(), point.f0Hz()))
        .orElse("");
  }

  private static void aliasing(StringBuilder text, Figures note) {
    line(
        text,
        "ASR",
        format("%.1f dB", note.asrDb())
            + (note.moves() ? " over the whole note" : "")
            + atMost(note));
    line(text, "  at its worst", note.moves() ? worst(note) : "");
    line(text, "  aliases", ifAny("%.1f dB", note.aliasDb(), "none found"));
    line(text, "  hum", ifAny("%.1f dB", note.humDb(), ""));
    line(text, "  jitter", ifAny("%.1f dB", note.jitterDb(), ""));
    line(text, "  stray lines", ifAny("%.1f dB", note.strayDb(), ""));
    line(text, "  noise", format("%.1f dB", note.noiseDb()));
    line(
        text,
        "worst line",
        format("%.1f dB at %.1f Hz", note.worstAliasDb(), note.worstAliasHz())
            + note.worstAliasHarmonic().map(k -> ", the alias of harmonic " + k).orElse(""));
    String heard =
        note.audibleAliasCount() == 0
            ? note.aliasDb().isPresent() ? "no" : "no alias was found"
            : format("yes, %d of %d aliases", note.audibleAliasCount(), note.aliasCount());
    String margin = ifAny("; the margin to the mask is %.1f dB", note.maskMarginDb(), "");
    line(text, "audible", heard + margin);
  }

  private static void aliasLines(StringBuilder text, String title, List<AliasLine> lines) {
    if (!lines.isEmpty()) {
      text.append(format("  %-21s%8s%10s%8s%11s\n", title, "harmonic", "Hz", "dB", "margin dB"));
    }
    for (AliasLine line : lines) {
      text.append(
          format(
              "%31d%10.1f%8.1f%11.1f\n", line.harmonic(), line.hz(), line.db(), line.marginDb()));
    }
  }

  private static void line(StringBuilder text, String label, String value) {
    if (!value.isEmpty()) {
      text.append(format("  %-15s%s\n", label, value));
    }
  }

  private static String part(MeasureRow row, Function<Part, String> words) {
    return row.part().map(words).orElse("");
  }

  private static String span(String pattern, Part part) {
    return format(pattern, part.fromSeconds(), part.toSeconds());
  }

  private static String played(MeasureRow row) {
    return row.askedHz().isPresent() ? Keys.name(Keys.nearest(row.askedHz().getAsDouble())) : "";
  }

  private static String gate(MeasureRow row) {
    if (!row.gated()) {
      return "";
    }
    return row.passed() ? "pass" : "FAIL";
  }
}
