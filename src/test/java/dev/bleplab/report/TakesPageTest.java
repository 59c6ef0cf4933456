package dev.bleplab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.probe.Case;
import dev.bleplab.probe.Probe;
import dev.bleplab.probe.ProbeReport;
import dev.bleplab.probe.Subject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of a bell that has too many partials for the meter, with or without one that folds. */
class TakesPageTest {
  private static final double[] RATIOS = {
    1, 1.51, 2.76, 3.83, 5.4, 6.29, 7.17, 8.93, 10.61, 12.38, 13.34, 15.77, 16.55, 17.21, 17.92,
    18.64
  };
  private static final double FOLDING_RATIO = 31.87;

  @TempDir private Path folder;

  private static double[] bell(Case note, double folding) {
    double step = 2 * Math.PI * note.hz() / note.rate();
    double[] samples = new double[note.length()];
    Arrays.setAll(
        samples,
        n ->
            0.05 * DoubleStream.of(RATIOS).map(ratio -> Math.sin(ratio * step * n)).sum()
                + (FOLDING_RATIO * note.hz() < note.rate()
                    ? folding * Math.sin(FOLDING_RATIO * step * n)
                    : 0));
    return samples;
  }

  private String takes(double folding) throws IOException {
    Path page = folder.resolve("bell.html");
    ProbeReport.of(
            List.of(
                Probe.of(Subject.of("bell", note -> bell(note, folding)))
                    .notes(84, 84)
                    .seconds(0.4)
                    .run()))
        .write(page);
    return Pages.matches("(?s)<section id=\"takes\">(.*?)</section>", Files.readString(page))
        .get(0);
  }

  @Test
  void theAliasIsMarkedAndPlayedAlone() throws IOException {
    String html = takes(0.002);
    assertThat(Double.parseDouble(Pages.matches("Aliases at −([\\d.]+)", html).get(0)))
        .isCloseTo(-10 * Math.log10(0.002 * 0.002 / (RATIOS.length * 0.05 * 0.05)), within(1.0));
    assertThat(html).contains("the note’s aliases", "Around the strongest alias", "Aliases alone");

    byte[] wav =
        Base64.getDecoder().decode(Pages.matches("audio/wav;base64,([^\"]*)", html).get(1));
    ByteBuffer clip = ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN);
    // The middle tenth of a second crosses zero twice in each cycle of the alias.
    int middle = wav.length / 4 * 2;
    long crossings =
        IntStream.range(-2400, 2400)
            .filter(
                n -> (clip.getShort(middle + 2 * n) < 0) != (clip.getShort(middle + 2 * n + 2) < 0))
            .count();
    assertThat(5.0 * crossings).isCloseTo(48_000 - FOLDING_RATIO * Keys.hz(84), within(20.0));
  }

  @Test
  void aCleanBellHasNothingMarked() throws IOException {
    assertThat(takes(0))
        .contains("No aliases down to", "the note")
        .doesNotContain("the note’s aliases", "Aliases alone");
  }
}
