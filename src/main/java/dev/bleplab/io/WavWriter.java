package dev.bleplab.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bleplab.io.error.ClippingException;
import dev.bleplab.osc.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;

/**
 * Writes mono WAV in constant memory, as RF64 past 4 GiB. Samples that the format cannot hold are
 * refused with an {@link IllegalArgumentException}, never clipped: integers hold ±1, and no format
 * holds NaN or infinity.
 *
 * <pre>{@code
 * WavWriter.write(Path.of("saw.wav"), SampleFormat.F32, signal);
 * }</pre>
 */
public final class WavWriter {
  private static final int BLOCK = 4096;
  private static final long UNSIGNED_INT_MAX = 0xFFFF_FFFFL;
  private static final long MAX_FRAMES = 1L << 48;
  private static final int FRONT_CENTRE = 4;
  private static final String INTEGER_GUID = "0100000000001000800000aa00389b71";

  private WavWriter() {}

  /** Supplies the samples, in order. */
  @FunctionalInterface
  public interface Blocks {
    /** Puts the next {@code count} samples at the start of {@code block}. */
    void fill(double[] block, int count);
  }

  /**
   * Writes {@code frames} samples at {@code rate} Hz, asking {@code source} for a block at a time.
   * The file is written whole, or whatever was there before is left.
   */
  public static void write(Path file, SampleFormat format, int rate, long frames, Blocks source)
      throws IOException {

    AtomicFile.write(file, out -> write(out, format, rate, frames, source));
  }

  /** Writes a signal, whose rate must be a whole number of Hz. */
  public static void write(Path file, SampleFormat format, Signal signal) throws IOException {
    AtomicFile.write(file, out -> write(out, format, signal));
  }

  /** Writes a signal to a stream, which stays open. */
  public static void write(OutputStream out, SampleFormat format, Signal signal)
      throws IOException {
    int rate = (int) signal.rate();
    if (rate != signal.rate()) {
      throw new IllegalArgumentException(
          "a WAV file's rate is a whole number of Hz below 2^31, not " + signal.rate());
    }
    DoubleBuffer samples = DoubleBuffer.wrap(signal.samples());
    write(out, format, rate, signal.length(), (block, count) -> samples.get(block, 0, count));
  }

  /** Writes to a stream, which stays open. A refusal stops short of the first bad sample. */
  public static void write(
      OutputStream out, SampleFormat format, int rate, long frames, Blocks source)
      throws IOException {
    if (rate <= 0) {
      throw new IllegalArgumentException("the rate must be a positive number of Hz, not " + rate);
    }
    if (frames < 0 || frames > MAX_FRAMES) {
      throw new IllegalArgumentException("a file holds 0 to 2^48 samples, not " + frames);
    }
    out.write(header(format, rate, frames));
    double[] block = new double[BLOCK];
    ByteBuffer bytes = ByteBuffer.allocate(BLOCK * format.bytes).order(ByteOrder.LITTLE_ENDIAN);

    double peak = 0;
    for (long done = 0; done < frames; done += BLOCK) {
      int count = (int) Math.min(BLOCK, frames - done);
      source.fill(block, count);
      peak = Math.max(peak, peak(block, count, done));
      // Past the limit the source still runs to its end, so that the advice fits all of it.
      if (peak <= format.limit) {
        encode(block, count, format, bytes.clear());
        out.write(bytes.array(), 0, bytes.position());
      }
    }
    if (peak > format.limit) {
      throw new ClippingException(format.name().toLowerCase(Locale.ROOT), peak, format.limit);
    }
    if (frames * format.bytes % 2 == 1) {
      out.write(0);
    }
    out.flush();
  }

  private static double peak(double[] block, int count, long firstIndex) {
    double peak = 0;
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(block[i])) {
        throw new IllegalArgumentException("sample " + (firstIndex + i) + " is " + block[i]);
      }
      peak = Math.max(peak, Math.abs(block[i]));
    }
    return peak;
  }

  private static void encode(double[] block, int count, SampleFormat format, ByteBuffer bytes) {
    for (int i = 0; i < count; i++) {
      switch (format) {
        case F64 -> bytes.putDouble(block[i]);
        case F32 -> bytes.putFloat((float) block[i]);
        case S16 -> bytes.putShort((short) code(block[i], 1 << 15));
        case S24 -> {
          int code = code(block[i], 1 << 23);
          bytes.putShort((short) code).put((byte) (code >> 16));
        }
      }
    }
  }

  /** Two's complement has no code for +1, which takes the one just below. */
  private static int code(double sample, int fullScale) {
    return Math.min(fullScale - 1, (int) Math.rint(sample * fullScale));
  }

  static byte[] header(SampleFormat format, int rate, long frames) {
    byte[] fields = formatFields(format, rate);
    long dataBytes = frames * format.bytes;
    long riffBytes = 20 + fields.length + (format.floating ? 12 : 0) + dataBytes + dataBytes % 2;
    boolean rf64 = riffBytes >= UNSIGNED_INT_MAX;
    ByteBuffer out = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);
    chunk(out, rf64 ? "RF64" : "RIFF", riffBytes).put("WAVE".getBytes(US_ASCII));
    if (rf64) {
      chunk(out, "ds64", 28).putLong(riffBytes + 36).putLong(dataBytes).putLong(frames).putInt(0);
    }
    chunk(out, "fmt ", fields.length).put(fields);
    if (format.floating) {
      chunk(out, "fact", 4).putInt(rf64 ? -1 : (int) frames);
    }
    chunk(out, "data", rf64 ? UNSIGNED_INT_MAX : dataBytes);
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Integers of more than 16 bits call for the extensible form. */
  private static byte[] formatFields(SampleFormat format, int rate) {
    boolean extensible = !format.floating && format.bytes > 2;
    int plainTag = format.floating ? 3 : 1;
    short bits = (short) (8 * format.bytes);
    ByteBuffer out = ByteBuffer.allocate(40).order(ByteOrder.LITTLE_ENDIAN);
    out.putShort((short) (extensible ? 0xFFFE : plainTag))
        .putShort((short) 1)
        .putInt(rate)
        .putInt((int) Math.min(UNSIGNED_INT_MAX, (long) rate * format.bytes))
        .putShort((short) format.bytes)
        .putShort(bits);
    if (extensible) {
      out.putShort((short) 22)
          .putShort(bits)
          .putInt(FRONT_CENTRE)
          .put(HexFormat.of().parseHex(INTEGER_GUID));
    } else if (format.floating) {
      out.putShort((short) 0);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static ByteBuffer chunk(ByteBuffer out, String name, long size) {
    return out.put(name.getBytes(US_ASCII)).putInt((int) Math.min(size, UNSIGNED_INT_MAX));
  }
}
