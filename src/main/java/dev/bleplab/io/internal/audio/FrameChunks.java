package dev.bleplab.io.internal.audio;

import dev.bleplab.io.error.MissingValueException;
import dev.bleplab.io.internal.audio.Chunks.Chunk;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The chunk in which a wavetable's WAV file states its frame size. */
public final class FrameChunks {
  /** The start of a 'clm ' chunk, as in {@code <!>2048 01000000 wavetable}. */
  private static final Pattern SIZE = Pattern.compile("<!>(\\d{1,9})");

  private FrameChunks() {}

  /** Returns the points in a frame, if a file says. A pipe cannot be asked. */
  public static Optional<Integer> frameSize(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (Bytes bytes = Bytes.open(file, 0)) {
      Chunks chunks = new Chunks(bytes, ByteOrder.LITTLE_ENDIAN, false);
      Optional<Chunk> chunk =
          bytes.text(0, 4).equals("RIFF") ? chunks.find("clm ") : Optional.empty();
      if (chunk.isEmpty()) {
        return Optional.empty();
      }
      Matcher size =
          SIZE.matcher(bytes.text(chunk.get().start(), (int) Math.min(12, chunk.get().size())));
      if (!size.lookingAt()) {
        throw new MissingValueException(
            file + ": its 'clm' chunk states no frame size; give the frame size");
      }
      return Optional.of(Integer.valueOf(size.group(1)));
    }
  }
}
