package dev.bleplab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.design.Designs;
import dev.bleplab.osc.Tone;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The instrument in {@code examples/plugin}, played by MIDI under the sanitizers. */
@Tag("toolchain")
class ExamplePluginTest {
  private static final int RATE = 48_000;
  private static final int LATENCY = 20;

  /** Long enough for a fade, which takes 10 ms. */
  private static final int FADED = 500;

  @TempDir static Path folder;

  @BeforeAll
  static void build() throws Exception {
    OscillatorHeader header = OscillatorHeader.of(Designs.optimal(), List.of(RATE));
    Files.writeString(folder.resolve("osc.h"), header.text("optimal", "Osc"));
    Files.copy(Path.of("examples/plugin/sync.c"), folder.resolve("sync.c"));
    Toolchain.copyResource("host.c", folder);
    String command =
        "gcc -std=c99 -Wall -Wextra -pedantic -fsanitize=address,undefined"
            + " -fno-sanitize-recover=all host.c -o host -lm";
    assertThat(Toolchain.run(folder, command.split(" "))).isEmpty();
  }

  private static String host(int rate, int block, int length, double ratio, String... messages)
      throws Exception {
    List<String> command = new ArrayList<>(List.of(folder.resolve("host").toString()));
    command.addAll(List.of("" + rate, "" + block, "" + length, "" + ratio));
    command.addAll(List.of(messages));
    return Toolchain.run(folder, command.toArray(String[]::new));
  }

  private static double[] play(int block, int length, double ratio, String... messages)
      throws Exception {
    String printed = host(RATE, block, length, ratio, messages);
    return printed.lines().mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void aChordIsItsNotesEachFromItsOwnSample() throws Exception {
    double[] chord = play(300, 2000, 2.5, "7,144,69,100", "311,145,81,100");

    double[] low = Tone.saw(440).syncRatio(2.5).render(Designs.optimal(), RATE, 0.05).samples();
    double[] high = Tone.saw(880).syncRatio(2.5).render(Designs.optimal(), RATE, 0.05).samples();
    assertThat(Arrays.copyOf(chord, 7)).containsOnly(0);
    for (int n = 311 + FADED; n < chord.length; n++) {
      assertThat(chord[n]).isCloseTo(low[n - 7 - LATENCY] + high[n - 311 - LATENCY], within(1e-6));
    }
  }

  @Test
  void everyWayToEndANoteFadesItOut() throws Exception {
    for (String end : List.of("1000,128,69,0", "1000,144,69,0", "1000,176,123,0")) {
      double[] note = play(64, 2000, 1, "0,144,69,100", end);

      assertThat(Arrays.stream(note, 1000, 1110).max().orElseThrow()).isGreaterThan(0.8);
      assertThat(Arrays.copyOfRange(note, 1000 + FADED, 2000)).containsOnly(0);
    }
  }

  @Test
  void theWheelBendsATone() throws Exception {
    double[] note = play(512, 4800 + RATE / 2, 1, "0,144,69,100", "100,224,0,0");

    // G4 is 392 Hz. A saw passes downward through zero at its edge, and ripples in its ramp.
    long edges =
        IntStream.range(4800, note.length)
            .filter(n -> note[n - 1] > 0 && note[n] <= 0 && note[n - 1] - note[n] > 0.5)
            .count();
    assertThat(edges).isEqualTo(196);
  }

  @Test
  void aSeventeenthNoteTakesTheOldestVoice() throws Exception {
    String[] notes =
        IntStream.rangeClosed(0, 16)
            .mapToObj(i -> i + ",144," + (60 + i) + ",100")
            .toArray(String[]::new);

    double[] all = play(128, 1000, 1, notes);
    double[] last = play(128, 1000, 1, Arrays.copyOfRange(notes, 1, notes.length));
    assertThat(Arrays.copyOfRange(all, 16, 1000))
        .containsExactly(Arrays.copyOfRange(last, 16, 1000), within(1e-5));
  }

  @Test
  void aRateWithNoTableIsRefused() throws Exception {
    assertThat(host(32_000, 64, 64, 1)).isEqualTo("refused\n");
  }
}
