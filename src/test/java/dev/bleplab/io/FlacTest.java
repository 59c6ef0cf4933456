package dev.bleplab.io;

import static dev.bleplab.io.TestFiles.BIG;
import static dev.bleplab.io.TestFiles.join;
import static dev.bleplab.io.TestFiles.open;
import static dev.bleplab.io.TestFiles.read;
import static dev.bleplab.io.TestFiles.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlacTest {
  /** The sample file as an encoder writes it to a pipe: with no MD5, and perhaps no length. */
  private static byte[] piped(long claimedFrames) throws IOException {
    byte[] file = TestFiles.flac();
    Arrays.fill(file, 12, 18, (byte) 0);
    Arrays.fill(file, 26, 42, (byte) 0);
    ByteBuffer.wrap(file).putInt(22, (int) claimedFrames);
    return file;
  }

  /** Where each frame starts: a sync code, then what the frames of the sample file share. */
  private static int[] frameStarts(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    return IntStream.range(42, file.length - 4)
        .filter(at -> (bytes.getInt(at) & 0xFFFF_0F0F) == 0xFFF8_0A0C)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 3000, 0xFFFF_FFFFL / 6, 0x7FFF_F000L / 6})
  void aStreamOfUnknownLengthReadsWholeAndWithoutAWarning(long claimed) throws IOException {
    byte[] tagged = join(TestFiles.id3(true), piped(claimed), text("TAG" + " ".repeat(125)));
    try (AudioFile audio = open(tagged)) {
      assertThat(audio.warnings()).isEmpty();
      assertThat(audio.read(2).samples()).isEqualTo(read(TestFiles.flac(), 2));
    }
  }

  @Test
  void aFlippedBitInAnyFrameIsRefused() throws IOException {
    for (byte[] file : List.of(piped(0), piped(3000), TestFiles.flac())) {
      int[] starts = frameStarts(file);
      assertThat(starts).hasSize(6);
      for (int bit = 8 * starts[0]; bit < 8 * file.length; bit += bit < 8 * starts[5] ? 211 : 29) {
        byte[] flipped = file.clone();
        flipped[bit / 8] ^= (byte) (1 << (bit % 8));
        assertThatIOException()
            .as("bit %d", bit)
            .isThrownBy(() -> open(flipped))
            .withMessageContaining("damaged");
      }
    }
  }

  @Test
  void aMissingFrameIsRefusedWithItsTime() throws IOException {
    byte[] file = piped(0);
    int[] starts = frameStarts(file);
    byte[] gap =
        join(Arrays.copyOf(file, starts[2]), Arrays.copyOfRange(file, starts[3], file.length));
    assertThatIOException().isThrownBy(() -> open(gap)).withMessageContaining("0.024 s is missing");
  }

  @Test
  void aWrongMd5AndASecondFileAreRefused() throws IOException {
    byte[] twice = join(TestFiles.flac(), TestFiles.flac());
    assertThatIOException().isThrownBy(() -> open(twice)).withMessageContaining("two FLAC files");
    byte[] file = TestFiles.flac();
    file[30] ^= 1;
    assertThatIOException().isThrownBy(() -> open(file)).withMessageContaining("checksum");
  }

  /** The reference encoder no longer writes these, so the frame is spelled out bit by bit. */
  @Test
  void decodesEscapedPartitions() throws IOException {
    byte[] header = join(BIG.ints(1, 0xFF, 0xF8, 0x6A, 0x08, 0, 7));
    String fixedOrder1 = "0 001001 0" + " 0000000001100100";
    String twoPartitions = "00 0001" + " 1111 00100 0111 1000 0001" + " 1111 00000";
    byte[] frame =
        join(header, BIG.ints(1, crc(header, 0x107)), bytesOf(fixedOrder1 + twoPartitions));
    long layout = (48_000L << 44) | (15L << 36) | 8;
    byte[] info = join(BIG.ints(2, 16, 16), new byte[6], BIG.ints(8, layout), new byte[16]);
    byte[] file =
        join(
            text("fLaC"),
            BIG.ints(4, 0x8000_0022L),
            info,
            frame,
            BIG.ints(2, crc(frame, 0x1_8005)));

    assertThat(Arrays.stream(read(file, 1)).map(sample -> sample * 32_768).toArray())
        .containsExactly(100, 107, 99, 100, 100, 100, 100, 100);
  }

  /** Two constant frames, of 16 and 20 samples, the second numbered 16 with no flag set. */
  @Test
  void oldFramesOfVariedSizeAreNumberedBySample() throws IOException {
    long layout = (48_000L << 44) | (15L << 36) | 36;
    byte[] info = join(BIG.ints(2, 16, 20), new byte[6], BIG.ints(8, layout), new byte[16]);
    byte[] start = join(text("fLaC"), BIG.ints(4, 0x8000_0022L), info, constantFrame(0, 16));

    assertThat(read(join(start, constantFrame(16, 20)), 1)).hasSize(36).containsOnly(0.5);
    assertThatIOException()
        .isThrownBy(() -> open(join(start, constantFrame(32, 20))))
        .withMessageContaining("is missing");
  }

  private static byte[] constantFrame(int number, int size) {
    byte[] header = BIG.ints(1, 0xFF, 0xF8, 0x6A, 0x08, number, size - 1);
    byte[] frame = join(header, BIG.ints(1, crc(header, 0x107), 0, 0x40, 0));
    return join(frame, BIG.ints(2, crc(frame, 0x1_8005)));
  }

  private static byte[] bytesOf(String spacedBits) {
    String bits = spacedBits.replace(" ", "");
    return new BigInteger(bits + "0".repeat(-bits.length() & 7), 2).toByteArray();
  }

  /** The remainder of a long division of polynomials. */
  private static long crc(byte[] message, int polynomial) {
    BigInteger divisor = BigInteger.valueOf(polynomial);
    BigInteger rest = new BigInteger(1, message).shiftLeft(divisor.bitLength() - 1);
    while (rest.bitLength() >= divisor.bitLength()) {
      rest = rest.xor(divisor.shiftLeft(rest.bitLength() - divisor.bitLength()));
    }
    return rest.longValue();
  }
}
