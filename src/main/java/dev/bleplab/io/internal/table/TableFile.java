package dev.bleplab.io.internal.table;

import dev.bleplab.io.internal.audio.AudioSource;
import dev.bleplab.io.internal.audio.Bytes;
import dev.bleplab.io.internal.audio.Headerless;
import dev.bleplab.io.internal.text.TextLines;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedReader;

/** A file that holds a pulse table, as text or as audio. */
public final class TableFile implements Closeable {
  private static final int MAX_MEGABYTES = 64;
  private static final int FEWEST_VALUES = 3;

  /** Text that is searched and split as one string takes this many times its size in memory. */
  private static final int COST_OF_A_STRING = 16;

  private final Bytes bytes;

  private TableFile(Bytes bytes) {
    this.bytes = bytes;
  }

  /** Opens a file or a named pipe that is within the limit of size. */
  public static TableFile open(Path file) throws IOException {
    Bytes bytes = Bytes.open(file, (MAX_MEGABYTES << 20) + 1);
    if (bytes.size() > MAX_MEGABYTES << 20) {
      bytes.close();
      throw new IOException("it is past the limit of " + MAX_MEGABYTES + " MB for a pulse");
    }
    return new TableFile(bytes);
  }

  /** Returns the text if {@code wanted} accepts it. Too long a text is judged by its start. */
  public Optional<String> textIf(Predicate<String> wanted) throws IOException {
    if (!isText()) {
      return Optional.empty();
    }
    long limit = Runtime.getRuntime().maxMemory() / COST_OF_A_STRING;
    String text =
        IOUtils.toString(
            new BoundedReader(
                TextLines.decode(bytes.stream(0)), (int) Math.min(limit, bytes.size())));
    if (!wanted.test(text)) {
      return Optional.empty();
    }
    if (bytes.size() > limit) {
      throw new IOException(
          "it is past the limit of "
              + (limit >> 20)
              + " MB for an exported pulse in this heap: give Java a larger one");
    }
    return Optional.of(text);
  }

  /** Returns the table's values in time order. */
  OversampledCurve curve(Hints hints) throws IOException {
    if (!isText()) {
      return audio(hints);
    }
    NumberGrid grid = NumberGrid.read(() -> TextLines.decode(bytes.stream(0)));
    requireEnough(grid.values().length);
    OversampledCurve curve = Layout.curve(grid, hints);
    requireEnough(curve.values().length);
    if (grid.emptyLine().isEmpty()) {
      return curve;
    }
    String layout = curve.layout() + " (line " + grid.emptyLine().getAsLong() + " is empty)";
    return new OversampledCurve(
        curve.values(), curve.order(), layout, curve.oversampling(), curve.origin());
  }

  private boolean isText() throws IOException {
    return TextLines.isText(bytes.stream(0));
  }

  private OversampledCurve audio(Hints hints) throws IOException {
    if (!bytes.text(0, 4).matches("(?s)RIF[FX]|riff|RF64|BW64|FORM|fLaC|ID3.")) {
      throw new IOException(
          "it is neither text nor WAV: save the table as CSV (numpy.savetxt, writematrix)");
    }
    Headerless noText = Headerless.text(OptionalDouble.empty());
    try (AudioSource audio = AudioSource.open("as audio", bytes.stream(0), noText)) {
      if (!audio.warnings().isEmpty()) {
        throw new IOException(audio.warnings().get(0));
      }
      if (audio.channels() > 1 && hints.column().isEmpty()) {
        throw new IOException("it has " + audio.channels() + " channels: pick one with column=N");
      }
      NumberGrid.requireCount(audio.frames());
      requireEnough(audio.frames());
      return OversampledCurve.untimed(audio.read(hints.column().orElse(1)), audio.format());
    }
  }

  private static void requireEnough(long values) throws IOException {
    if (values < FEWEST_VALUES) {
      throw new IOException("a table needs at least " + FEWEST_VALUES + " values");
    }
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
