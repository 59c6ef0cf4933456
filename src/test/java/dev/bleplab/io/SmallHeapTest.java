package dev.bleplab.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.Jvm;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large files are read, or refused with their limit, before a heap of 256 MB runs out. */
class SmallHeapTest {
  private static final int MOST_VALUES = 1 << 22;

  @Test
  void largeFilesAreReadOrMeetAStatedLimit(@TempDir Path folder)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("row.csv"), "0.5,-0.25,".repeat(3_000_000));
    Files.writeString(folder.resolve("over.txt"), "0\n1\n".repeat(MOST_VALUES / 2 + 5));
    Files.writeString(folder.resolve("over.h"), "{" + "0,1,".repeat(MOST_VALUES / 2 + 5) + "}");
    Files.writeString(
        folder.resolve("most.txt"), Tables.lines(MOST_VALUES, i -> String.valueOf(i)));
    long frames = 15 * 60 * 48_000;
    try (RandomAccessFile wav = new RandomAccessFile(folder.resolve("long.wav").toFile(), "rw")) {
      wav.write(WavWriter.header(SampleFormat.S16, 48_000, frames));
      wav.setLength(wav.length() + 2 * frames);
    }
    Path log = folder.resolve("log");
    Process child =
        new ProcessBuilder(
                Jvm.command(List.of("-Xmx256m", "-XX:+UseSerialGC"), Child.class, folder))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();

    assertThat(child.waitFor()).as(Files.readString(log)).isZero();
    assertThat(Files.readString(log))
        .contains(
            "6000000 samples",
            "over.txt: it has more than the limit of 4194304 values",
            "over.h: it has more than the limit of 4194304 values",
            "step in a list; 16384 values per sample",
            "long.wav: it lasts 900 s, and the limit");
  }

  static final class Child {
    private Child() {}

    public static void main(String[] args) throws IOException {
      Path folder = Path.of(args[0]);
      try (AudioFile row = AudioFile.open(folder.resolve("row.csv"), OptionalDouble.of(48_000))) {
        System.out.println(row.frames() + " samples");
      }
      for (String name : new String[] {"over.txt", "over.h", "most.txt"}) {
        try {
          TableHints hints = TableHints.none().withOversampling(16_384).withStart(-128);
          System.out.println(PulseFile.read(folder.resolve(name), hints));
        } catch (IOException e) {
          System.out.println(e.getMessage());
        }
      }
      try (AudioFile wav = AudioFile.open(folder.resolve("long.wav"))) {
        wav.read(1);
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
