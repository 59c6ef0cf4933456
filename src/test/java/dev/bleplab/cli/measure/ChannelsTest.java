package dev.bleplab.cli.measure;

import static dev.bleplab.measure.TestTones.RATE;
import static dev.bleplab.measure.TestTones.additiveSaw;
import static dev.bleplab.measure.TestTones.naiveSaw;
import static dev.bleplab.measure.TestTones.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.cli.Cli;
import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.report.Comparison;
import dev.bleplab.report.Recording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code measure} makes of a file's other channels, and of a note that moves. */
class ChannelsTest {
  private static final int FRAMES = 14_400;
  private static final Gate GATE = Gate.visible().withMaxAsr(-80);

  @TempDir private Path folder;

  private static double clean(double time) {
    return 0.5 * additiveSaw(1237 * time, 19);
  }

  private Path stereo(DoubleUnaryOperator left, DoubleUnaryOperator right) throws IOException {
    ByteBuffer wav = ByteBuffer.allocate(44 + 8 * FRAMES).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(StandardCharsets.US_ASCII)).putInt(36 + 8 * FRAMES);
    wav.put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
        .putInt(16)
        .putShort((short) 3)
        .putShort((short) 2);
    wav.putInt((int) RATE).putInt(8 * (int) RATE).putShort((short) 8).putShort((short) 32);
    wav.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(8 * FRAMES);
    for (int n = 0; n < FRAMES; n++) {
      wav.putFloat((float) left.applyAsDouble(n / RATE))
          .putFloat((float) right.applyAsDouble(n / RATE));
    }
    return Files.write(folder.resolve("stereo.wav"), wav.array());
  }

  private static List<Object> rows(Object... arguments) throws IOException {
    return JSON.std.listFrom(Cli.run(arguments).out());
  }

  @Test
  void theGateJudgesEveryChannelByOneRule() throws IOException {
    List<DoubleUnaryOperator> bad =
        List.of(
            t -> 0.5 * naiveSaw(1237 * t),
            t -> 0.01 * naiveSaw(1237 * t),
            t -> 0.2,
            t -> t == 0.1 ? Double.NaN : clean(t));
    for (DoubleUnaryOperator right : bad) {
      Path file = stereo(ChannelsTest::clean, right);
      assertThat(Cli.run("measure", file, "--max-asr", -80).exit()).isEqualTo(1);
      assertThat(AudioFile.failures(file, GATE, MeterOptions.defaults()))
          .singleElement()
          .asString()
          .contains("channel 2");
      assertThat(Cli.run("measure", file, "--max-asr", -80, "--channel", 1).exit()).isEqualTo(0);
    }
    for (DoubleUnaryOperator right : List.<DoubleUnaryOperator>of(t -> 0, t -> -0.3 * clean(t))) {
      Path file = stereo(ChannelsTest::clean, right);
      assertThat(Cli.run("measure", file, "--max-asr", -80).exit()).isEqualTo(0);
      assertThat(AudioFile.failures(file, GATE, MeterOptions.defaults())).isEmpty();
      assertThat(Cli.run("measure", file).out()).doesNotContain("differs");
    }
    assertThat(
            Cli.run("measure", stereo(ChannelsTest::clean, t -> clean(t) + 0.1), "--max-dc", 0.01)
                .exit())
        .isEqualTo(1);
  }

  @Test
  void evenWithoutAGateEachChannelThatDiffersHasARow() throws IOException {
    Path file = stereo(ChannelsTest::clean, t -> 0.5 * naiveSaw(1237 * t));
    assertThat(rows("measure", file, "--json"))
        .<Object>extracting(row -> ((Map<?, ?>) row).get("answer"))
        .containsExactly("clean", "aliases");
    assertThat(rows("measure", file, "--json", "--channel", "all")).hasSize(2);
  }

  @Test
  void everyColumnOfSamplesInTextIsJudged() throws IOException {
    List<String> lines =
        IntStream.range(-1, FRAMES)
            .mapToObj(
                n ->
                    n < 0
                        ? "time,ref,out"
                        : n / RATE + "," + clean(n / RATE) + "," + naiveSaw(1237 * n / RATE))
            .toList();
    assertThat(
            Cli.run(
                    "measure",
                    Files.write(folder.resolve("both.csv"), lines),
                    "--rate",
                    RATE,
                    "--max-asr",
                    -80)
                .exit())
        .isEqualTo(1);
  }

  @Test
  void aTruncatedFileDoesNotPass() throws IOException {
    Path file = stereo(ChannelsTest::clean, ChannelsTest::clean);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 44 + 6 * FRAMES));
    assertThat(AudioFile.failures(file, GATE, MeterOptions.defaults()))
        .isNotEmpty()
        .allMatch(line -> line.contains("truncated"));
  }

  @Test
  void theCallersSampleStepOverrulesTheFiles() throws IOException {
    Path file = stereo(t -> 0.5 * sine(1237 * t), t -> 0);
    double floorDb =
        AudioFile.measure(file, MeterOptions.defaults().withSampleStep(0x1p-15))
            .get(0)
            .aliasing()
            .floorDb();
    assertThat(floorDb).isCloseTo(-92.9, within(0.1));
  }

  @Test
  void theJsonNamesTheKeyAndGivesTheCurve() throws IOException {
    Path file = stereo(t -> t < 0.05 ? 0 : 0.5 * naiveSaw(1237 * t), t -> 0);
    Map<?, ?> row = (Map<?, ?>) rows("measure", file, "--json").get(0);
    assertThat(List.of(row.get("midiNote"), row.get("noteName"))).containsExactly(87, "D♯6");
    assertThat(((Number) row.get("cents")).doubleValue()).isCloseTo(-10.48, within(0.02));
    assertThat((List<?>) row.get("voicesHz")).hasSize(1);
    assertThat(((Number) row.get("asrUpperDb")).doubleValue()).isCloseTo(-16, within(0.3));
    Map<?, ?> first = (Map<?, ?>) ((List<?>) row.get("curve")).get(0);
    assertThat(((Number) first.get("seconds")).doubleValue()).isBetween(0.08, 0.13);
    assertThat(((Number) first.get("aliasDb")).doubleValue()).isCloseTo(-16, within(0.5));
  }

  @Test
  void aReportHasEachChannelThatDiffers() throws IOException {
    Comparison both =
        Comparison.of(Recording.of(stereo(ChannelsTest::clean, t -> 0.5 * naiveSaw(1237 * t))));
    assertThat(both.html())
        .contains("stereo.wav, channel 1", "heard from <b>stereo.wav, channel 2");
    assertThat(both.csv()).contains("1,,stereo.wav,1,", "2,,stereo.wav,1,");
    assertThat(both.asrAgainstPitch().html()).contains("no aliases down to");
  }
}
