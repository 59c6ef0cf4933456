package dev.bleplab.io.internal.audio;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.error.MissingValueException;
import dev.bleplab.io.internal.text.NumberTable;
import dev.bleplab.io.internal.text.TextLines;
import dev.bleplab.measure.notice.Notice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Reads samples in text: a column to a channel, or one list that runs along the lines. Columns of
 * times or indices are left out.
 */
public final class TextReader {
  private static final Encoding DOUBLES =
      new Encoding(Encoding.Kind.FLOAT, 8, 64, ByteOrder.BIG_ENDIAN);
  private static final int FEWEST_ROWS_WITH_TIMES = 9;
  private static final double LOUDEST_FLOAT = 16;

  /** A heuristic: a table that is this much wider than tall may have a channel in each row. */
  private static final int WIDE = 100;

  private TextReader() {}

  /** Copies the numbers to a temporary file, and finds which of them are sound. */
  public static Pcm read(Bytes text, OptionalDouble rate) throws IOException {
    if (!TextLines.isText(text.stream())) {
      throw Formats.refusal(text);
    }
    Bytes values = text.scratch();
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    NumberTable.Sink sink =
        (index, value) -> {
          buffer.position((int) (Double.BYTES * index % buffer.capacity())).putDouble(value);
          if (!buffer.hasRemaining()) {
            values.write(buffer, Double.BYTES * (index + 1) - buffer.capacity());
          }
        };
    NumberTable table =
        NumberTable.read(() -> TextLines.decode(text.stream()), sink)
            .orElseThrow(Formats::notAudio);
    values.write(buffer, Double.BYTES * table.count() - buffer.position());
    if (rate.isEmpty()) {
      throw new MissingValueException("samples in text do not say their rate: give it");
    }
    return interpret(table, values, rate.getAsDouble());
  }

  private static Pcm interpret(NumberTable table, Bytes values, double rate) throws IOException {
    long size = Double.BYTES * table.count();
    int width = table.width() == table.count() ? 1 : table.width();
    long rows = (table.count() + width - 1) / width;
    if (width > Math.min(Pcm.MOST_CHANNELS, WIDE * rows)) {
      throw new IOException(
          "it has " + rows + " rows of " + width + " values: save each signal as a column");
    }
    Pcm grid = Pcm.of("text", values, size, width, rate, DOUBLES);
    List<ColumnStats> columns = ColumnStats.of(grid);
    // Two channels that are half a sample apart also read as one list, so two columns count as a
    // list only if the lines end in commas.
    boolean isWrapped =
        !table.isLabelled()
            && width >= (table.hasTrailingCommas() ? 2 : 3)
            && columns.stream().allMatch(ColumnStats::isSmootherAlongRows);
    if (!isWrapped && table.shortLastRow().isPresent()) {
      throw new IOException(table.shortLastRow().get());
    }
    if (isWrapped || table.count() % width != 0) {
      Pcm list = Pcm.of("text, " + width + " samples to a line", values, size, 1, rate, DOUBLES);
      return list.with(list.channels(), DOUBLES, scale(columns));
    }
    return withoutTimes(table, grid, columns);
  }

  private static Pcm withoutTimes(NumberTable table, Pcm grid, List<ColumnStats> columns) {
    int width = grid.width();
    boolean mayHaveTimes = grid.frames() >= FEWEST_ROWS_WITH_TIMES;
    List<Integer> signals = new ArrayList<>(grid.channels());
    // One column is sound, even if all of them count up.
    for (int i = 0; i < width && signals.size() > 1 && mayHaveTimes; i++) {
      if (columns.get(i).isMonotonic() && (i == 0 || columns.get(i).isEvenlySpaced())) {
        signals.remove(Integer.valueOf(i));
      }
    }
    List<ColumnStats> sound = signals.stream().map(columns::get).toList();
    List<Notice> warnings =
        new ArrayList<>(signals.size() == width ? untimed(table, width) : List.of());
    columns.stream()
        .filter(it -> !sound.contains(it))
        .forEach(times -> warnings.addAll(times.asTimes(grid.rate())));
    warnings.addAll(scale(sound));
    return grid.with(signals, DOUBLES, warnings);
  }

  /** Where there are no times, only the text itself can show that a sample is out of place. */
  private static List<Notice> untimed(NumberTable table, int channels) {
    List<Notice> warnings = new ArrayList<>();
    if (table.emptyLine() > 0) {
      String words = "line %d is empty: if a sample is missing there, the figures are wrong";
      warnings.add(Pcm.loss(words, table.emptyLine()));
    }
    if (channels > 1 && table.hasTrailingCommas() && !table.isLabelled()) {
      String words =
          "its lines end in commas, but it was read as %1$d channels, from column 1 of %1$d on:"
              + " if it is one signal, put one sample on each line";
      warnings.add(Pcm.loss(words, channels));
    }
    return warnings;
  }

  private static List<Notice> scale(List<ColumnStats> sound) {
    double peak = sound.stream().mapToDouble(ColumnStats::peak).max().orElseThrow();
    String words =
        "the samples reach %.6g, and full scale is taken to be 1: that leaves the ASR as it is,"
            + " but not DC or audibility";
    return peak > LOUDEST_FLOAT
        ? List.of(new Notice(Notice.Kind.FILE, Numbers.format(words, peak)))
        : List.of();
  }
}
