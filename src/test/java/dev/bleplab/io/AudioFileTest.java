package dev.bleplab.io;

import static dev.bleplab.io.TestFiles.BIG;
import static dev.bleplab.io.TestFiles.LITTLE;
import static dev.bleplab.io.TestFiles.aiff;
import static dev.bleplab.io.TestFiles.join;
import static dev.bleplab.io.TestFiles.open;
import static dev.bleplab.io.TestFiles.read;
import static dev.bleplab.io.TestFiles.rf64;
import static dev.bleplab.io.TestFiles.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AudioFileTest {
  /** Three stereo frames that 8 bits hold exactly. */
  private static final double[] FRAMES = {0.5, -1, -0.25, 0.75, 0.0078125, -0.0078125};

  private static final byte[] FORMAT = LITTLE.format(1, 2, 2, 16);
  private static final byte[] SHORTS = LITTLE.integers(2, FRAMES);
  private static final byte[] DATA = LITTLE.chunk("data", SHORTS);
  private static final byte[] PIPED_WAVE64 =
      TestFiles.wave64(FORMAT, LITTLE.chunk("data", new byte[0]));

  private static byte[] wav(byte[] format, byte[] data) {
    return LITTLE.wav(format, LITTLE.chunk("data", data));
  }

  static Stream<Arguments> losslessForms() {
    byte[] odd = text("odd");
    return Stream.of(
        arguments(
            "8-bit", wav(LITTLE.format(1, 2, 1, 8), LITTLE.ints(1, 192, 0, 96, 224, 129, 127))),
        arguments("16-bit", wav(FORMAT, SHORTS)),
        arguments("20-bit", wav(LITTLE.format(1, 2, 3, 20), LITTLE.integers(3, FRAMES))),
        arguments("24-bit", wav(LITTLE.format(1, 2, 3, 24), LITTLE.integers(3, FRAMES))),
        arguments("32-bit", wav(LITTLE.format(1, 2, 4, 32), LITTLE.integers(4, FRAMES))),
        arguments("40-bit", wav(LITTLE.format(1, 2, 5, 40), LITTLE.integers(5, FRAMES))),
        arguments("48 in 8 bytes", wav(LITTLE.extensible(1, 2, 8, 48), LITTLE.integers(8, FRAMES))),
        arguments("64-bit", wav(LITTLE.format(1, 2, 8, 64), LITTLE.integers(8, FRAMES))),
        arguments("Wave64", TestFiles.wave64(FORMAT, LITTLE.chunk("junk", new byte[2]), DATA)),
        arguments("Wave64 from a pipe", join(PIPED_WAVE64, PIPED_WAVE64, SHORTS, PIPED_WAVE64)),
        arguments("Wave64 from a pipe, cut", join(PIPED_WAVE64, PIPED_WAVE64, SHORTS)),
        arguments("tagged", join(TestFiles.id3(false), wav(FORMAT, SHORTS), text("TAG"))),
        arguments("tag with a footer", join(TestFiles.id3(true), wav(FORMAT, SHORTS))),
        arguments(
            "two tags and padding",
            join(
                TestFiles.id3(true),
                TestFiles.id3(false),
                new byte[99],
                aiff("sowt", 2, 16, SHORTS))),
        arguments("AIFF of unknown length", join(aiff("sowt", 2, 16, new byte[0]), SHORTS)),
        arguments("AIFF 56-bit", aiff("", 2, 56, BIG.integers(7, FRAMES))),
        arguments("float", wav(LITTLE.format(3, 2, 4, 32), LITTLE.floats(4, FRAMES))),
        arguments("double", wav(LITTLE.format(3, 2, 8, 64), LITTLE.floats(8, FRAMES))),
        arguments(
            "extensible float", wav(LITTLE.extensible(3, 2, 4, 32), LITTLE.floats(4, FRAMES))),
        arguments("24 in 4 bytes", wav(LITTLE.extensible(1, 2, 4, 24), LITTLE.integers(4, FRAMES))),
        arguments(
            "RIFX", BIG.wav(BIG.format(1, 2, 3, 24), BIG.chunk("data", BIG.integers(3, FRAMES)))),
        arguments(
            "RIFX float",
            BIG.wav(BIG.extensible(3, 2, 4, 32), BIG.chunk("data", BIG.floats(4, FRAMES)))),
        arguments("RF64", join(rf64(SHORTS.length, FORMAT, SHORTS), LITTLE.chunk("LIST", odd))),
        arguments("odd chunk", LITTLE.wav(LITTLE.chunk("bext", odd), FORMAT, DATA)),
        arguments("no pad byte", LITTLE.wav(LITTLE.claiming("bext", 3, odd), FORMAT, DATA)),
        arguments("chunks after the data", LITTLE.wav(DATA, FORMAT, LITTLE.chunk("LIST", odd))),
        arguments("size 0", LITTLE.wav(FORMAT, LITTLE.claiming("data", 0, SHORTS))),
        arguments("size 2^32 - 1", LITTLE.wav(FORMAT, LITTLE.claiming("data", -1, SHORTS))),
        arguments("AIFF 8-bit", aiff("", 2, 8, BIG.integers(1, FRAMES))),
        arguments("AIFF 24-bit", aiff("", 2, 24, BIG.integers(3, FRAMES))),
        arguments("AIFF-C little-endian", aiff("sowt", 2, 16, SHORTS)),
        arguments("AIFF-C double", aiff("fl64", 2, 64, BIG.floats(8, FRAMES))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("losslessForms")
  void everyFormGivesTheSameSamples(String name, byte[] file) throws IOException {
    try (AudioFile audio = open(file)) {
      assertThat(audio.rate()).isEqualTo(48_000);
      assertThat(audio.warnings()).isEmpty();
      assertThat(audio.read(1).samples()).containsExactly(FRAMES[0], FRAMES[2], FRAMES[4]);
      assertThat(audio.read(2).samples()).containsExactly(FRAMES[1], FRAMES[3], FRAMES[5]);
    }
  }

  @Test
  void reads24BitsAtTheBottomOfTheirSlots() throws IOException {
    byte[] file = wav(LITTLE.format(1, 1, 4, 24), LITTLE.ints(4, -97, 0xFF_FF9F, 0x7F_FFFF));
    assertThat(read(file, 1)).containsExactly(-97 * 0x1p-23, -97 * 0x1p-23, 1 - 0x1p-23);
  }

  @Test
  void decodesFlacExactlyEvenBehindATag() throws IOException {
    byte[] tagged =
        join(text("ID3"), BIG.ints(1, 4, 0, 0, 0, 0, 1, 2), new byte[130], TestFiles.flac());
    assertThat(read(TestFiles.flac(), 1))
        .containsExactly(
            IntStream.range(0, 3000).mapToDouble(i -> TestFiles.flacSample(1, i)).toArray());
    assertThat(read(tagged, 2)[7]).isEqualTo(TestFiles.flacSample(2, 7));
  }

  @Test
  void keepsAsManyBitsOfAWideIntegerAsADoubleHolds() throws IOException {
    byte[] file = wav(LITTLE.format(1, 1, 6, 48), LITTLE.ints(6, 1, -1, (1L << 47) - 1));
    assertThat(read(file, 1)).containsExactly(0x1p-47, -0x1p-47, 1 - 0x1p-47);
  }

  @Test
  void readsAPartOfAChannel() throws IOException {
    try (AudioFile audio = open(wav(FORMAT, SHORTS))) {
      assertThat(audio.read(2, 1, 2).samples()).containsExactly(FRAMES[3], FRAMES[5]);
      assertThatIndexOutOfBoundsException().isThrownBy(() -> audio.read(2, 2, 2));
    }
  }

  @Test
  void soundPastTheLengthInTheHeaderIsNotLostInSilence() throws IOException {
    byte[] second = new byte[4 * 48_000];
    for (byte[] file : List.of(wav(FORMAT, SHORTS), aiff("sowt", 2, 16, SHORTS))) {
      try (AudioFile audio = open(join(file, second))) {
        assertThat(audio.warnings()).singleElement().asString().contains("1.000 s more");
      }
    }
  }

  static Stream<byte[]> truncated() throws IOException {
    byte[] aiff = aiff("sowt", 2, 16, SHORTS);
    return Stream.of(
        LITTLE.wav(FORMAT, LITTLE.claiming("data", 3_000_000_000L, SHORTS)),
        rf64(Long.MAX_VALUE, FORMAT, SHORTS),
        Arrays.copyOf(aiff, aiff.length - 3),
        Arrays.copyOf(TestFiles.flac(), TestFiles.flac().length / 2));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("truncated")
  void aFileThatClaimsMoreThanItHoldsGivesWhatItHasAndSaysSo(byte[] file) throws IOException {
    try (AudioFile audio = open(file)) {
      assertThat(audio.warnings()).singleElement().asString().contains("truncated");
      assertThat(audio.read(1).length()).isBetween(2, 1500);
    }
  }

  static Stream<Arguments> refusals() throws IOException {
    byte[] flac = TestFiles.flac();
    flac[flac.length / 2] ^= 1;
    return Stream.of(
        arguments("empty", new byte[0]),
        arguments("not an audio file", text("Dear reader,\nthis is prose.\n")),
        arguments("not an audio file", BIG.ints(4, 0x8950_4E47L, 1, 2)),
        arguments("MP3 is lossy", BIG.ints(4, 0xFFFB_9064L, 0)),
        arguments("MP3 is lossy", join(text("ID3"), BIG.ints(1, 3, 0, 0, 0, 0, 0, 0, 0xFF, 0xFB))),
        arguments("Vorbis is lossy", join(text("OggS"), new byte[24], text("vorbis"))),
        arguments("Opus is lossy", join(text("OggS"), new byte[24], text("OpusHead"))),
        arguments("mu-law is lossy", wav(LITTLE.format(7, 1, 1, 8), SHORTS)),
        arguments("A-law is lossy", aiff("alaw", 1, 16, SHORTS)),
        arguments("truncated", Arrays.copyOf(wav(FORMAT, SHORTS), 30)),
        arguments("no 'data' chunk", LITTLE.wav(FORMAT)),
        arguments("0 channels", wav(LITTLE.format(1, 0, 2, 16), SHORTS)),
        arguments(
            "sample 1 is NaN", wav(LITTLE.format(3, 1, 4, 32), LITTLE.floats(4, 0, Double.NaN))),
        arguments("FLAC file is damaged", flac));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void namesTheFileAndWhyItCannotBeRead(String cause, byte[] file) {
    assertThatIOException()
        .isThrownBy(() -> read(file, 1))
        .withMessageStartingWith("test: ")
        .withMessageContaining(cause);
  }
}
