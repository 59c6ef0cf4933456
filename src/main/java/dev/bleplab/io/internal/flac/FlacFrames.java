package dev.bleplab.io.internal.flac;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Decodes the frames of a FLAC stream (RFC 9639), and checks every one. */
public final class FlacFrames {

  private static final int SYNC = 0x7FFC;
  private static final int LEFT_SIDE = 8;
  private static final int SIDE_RIGHT = 9;
  private static final int MID_SIDE = 10;
  private static final String INVALID = "cannot be decoded";

  /** By their codes in a frame's header. Code 0 refers to the stream's header. */
  private static final int[] RATES = {
    0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000
  };

  private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};

  /** Each extrapolates a polynomial through the samples before, which are listed latest first. */
  private static final long[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

  /** A frame breaks the format or fails a checksum. */
  public static final class BadFrame extends IOException {
    private static final long serialVersionUID = 1;

    BadFrame(String fault) {
      super(fault);
    }
  }

  private final FlacBits bits;
  private final int rate;
  private final int depth;
  private final long[][] samples;
  private final boolean blocksVary;
  private long nextFrame = -1;
  private long nextSample = -1;
  private int size;

  /** Starts at a frame, with what the stream's header says of them all. */
  public FlacFrames(InputStream in, int rate, int channels, int depth, boolean blocksVary)
      throws IOException {
    this.blocksVary = blocksVary;
    bits = new FlacBits(in);
    this.rate = rate;
    this.depth = depth;
    samples = new long[channels][0];
  }

  /** Returns how many bytes have been decoded. */
  public long position() {
    return bits.position();
  }

  /** Returns how many samples of each channel the latest frame holds. */
  public int size() {
    return size;
  }

  /** Returns the latest frame as little-endian samples, which end at the buffer's position. */
  public ByteBuffer interleaved(int sampleBytes) {
    ByteBuffer buffer = ByteBuffer.allocate(size * samples.length * sampleBytes + Integer.BYTES);
    buffer.order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < size; i++) {
      for (long[] channel : samples) {
        // The next sample overwrites the bytes that this one does not need.
        buffer.putInt((int) channel[i]).position(buffer.position() - Integer.BYTES + sampleBytes);
      }
    }
    return buffer;
  }

  /** Decodes the next frame. It throws an {@code EOFException} if the file ends first. */
  public void next() throws IOException {
    int stereo = header();
    if (size > samples[0].length) {
      Arrays.setAll(samples, channel -> new long[size]);
    }
    for (int channel = 0; channel < samples.length; channel++) {
      boolean isSide = stereo >= LEFT_SIDE && channel == (stereo == SIDE_RIGHT ? 0 : 1);
      subframe(samples[channel], isSide ? depth + 1 : depth);
    }
    require(bits.frameChecksumHolds(), "fails its checksum");
    for (int i = 0; stereo >= LEFT_SIDE && i < size; i++) {
      long first = samples[0][i];
      long second = samples[1][i];
      // The mid channel has lost its lowest bit, which is the side channel's.
      long left =
          switch (stereo) {
            case LEFT_SIDE -> first;
            case SIDE_RIGHT -> first + second;
            default -> first + ((second + 1) >> 1);
          };
      samples[0][i] = left;
      samples[1][i] = stereo == SIDE_RIGHT ? second : left - second;
    }
  }

  /** Returns the code for how the channels are stored. */
  private int header() throws IOException {
    bits.startFrame();
    require(bits.field(15) == SYNC, "does not start as a frame does");
    boolean countsSamples = bits.field(1) == 1;
    int sizeCode = bits.field(4);
    int rateCode = bits.field(4);
    int stereo = bits.field(4);
    int frameDepth = DEPTHS[bits.field(3)];
    bits.field(1);
    long number = number();
    size = blockSize(sizeCode);
    int frameRate = rate(rateCode);
    require(bits.headerChecksumHolds(), "fails its checksum");
    require(
        (stereo >= LEFT_SIDE ? 2 : stereo + 1) == samples.length
            && stereo <= MID_SIDE
            && (frameRate == 0 || frameRate == rate)
            && (frameDepth == 0 || frameDepth == depth),
        "disagrees with the file's header");
    // A stream that was cut out of a longer one may start at any number.
    // Before 2007, frames of varied size were numbered by sample with no flag to say so.
    require(
        nextFrame < 0
            || (!countsSamples && number == nextFrame)
            || ((countsSamples || blocksVary) && number == nextSample),
        "is missing");
    nextFrame = number + 1;
    nextSample = number + size;
    return stereo;
  }

  /** The number of the frame, or of its first sample, is coded as UTF-8 codes a character. */
  private long number() throws IOException {
    long length = 0;
    while (length < 8 && bits.field(1) == 1) {
      length++;
    }
    require(length != 1 && length < 8, "has no valid number");
    long number = bits.unsigned(7 - (int) length);
    for (int i = 1; i < length; i++) {
      number = (number << 6) | (bits.field(8) & 0x3F);
    }
    return number;
  }

  private int blockSize(int code) throws IOException {
    return switch (code) {
      case 0 -> throw new BadFrame("has no valid size");
      case 1 -> 192;
      case 2, 3, 4, 5 -> 144 << code;
      case 6 -> bits.field(8) + 1;
      case 7 -> bits.field(16) + 1;
      default -> 1 << code;
    };
  }

  private int rate(int code) throws IOException {
    return switch (code) {
      case 12 -> 1000 * bits.field(8);
      case 13 -> bits.field(16);
      case 14 -> 10 * bits.field(16);
      case 15 -> throw new BadFrame("has no valid rate");
      default -> RATES[code];
    };
  }

  private void subframe(long[] out, int fullWidth) throws IOException {
    int type = bits.field(7);
    long wasted = bits.field(1) == 1 ? bits.unary() + 1 : 0;
    require(wasted < fullWidth, INVALID);
    int width = fullWidth - (int) wasted;
    if (type == 0) {
      Arrays.fill(out, 0, size, bits.signed(width));
    } else if (type == 1) {
      verbatim(out, 0, size, width);
    } else if (type >= 8 && type <= 12) {
      verbatim(out, 0, type - 8, width);
      predict(out, FIXED_PREDICTORS[type - 8], 0);
    } else {
      require(type >= 32 && type < 64, INVALID);
      long[] coefficients = new long[type - 31];
      verbatim(out, 0, coefficients.length, width);
      int precision = bits.field(4) + 1;
      int shift = (int) bits.signed(5);
      require(precision < 16 && shift >= 0, INVALID);
      verbatim(coefficients, 0, coefficients.length, precision);
      predict(out, coefficients, shift);
    }
    for (int i = 0; wasted > 0 && i < size; i++) {
      out[i] <<= wasted;
    }
  }

  private void verbatim(long[] out, int from, int to, int width) throws IOException {
    require(to <= out.length, INVALID);
    for (int i = from; i < to; i++) {
      out[i] = bits.signed(width);
    }
  }

  private void predict(long[] out, long[] coefficients, int shift) throws IOException {
    residuals(out, coefficients.length);
    for (int i = coefficients.length; i < size; i++) {
      long sum = 0;
      for (int j = 0; j < coefficients.length; j++) {
        sum += coefficients[j] * out[i - 1 - j];
      }
      out[i] += sum >> shift;
    }
  }

  /** Each partition is Rice coded or, after the escape parameter, has a fixed width. */
  private void residuals(long[] out, int order) throws IOException {
    int parameterBits = 4 + bits.field(2);
    int partitions = 1 << bits.field(4);
    int length = size / partitions;
    require(parameterBits <= 5 && size % partitions == 0 && length >= order, INVALID);
    for (int from = order, to = length; to <= size; from = to, to += length) {
      int parameter = bits.field(parameterBits);
      if (parameter == (1 << parameterBits) - 1) {
        verbatim(out, from, to, bits.field(5));
        continue;
      }
      for (int i = from; i < to; i++) {
        long folded = (bits.unary() << parameter) | bits.unsigned(parameter);
        out[i] = (folded >>> 1) ^ -(folded & 1);
      }
    }
  }

  private static void require(boolean holds, String fault) throws BadFrame {
    if (!holds) {
      throw new BadFrame(fault);
    }
  }
}
