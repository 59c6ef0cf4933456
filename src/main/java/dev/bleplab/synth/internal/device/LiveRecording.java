package dev.bleplab.synth.internal.device;

import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * A recording of unknown length that cannot be played again. It goes straight to disk as a streamed
 * WAV of doubles, which outlives a crash, and takes its name and format when it is closed.
 */
public final class LiveRecording implements AutoCloseable {
  private final byte[] encoded = new byte[Output.BLOCK * Double.BYTES];
  private final Path file;
  private final Path draft;
  private final SampleFormat format;
  private final int rate;
  private final Consumer<String> messages;
  private final OutputStream out;
  private final long headerBytes;
  private long frames;
  private double peak;

  public LiveRecording(Path file, SampleFormat format, int rate, Consumer<String> messages)
      throws IOException {
    // It may be an earlier take, which unlike a rendering cannot be made again.
    if (Files.exists(file) && (!Files.isRegularFile(file) || Files.size(file) > 0)) {
      throw new IOException(file + " already exists; record the keyboard to a new file");
    }
    this.file = file;
    this.format = format;
    this.rate = rate;
    this.messages = messages;
    draft = file.resolveSibling(file.getFileName() + ".unfinished.wav");
    if (Files.exists(draft)) {
      throw new IOException(draft + " holds an earlier take; move or delete it first");
    }
    Files.createDirectories(draft.toAbsolutePath().getParent());
    out = Files.newOutputStream(draft);
    WavWriter.write(out, SampleFormat.F64, rate, 0, (block, count) -> {});
    headerBytes = Files.size(draft);
  }

  private static ByteBuffer littleEndian(byte[] array) {
    return ByteBuffer.wrap(array).order(ByteOrder.LITTLE_ENDIAN);
  }

  public void append(double[] block, int count) throws IOException {
    ByteBuffer bytes = littleEndian(encoded);
    for (int i = 0; i < count; i++) {
      peak = Math.max(peak, Math.abs(block[i]));
      bytes.putDouble(block[i]);
    }
    out.write(encoded, 0, bytes.position());
    frames += count;
  }

  @Override
  public void close() throws IOException {
    out.close();
    boolean wouldClip = peak > 1 && (format == SampleFormat.S16 || format == SampleFormat.S24);
    if (wouldClip) {
      messages.accept("warning: the take would clip as integers, so it is saved as f32");
    }
    try (InputStream in = Files.newInputStream(draft)) {
      in.skipNBytes(headerBytes);
      SampleFormat saved = wouldClip ? SampleFormat.F32 : format;
      WavWriter.write(file, saved, rate, frames, (block, count) -> read(in, block, count));
    } catch (IOException | UncheckedIOException e) {
      throw new IOException(e.getMessage() + "; the take is kept in " + draft, e);
    }
    Files.delete(draft);
    messages.accept("saved " + file);
  }

  private static void read(InputStream in, double[] block, int count) {
    try {
      littleEndian(in.readNBytes(count * Double.BYTES)).asDoubleBuffer().get(block, 0, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
