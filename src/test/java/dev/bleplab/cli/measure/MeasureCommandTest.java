package dev.bleplab.cli.measure;

import static dev.bleplab.measure.TestTones.RATE;
import static dev.bleplab.measure.TestTones.additiveSaw;
import static dev.bleplab.measure.TestTones.naiveSaw;
import static dev.bleplab.measure.TestTones.polyBlepSaw;
import static dev.bleplab.measure.TestTones.sampled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.cli.Cli;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.measure.TestTones;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasureCommandTest {
  @TempDir private Path folder;
  private Path naive;

  @BeforeEach
  void writeANaiveSaw() throws IOException {
    naive = write("naive.wav", 0.3, t -> 0.1 + naiveSaw(1237 * t));
  }

  private Path write(String name, double seconds, DoubleUnaryOperator wave) throws IOException {
    Path file = folder.resolve(name);
    WavWriter.write(file, SampleFormat.F32, sampled(RATE, seconds, wave));
    return file;
  }

  private static Cli measure(Path file, String options) {
    return Cli.run(
        Stream.concat(Stream.of("measure", file), Arrays.stream(options.split(" "))).toArray());
  }

  private static Map<?, ?> row(Cli run, int index) throws IOException {
    return (Map<?, ?>) JSON.std.listFrom(run.out()).get(index);
  }

  private static double number(Map<?, ?> row, String key) {
    return ((Number) row.get(key)).doubleValue();
  }

  @Test
  void printsJsonWithTheFixedKeys() throws IOException {
    Map<?, ?> row = row(measure(naive, "--json --lines 2").succeeded(), 0);
    assertThat(row.get("file")).isEqualTo(naive.toString());
    assertThat(number(row, "rate")).isEqualTo(48_000);
    assertThat(number(row, "f0Hz")).isCloseTo(1237, within(0.01));
    assertThat(number(row, "asrDb")).isCloseTo(-16.1, within(0.2));
    assertThat(number(row, "worstAliasDb")).isCloseTo(-20 * Math.log10(23), within(0.05));
    assertThat(number(row, "worstAliasHz")).isCloseTo(48_000 - 23 * 1237, within(0.5));
    assertThat(number(row, "dc")).isCloseTo(0.1, within(0.001));
    assertThat((List<?>) row.get("warnings")).isEmpty();
    assertThat((List<?>) row.get("audibleAliases")).hasSize(2);
  }

  @Test
  void printsALoneNoteInFullWithItsDroop() throws IOException {
    Path file = write("blep.wav", 0.3, t -> polyBlepSaw(1237 * t, 1237 / RATE));
    assertThat(measure(file, "--wave saw").succeeded().out())
        .contains(
            "0.00 to 0.30 s of channel 1", "1237.000 Hz", "alias of harmonic 23", "dB at 19792 Hz");
  }

  @Test
  void printsARowForEachNoteOfEachFileInAFolder() throws IOException {
    Files.createDirectory(folder.resolve("takes"));
    write("takes/two.wav", 1, t -> additiveSaw((t < 0.5 ? 439 : 997) * t, 8));
    Files.writeString(folder.resolve("notes.txt"), "not a recording");
    assertThat(Cli.run("measure", folder).succeeded().out().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("f0 Hz", "ASR dB"),
            line -> assertThat(line).contains("naive.wav", "1237.00", "yes"),
            line -> assertThat(line).contains("two.wav", "439.00", "none"),
            line -> assertThat(line).contains("two.wav", "997.00", "B5"),
            line ->
                assertThat(line)
                    .endsWith("two.wav: inaudible from A4 to B5; below −100 dB from A4 to B5"));
  }

  @Test
  void aBadFileLosesNoOtherResultAndItsNameStaysText() throws IOException {
    Cli run = Cli.run("measure", "=1+2,\"x\".wav", naive, "--csv", "--max-asr", 0);
    run.refused("no such file");
    List<CSVRecord> rows =
        CSVParser.parse(run.out(), CSVFormat.DEFAULT.builder().setHeader().get()).getRecords();
    assertThat(rows)
        .extracting(row -> row.get("file"))
        .containsExactly("'=1+2,\"x\".wav", naive.toString());
    assertThat(rows).extracting(row -> row.get("passed")).containsExactly("false", "true");
    assertThat(rows.get(1).get("worstAliasHarmonic")).isEqualTo("23");
  }

  @Test
  void readsAPipe() throws IOException {
    InputStream original = System.in;
    try {
      System.setIn(new ByteArrayInputStream(Files.readAllBytes(naive)));
      assertThat(Cli.run("measure", "-").succeeded().out()).contains("1237.000 Hz");
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void readsRawFloatsAtTheGivenRate() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 * 9600).order(ByteOrder.LITTLE_ENDIAN);
    for (double sample : sampled(RATE, 0.2, t -> naiveSaw(1237 * t)).samples()) {
      bytes.putFloat((float) sample);
    }
    Path file = Files.write(folder.resolve("saw.raw"), bytes.array());
    measure(file, "--raw f32").refused("--rate");
    Map<?, ?> row = row(measure(file, "--raw f32 --rate 48000 --json").succeeded(), 0);
    assertThat(number(row, "asrDb")).isCloseTo(-16.1, within(0.2));
  }

  @Test
  void textNeedsItsRateAndASilentChannelIsPassedOver() throws IOException {
    Path file =
        Files.write(
            folder.resolve("saw.csv"),
            Arrays.stream(sampled(RATE, 0.2, t -> naiveSaw(1237 * t)).samples())
                .mapToObj(x -> "0," + x)
                .toList());
    Cli.run("measure", file).refused("saw.csv", "--rate");
    assertThat(measure(file, "--rate 24000").succeeded().out()).contains("618.", "channel 2");
    measure(file, "--rate 24000 --channel 1").refused("channel 1 of 2", "silence");
  }

  @ParameterizedTest
  @CsvSource({
    "--max-asr -15, 0",
    "--max-asr -17, 1",
    "--max-asr -17 --band 5000, 0",
    "--max-dc 0.11, 0",
    "--max-dc 0.09, 1",
    "--min-margin 0, 1",
    "--min-margin 0 --playback 20, 0"
  })
  void theGateSetsTheExitCode(String options, int exit) {
    Cli run = measure(naive, options);
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(run.out()).contains(exit == 0 ? "pass" : "FAIL");
  }

  @ParameterizedTest
  @CsvSource({"1000, 0.5", "1237, 0.005333"})
  void hiddenAliasesGetAWarningAndNeverPass(double hz, double seconds) throws IOException {
    Path file = write("hidden.wav", seconds, t -> naiveSaw(hz * t + 0.01));
    assertThat(Cli.run("measure", file).succeeded().out()).contains("unknown", "cannot be seen");
    Cli gated = measure(file, "--max-asr 0 --json");
    assertThat(gated.exit()).isEqualTo(1);
    assertThat(row(gated, 0).get("verdict")).isEqualTo("hidden");
  }

  @Test
  void aPartThatWasSkippedFailsTheGate() throws IOException {
    DoubleUnaryOperator hiss = TestTones.noise(0.2);
    Path file =
        write("hiss.wav", 1.2, t -> t < 0.6 ? additiveSaw(439 * t, 8) : hiss.applyAsDouble(t));
    Cli run = measure(file, "--max-asr -100");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("skipped", "noise");
  }

  @ParameterizedTest
  @CsvSource({
    "--f0 abc, not a number",
    "--f0 -1, positive",
    "--f0 30000, Nyquist",
    "--f0 NaN, not a number",
    "--band 10, band",
    "--band 1:2:3, --band",
    "--channel 0, count from 1",
    "--channel 2, no channel 2",
    "--from 9, lasts 0.3 s",
    "--from 0.2 --to 0.1, before",
    "--max-asr 100, did you mean",
    "--max-dc -1, DC limit",
    "--playback 200, playback",
    "--json --csv, only one",
    "--lines -1, --lines",
    "--rate 0, --rate",
    "--channel left, number or all",
    "--max-droop 1, --wave",
    "--source-rate 44.1, source rate",
    "--width 0.3, --wave"
  })
  void refusesABadOption(String options, String cause) {
    measure(naive, options).refused(cause);
  }
}
