package dev.bleplab.io.internal.audio;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.error.MissingRateException;
import dev.bleplab.io.internal.audio.Encoding.Kind;
import dev.bleplab.io.internal.text.NumberTable;
import dev.bleplab.io.internal.text.TextLines;
import dev.bleplab.measure.notice.Notice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads samples in text: a column to a channel, or one list that runs along the lines. Columns of
 * times or indices are left out.
 */
final class TextReader {
  private static final Encoding DOUBLES = new Encoding(Kind.FLOAT, 8, 64, ByteOrder.BIG_ENDIAN);
  private static final int FEWEST_ROWS_WITH_TIMES = 9;
  private static final double LOUDEST_FLOAT = 16;

  private final NumberTable table;
  private final Doubles values;
  private final double rate;
  private final List<Notice> warnings = new ArrayList<>();

  private TextReader(NumberTable table, Doubles values, double rate) {
    this.table = table;
    this.values = values;
    this.rate = rate;
  }

  static Pcm read(Bytes bytes, OptionalDouble rate, Formats.Scratch scratch) throws IOException {
    Doubles values = new Doubles(scratch.make());
    NumberTable table =
        NumberTable.read(() -> TextLines.decode(bytes.stream(0)), values)
            .orElseThrow(Formats::notAudio);
    Pcm.checkShape(1, rate.orElseThrow(MissingRateException::new));
    return new TextReader(table, values, rate.getAsDouble()).interpret(scratch);
  }

  private Pcm interpret(Formats.Scratch scratch) throws IOException {
    int width = table.width();
    if (table.rows() == 1) {
      return list("text");
    }
    if (width > Pcm.MOST_CHANNELS) {
      throw new IOException(
          "it has " + table.rows() + " rows of " + width + " values: save each signal as a column");
    }
    Pcm grid = pcm("text", values, width);
    List<ColumnStats> columns = stats(grid);
    if (isWrapped(columns)) {
      return list("text, " + width + " samples to a line");
    }
    if (table.shortLastRow().isPresent()) {
      throw new IOException(table.shortLastRow().get());
    }
    int[] signals = signals(columns);
    warnOfRows(columns, signals);
    warnOfScale(Arrays.stream(signals).mapToDouble(i -> columns.get(i).peak()).max().orElseThrow());
    Doubles kept = signals.length == width ? values : keep(grid, signals, scratch.make());
    return pcm("text", kept, signals.length);
  }

  private Pcm list(String format) throws IOException {
    warnOfScale(stats(pcm(format, values, 1)).get(0).peak());
    return pcm(format, values, 1);
  }

  private Pcm pcm(String format, Doubles samples, int channels) throws IOException {
    Bytes bytes = samples.flush();
    long frames = bytes.size() / Double.BYTES / channels;
    return new Pcm(format, bytes, 0, frames, channels, rate, DOUBLES, List.copyOf(warnings));
  }

  private static List<ColumnStats> stats(Pcm grid) throws IOException {
    ByteBuffer first = grid.raw(0, 1);
    ByteBuffer last = grid.raw(grid.frames() - 1, 1);
    List<ColumnStats> columns = new ArrayList<>();
    while (first.hasRemaining()) {
      columns.add(new ColumnStats(first.getDouble(), last.getDouble(), grid.frames()));
    }
    double neighbour = 0;
    for (long done = 0; done < grid.frames(); done += grid.framesPerRead()) {
      for (ByteBuffer block = grid.block(done); block.hasRemaining(); ) {
        for (ColumnStats column : columns) {
          double value = block.getDouble();
          column.add(value, neighbour);
          neighbour = value;
        }
      }
    }
    return columns;
  }

  /**
   * Two channels that are half a sample apart also read as one list, so two columns count as a list
   * only if the lines end in commas.
   */
  private boolean isWrapped(List<ColumnStats> columns) {
    return !table.isLabelled()
        && table.width() >= (table.hasTrailingCommas() ? 2 : 3)
        && columns.stream().allMatch(ColumnStats::isSmootherAlongRows);
  }

  /** Returns the columns that are not times. There is always one. */
  private int[] signals(List<ColumnStats> columns) {
    int[] signals =
        IntStream.range(0, columns.size())
            .filter(
                i ->
                    table.rows() < FEWEST_ROWS_WITH_TIMES
                        || !columns.get(i).isMonotonic()
                        || !(i == 0 || columns.get(i).isEvenlySpaced()))
            .toArray();
    return signals.length > 0 ? signals : new int[] {columns.size() - 1};
  }

  private static Doubles keep(Pcm grid, int[] columns, Bytes scratch) throws IOException {
    Doubles kept = new Doubles(scratch);
    for (long done = 0; done < grid.frames(); done += grid.framesPerRead()) {
      ByteBuffer block = grid.block(done);
      for (int row = 0; row < block.limit(); row += grid.frameBytes()) {
        for (int column : columns) {
          kept.add(block.getDouble(row + column * Double.BYTES));
        }
      }
    }
    return kept;
  }

  /** A sample that is missing puts a click into a clean wave. */
  private void warnOfRows(List<ColumnStats> columns, int[] signals) {
    List<ColumnStats> timeColumns = new ArrayList<>(columns);
    Arrays.stream(signals).mapToObj(columns::get).forEach(timeColumns::remove);
    if (timeColumns.isEmpty() && table.firstEmptyLine().isPresent()) {
      warnings.add(
          Pcm.loss(
              "line %d is empty: if a sample is missing there, the figures are wrong",
              table.firstEmptyLine().getAsLong()));
    }
    if (timeColumns.isEmpty()
        && signals.length > 1
        && table.hasTrailingCommas()
        && !table.isLabelled()) {
      warnings.add(
          Pcm.loss(
              "its lines end in commas, but it was read as %1$d channels, from column 1 of %1$d on:"
                  + " if it is one signal, put one sample on each line",
              signals.length));
    }
    for (ColumnStats times : timeColumns.stream().filter(ColumnStats::hasGaps).limit(1).toList()) {
      warnings.add(
          Pcm.loss(
              "its times are not evenly spaced after %s: if samples are missing or uneven, the"
                  + " figures are wrong",
              Numbers.round(times.beforeGap(), 9)));
    }
    for (ColumnStats times : timeColumns) {
      double perUnit = 1 / times.meanStep();
      // The column may count samples, seconds, milliseconds or microseconds.
      if (DoubleStream.of(1, rate, rate / 1e3, rate / 1e6)
          .noneMatch(expected -> Math.abs(perUnit / expected - 1) < 0.002)) {
        remark(
            "the column of times has %.6g rows to the unit, which does not fit the rate given",
            perUnit);
      }
    }
  }

  private void warnOfScale(double peak) {
    if (peak > LOUDEST_FLOAT) {
      remark(
          "the samples reach %.6g, and full scale is taken to be 1: that leaves the ASR as it"
              + " is, but not DC or audibility",
          peak);
    }
  }

  /** Adds a warning that leaves every sample in its place. */
  private void remark(String format, double value) {
    warnings.add(new Notice(Notice.Kind.FILE, Numbers.format(format, value)));
  }

  /** Numbers on their way into a temporary file. */
  private static final class Doubles implements NumberTable.Sink {
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private final Bytes file;

    Doubles(Bytes file) {
      this.file = file;
    }

    @Override
    public void add(double value) throws IOException {
      if (!buffer.putDouble(value).hasRemaining()) {
        flush();
      }
    }

    @Override
    public void clear() throws IOException {
      buffer.clear();
      file.clear();
    }

    Bytes flush() throws IOException {
      file.append(buffer);
      return file;
    }
  }
}
