package dev.bleplab.io;

import static dev.bleplab.io.TestFiles.BIG;
import static dev.bleplab.io.TestFiles.LITTLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.measure.MeterOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class MutatedFilesTest {
  private static final int[] AWKWARD = {0, 1, 0x7F, 0x80, 0xFF};

  private static List<byte[]> validFiles() throws IOException {
    double[] saw = IntStream.range(0, 1200).mapToDouble(i -> i * 0.0873 % 1 - 0.5).toArray();
    return List.of(
        LITTLE.wav(LITTLE.format(1, 1, 2, 16), LITTLE.chunk("data", LITTLE.integers(2, saw))),
        LITTLE.wav(LITTLE.extensible(1, 2, 4, 24), LITTLE.chunk("data", LITTLE.integers(4, saw))),
        BIG.wav(BIG.format(3, 1, 8, 64), BIG.chunk("data", BIG.floats(8, saw))),
        TestFiles.rf64(4800, LITTLE.format(3, 1, 4, 32), LITTLE.floats(4, saw)),
        TestFiles.aiff("", 1, 24, BIG.integers(3, saw)),
        TestFiles.aiff("fl32", 1, 32, BIG.floats(4, saw)),
        TestFiles.flac(),
        TestFiles.text(Arrays.toString(saw).replace(',', '\n')));
  }

  @Provide
  Arbitrary<byte[]> mutants() throws IOException {
    List<byte[]> files = validFiles();
    return Arbitraries.randomValue(
        random -> mutate(files.get(random.nextInt(files.size())), random));
  }

  private static byte[] mutate(byte[] valid, Random random) {
    byte[] file =
        Arrays.copyOf(
            valid, random.nextInt(5) == 0 ? 1 + random.nextInt(valid.length) : valid.length);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(random.nextInt(4) == 0 ? file.length : Math.min(100, file.length));
      int value = random.nextBoolean() ? AWKWARD[random.nextInt(AWKWARD.length)] : random.nextInt();
      Arrays.fill(file, at, Math.min(file.length, at + 1 + random.nextInt(4)), (byte) value);
    }
    return file;
  }

  @Property(seed = "11", tries = 500)
  void aDamagedFileGivesFiguresOrOneClearLine(@ForAll("mutants") byte[] file) {
    List<MeasuredNote> notes = new ArrayList<>();
    try (AudioFile audio = TestFiles.open(file)) {
      audio.measureAll(MeterOptions.defaults(), notes::add, share -> {});
      assertThat(notes)
          .isNotEmpty()
          .allSatisfy(note -> assertThat(note.aliasing().asrDb()).isFinite());
    } catch (IOException | IllegalArgumentException e) {
      assertThat(e.getMessage())
          .startsWith("test: ")
          .hasLineCount(1)
          .doesNotContain("Exception", "null", "Infinite or NaN");
    }
    Statistics.collect(notes.isEmpty());
    Statistics.coverage(
        seen -> {
          seen.check(true).percentage(share -> share > 10);
          seen.check(false).percentage(share -> share > 10);
        });
  }
}
