package dev.bleplab.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.OptionalDouble;

/** Audio files put together byte by byte, so that the readers' tests owe nothing to our writer. */
record TestFiles(ByteOrder order) {
  static final TestFiles LITTLE = new TestFiles(LITTLE_ENDIAN);
  static final TestFiles BIG = new TestFiles(BIG_ENDIAN);

  static AudioFile open(byte[] file) throws IOException {
    return AudioFile.open("test", new ByteArrayInputStream(file), OptionalDouble.of(48_000));
  }

  static double[] read(byte[] file, int channel) throws IOException {
    try (AudioFile audio = open(file)) {
      return audio.read(channel).samples();
    }
  }

  /** 3000 frames of {@link #flacSample} at 48 kHz, in 24-bit stereo, from {@code flac -b 576}. */
  static byte[] flac() throws IOException {
    try (InputStream in = Objects.requireNonNull(TestFiles.class.getResourceAsStream("saw.flac"))) {
      return in.readAllBytes();
    }
  }

  static double flacSample(int channel, int index) {
    return ((index * 1237 % 48_000) * 300 - 7_200_000) / (channel == 1 ? 0x1p23 : -0x1p24);
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
    return out.toByteArray();
  }

  static byte[] text(String text) {
    return text.getBytes(ISO_8859_1);
  }

  byte[] ints(int size, long... values) {
    byte[] bytes = new byte[size * values.length];
    for (int i = 0; i < bytes.length; i++) {
      int place = order == BIG_ENDIAN ? size - 1 - i % size : i % size;
      bytes[i] = (byte) (values[i / size] >> (8 * place));
    }
    return bytes;
  }

  /** Integers at the top of their slots. */
  byte[] integers(int size, double... samples) {
    return ints(
        size,
        Arrays.stream(samples).mapToLong(x -> Math.round(Math.scalb(x, 8 * size - 1))).toArray());
  }

  byte[] floats(int size, double... samples) {
    ByteBuffer bytes = ByteBuffer.allocate(size * samples.length).order(order);
    for (double sample : samples) {
      if (size == 4) {
        bytes.putFloat((float) sample);
      } else {
        bytes.putDouble(sample);
      }
    }
    return bytes.array();
  }

  byte[] chunk(String name, byte[] content) {
    return join(claiming(name, content.length, content), new byte[content.length % 2]);
  }

  byte[] claiming(String name, long size, byte[] content) {
    return join(text(name), ints(4, size), content);
  }

  byte[] format(int tag, int channels, int slot, int bits) {
    return chunk("fmt ", fields(tag, channels, slot, bits));
  }

  byte[] extensible(int tag, int channels, int slot, int bits) {
    return chunk(
        "fmt ",
        join(
            fields(0xFFFE, channels, slot, 8 * slot),
            ints(2, 22, bits),
            ints(4, 0, tag),
            new byte[12]));
  }

  private byte[] fields(int tag, int channels, int slot, int bits) {
    long frame = (long) channels * slot;
    return join(ints(2, tag, channels), ints(4, 48_000, 48_000 * frame), ints(2, frame, bits));
  }

  byte[] wav(byte[]... chunks) {
    return chunk(order == BIG_ENDIAN ? "RIFX" : "RIFF", join(text("WAVE"), join(chunks)));
  }

  static byte[] rf64(long claimedBytes, byte[] format, byte[] data) {
    byte[] sizes = LITTLE.chunk("ds64", join(LITTLE.ints(8, 0, claimedBytes, 0), new byte[4]));
    return LITTLE.claiming(
        "RF64", -1, join(text("WAVE"), sizes, format, LITTLE.claiming("data", -1, data)));
  }

  /** Rewrites RIFF chunks with Wave64's long names and sizes. */
  static byte[] wave64(byte[]... chunks) {
    byte[] guid = HexFormat.of().parseHex("f3acd3118cd100c04f8edb8a");
    byte[] body = join(text("wave"), guid);
    for (byte[] chunk : chunks) {
      byte[] content = Arrays.copyOfRange(chunk, 8, chunk.length);
      byte[] size = LITTLE.ints(8, 24 + content.length);
      body =
          join(body, Arrays.copyOf(chunk, 4), guid, size, content, new byte[-content.length & 7]);
    }
    byte[] riff = HexFormat.of().parseHex("726966662e91cf11a5d628db04c10000");
    return join(riff, LITTLE.ints(8, 24 + body.length), body);
  }

  /** An ID3v2.4 tag of 130 bytes. */
  static byte[] id3(boolean withFooter) {
    byte[] fields = BIG.ints(1, 4, 0, withFooter ? 0x10 : 0, 0, 0, 1, 2);
    byte[] footer = withFooter ? join(text("3DI"), fields) : new byte[0];
    return join(text("ID3"), fields, text("x".repeat(130)), footer);
  }

  /** AIFF-C of this type, or plain AIFF if it is empty. */
  static byte[] aiff(String type, int channels, int bits, byte[] data) {
    byte[] rate = join(BIG.ints(2, 16_383 + 15, 48_000), new byte[6]);
    byte[] common =
        join(
            BIG.ints(2, channels),
            BIG.ints(4, data.length * 8L / bits / channels),
            BIG.ints(2, bits),
            rate,
            text(type));
    return BIG.chunk(
        "FORM",
        join(
            text(type.isEmpty() ? "AIFF" : "AIFC"),
            BIG.chunk("COMM", common),
            BIG.chunk("SSND", join(new byte[8], data))));
  }
}
