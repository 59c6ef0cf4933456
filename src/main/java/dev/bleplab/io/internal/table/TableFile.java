package dev.bleplab.io.internal.table;

import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Heap;
import dev.bleplab.io.internal.audio.Bytes;
import dev.bleplab.io.internal.audio.Formats;
import dev.bleplab.io.internal.audio.Pcm;
import dev.bleplab.io.internal.text.TextLines;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedReader;

/** Reads a file that holds a pulse table, as text or as audio. */
public final class TableFile {
  /** The size of the largest file that is read. */
  public static final int MAX_BYTES = 64 << 20;

  /** Text that is searched and split as one string takes this many times its size in memory. */
  private static final int COST_OF_A_STRING = 16;

  private TableFile() {}

  /** Returns the text if {@code wanted} accepts it. Too long a text is judged by its start. */
  public static Optional<String> textIf(Bytes file, Predicate<String> wanted) throws IOException {
    if (file.size() > MAX_BYTES) {
      throw new IOException("it is past the limit of " + (MAX_BYTES >> 20) + " MB for a pulse");
    }
    int limit = (int) Math.min(MAX_BYTES, Heap.bytes() / COST_OF_A_STRING);
    Optional<String> text =
        TextLines.isText(file.stream())
            ? Optional.of(
                    IOUtils.toString(new BoundedReader(TextLines.decode(file.stream()), limit)))
                .filter(wanted)
            : Optional.empty();
    if (text.isPresent() && file.size() > limit) {
      throw new IOException(
          "an exported pulse may have "
              + (limit >> 20)
              + " MB in this heap: give Java a larger one");
    }
    return text;
  }

  /** Returns the table's values in time order. */
  static OversampledCurve curve(Bytes file, Hints hints) throws IOException {
    if (!TextLines.isText(file.stream())) {
      return audio(file, hints);
    }
    return Layout.curve(NumberGrid.read(() -> TextLines.decode(file.stream())), hints);
  }

  private static OversampledCurve audio(Bytes file, Hints hints) throws IOException {
    String unknown =
        "it is neither text nor WAV: save the table as CSV (numpy.savetxt, writematrix)";
    Pcm audio =
        Formats.read(
            file,
            bytes -> {
              throw new IOException(unknown);
            });
    int channels = audio.channels().size();
    if (!audio.notices().isEmpty()) {
      throw new IOException(audio.notices().get(0).text());
    }
    if (hints.column().orElse(channels > 1 ? Integer.MAX_VALUE : 1) > channels) {
      throw new IOException(
          "it has " + Text.count(channels, "channel") + ": pick one with column=N");
    }
    double[] values = audio.read(hints.column().orElse(1), 0, NumberGrid.counted(audio.frames()));
    return OversampledCurve.untimed(values, audio.format());
  }
}
