package dev.bleplab.io.internal.audio;

import dev.bleplab.io.internal.audio.Encoding.Kind;
import dev.bleplab.io.internal.text.TextDecoder;
import dev.bleplab.io.internal.text.TextRows;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads columns of samples, one column to a channel. Columns of times or indices are left out. */
final class TextReader {
  private static final int LINES_TO_JUDGE = 2000;
  private static final int MOST_TITLE_LINES = 200;
  private static final Encoding DOUBLES = new Encoding(Kind.FLOAT, 8, 64, ByteOrder.BIG_ENDIAN);

  private final Bytes scratch;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
  private final List<String> warnings = new ArrayList<>();
  private final BitSet times = new BitSet();
  private final BitSet fallen;
  private TextRows rows;
  private int columns;
  private double[] previous = {};
  private long frames;
  private double peak;
  private double firstTime;
  private double lastTime;

  private TextReader(Bytes scratch, BitSet fallen) {
    this.scratch = scratch;
    this.fallen = fallen;
  }

  static Pcm read(Bytes bytes, OptionalDouble rate, Formats.Scratch scratch) throws IOException {
    var fallen = new BitSet();
    Pcm pcm = new TextReader(scratch.make(), fallen).read(bytes, rate);
    // A low saw rises for as many lines as the layout is judged on, and passes for a time.
    return fallen.isEmpty() ? pcm : new TextReader(scratch.make(), fallen).read(bytes, rate);
  }

  private Pcm read(Bytes bytes, OptionalDouble rate) throws IOException {
    BufferedReader text = TextDecoder.reader(bytes.stream(0));
    List<String> head = new ArrayList<>();
    String line = text.readLine();
    for (; line != null && head.size() < LINES_TO_JUDGE; line = text.readLine()) {
      head.add(line);
    }
    rows = TextRows.judge(head);
    int first = findLayout(head);
    if (rate.isEmpty()) {
      throw new MissingRateException();
    }
    for (int i = first; i < head.size(); i++) {
      take(head.get(i), i + 1);
    }
    for (long number = head.size() + 1L; line != null; line = text.readLine()) {
      take(line, number++);
    }
    scratch.append(buffer);
    // One long row is how a row vector is saved.
    int channels = frames == 1 ? 1 : columns - times.cardinality();
    Pcm.checkShape(channels, rate.getAsDouble());
    checkScales(rate.getAsDouble());
    return new Pcm(
        "text",
        scratch,
        0,
        frames == 1 ? columns : frames,
        channels,
        rate.getAsDouble(),
        DOUBLES,
        warnings,
        IntStream.range(0, frames == 1 ? 1 : columns)
            .mapToObj(i -> new Column(i + 1, times.get(i) ? Column.Role.TIME : Column.Role.SIGNAL))
            .toList());
  }

  /** Returns the index of the first line of samples. */
  private int findLayout(List<String> head) throws IOException {
    List<double[]> table = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    for (int i = 0; i < head.size() && (i < MOST_TITLE_LINES || !table.isEmpty()); i++) {
      List<String> cells = rows.cells(head.get(i));
      if (!cells.isEmpty() && cells.stream().allMatch(TextRows::isValue)) {
        table.add(cells.stream().mapToDouble(TextRows::number).toArray());
        lines.add(i);
      }
    }
    if (table.isEmpty()) {
      throw Formats.notAudio();
    }
    // pandas heads its columns with numbers, and its index with nothing.
    int skip = table.size() > 2 && table.get(0).length == table.get(1).length - 1 ? 1 : 0;
    columns = table.get(skip).length;
    List<double[]> full = table.stream().skip(skip).filter(row -> row.length == columns).toList();
    for (int column = 0; column < columns && full.size() > 8; column++) {
      times.set(column, !fallen.get(column) && rises(full, column));
    }
    if (times.cardinality() == columns) {
      times.clear(columns - 1);
    }
    previous = new double[columns];
    return lines.get(skip);
  }

  /** A column that never falls is an index or a time: no tone does that. */
  private static boolean rises(List<double[]> table, int column) {
    for (int i = 1; i < table.size(); i++) {
      if (table.get(i)[column] < table.get(i - 1)[column]) {
        return false;
      }
    }
    return table.get(table.size() - 1)[column] > table.get(0)[column];
  }

  private void take(String line, long number) throws IOException {
    List<String> cells = rows.cells(line);
    if (cells.isEmpty()) {
      return;
    }
    for (int column = 0; column < cells.size(); column++) {
      double value = TextRows.number(cells.get(column));
      if (Double.isNaN(value)) {
        String cell = cells.get(column);
        throw new IOException(
            "line "
                + number
                + ": '"
                + cell.substring(0, Math.min(40, cell.length()))
                + "' is not a number");
      }
      if (times.get(column)) {
        noteTime(column, value);
      } else {
        put(value);
      }
    }
    if (cells.size() != columns) {
      throw new IOException(
          "line " + number + " has " + cells.size() + " columns, and the first row has " + columns);
    }
    frames++;
  }

  private void noteTime(int column, double value) {
    if (frames > 0 && value < previous[column]) {
      fallen.set(column);
    }
    previous[column] = value;
    firstTime = frames == 0 ? value : firstTime;
    lastTime = value;
  }

  private void put(double sample) throws IOException {
    peak = Math.max(peak, Math.abs(sample));
    if (!buffer.putDouble(sample).hasRemaining()) {
      scratch.append(buffer);
    }
  }

  private void checkScales(double rate) {
    if (peak > 16) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the samples reach %.6g, and full scale is taken to be 1: that leaves the ASR as it"
                  + " is, but not DC or audibility",
              peak));
    }
    if (times.isEmpty()) {
      return;
    }
    double perUnit = (frames - 1) / (lastTime - firstTime);
    // The column may count samples, seconds, milliseconds or microseconds.
    if (Arrays.stream(new double[] {1, rate, rate / 1e3, rate / 1e6})
        .noneMatch(expected -> Math.abs(perUnit / expected - 1) < 0.002)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the column of times has %.6g rows to the unit, which does not fit the rate given",
              perUnit));
    }
  }
}
