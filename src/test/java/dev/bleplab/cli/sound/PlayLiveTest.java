package dev.bleplab.cli.sound;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.Jvm;
import dev.bleplab.cli.Cli;
import dev.bleplab.cli.Main;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Signal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The live paths, in a process of their own whose sound card is ALSA's file device. */
@Tag("toolchain")
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class PlayLiveTest {
  private static final String DEMO = "examples/demo.mid";
  private static final String FILE_CARD =
      "pcm.default { type file; slave.pcm { type null }; format raw; file \"FOLDER/card.raw\" }";

  @TempDir Path folder;
  private Process process;

  @AfterEach
  void endTheProcess() {
    process.destroyForcibly();
  }

  private void start(String alsaConfig, String... args) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(
        services.resolve("javax.sound.midi.spi.MidiDeviceProvider"),
        HeldKeyProvider.class.getName());
    Path config = folder.resolve("alsa.conf");
    Files.writeString(config, alsaConfig.replace("FOLDER", folder.toString()));
    String classes = folder + File.pathSeparator + System.getProperty("java.class.path");
    List<String> command =
        new ArrayList<>(List.of(Jvm.JAVA, "-cp", classes, Main.class.getName(), "play"));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("ALSA_CONFIG_PATH", config.toString());
    process = builder.redirectOutput(folder.resolve("log").toFile()).start();
  }

  private String finish(int exit) throws Exception {
    int actual = process.waitFor();
    String log = Files.readString(folder.resolve("log"));
    assertThat(actual).as(log).isEqualTo(exit);
    return log;
  }

  private void type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(US_ASCII));
    process.getOutputStream().flush();
  }

  private void awaitBytes(Path file, long size) throws InterruptedException {
    while (process.isAlive() && file.toFile().length() < size) {
      Thread.sleep(10);
    }
  }

  /** One of the two channels of 24-bit samples that reached the card. */
  private double[] played(int channel) throws IOException {
    byte[] raw = Files.readAllBytes(folder.resolve("card.raw"));
    double[] samples = new double[raw.length / 6];
    for (int i = 0, at = 3 * channel; i < samples.length; i++, at += 6) {
      samples[i] = (raw[at + 2] << 16 | (raw[at + 1] & 0xFF) << 8 | (raw[at] & 0xFF)) / 0x1p23;
    }
    return samples;
  }

  @Test
  void theCardGetsTheVerySamplesOfTheRecording() throws Exception {
    start(FILE_CARD, DEMO, "--method=naive", "--method=optimal");
    Path wav = folder.resolve("demo.wav");
    Cli.run("play", DEMO, "--method=naive", "--method=optimal", "--format=s24", "-o", wav)
        .succeeded();
    assertThat(finish(0)).contains("method 2: optimal").doesNotContain("clip");
    double[] recorded = PlayCommandTest.read(wav).samples();
    assertThat(Arrays.mismatch(played(0), recorded)).isEqualTo(-1);
    assertThat(Arrays.mismatch(played(1), recorded)).isEqualTo(-1);
  }

  @Test
  void enterSwitchesTheMethodUnderAHeldKey() throws Exception {
    Path card = folder.resolve("card.raw");
    start(FILE_CARD, "--midi-in=held", "--method=naive", "--method=optimal", "--gain=-3");
    awaitBytes(card, 6 * 100_000);
    type("\n");
    while (process.isAlive() && !Files.readString(folder.resolve("log")).contains("method 2")) {
      Thread.sleep(10);
    }
    awaitBytes(card, Files.size(card) + 6 * 100_000);
    type("q\n");
    finish(0);
    Signal heard = Signal.of(played(0), 48_000);
    assertThat(Aliasing.of(heard.slice(50_000, 74_000)).asrDb()).isBetween(-25.0, -15.0);
    assertThat(Aliasing.of(heard.slice(heard.length() - 30_000, heard.length() - 6000)).asrDb())
        .isLessThan(-130);
  }

  @Test
  void withNoSoundCardItSuggestsRecording() throws Exception {
    start("", DEMO, "--audio-out=default");
    assertThat(finish(2)).hasLineCount(1).contains("no audio device", "-o FILE.wav");
  }

  @Test
  void aKeyboardSoundsUntilQAndClippingIsAnnounced() throws Exception {
    start(FILE_CARD, "--midi-in=held", "--wave=sine", "--gain=6");
    awaitBytes(folder.resolve("card.raw"), 300_000);
    type("q\n");
    assertThat(finish(0)).contains("Held key", "is clipping", "would fit");
    double[] samples = played(0);
    assertThat(Arrays.stream(samples).min().orElseThrow()).isEqualTo(-1);
    assertThat(samples[samples.length - 1]).isZero();
  }

  @Test
  void aTakeSurvivesTheSignalThatStopsIt() throws Exception {
    Path wav = folder.resolve("take.wav");
    start("", "--midi-in=held", "-o", wav.toString());
    awaitBytes(folder.resolve("take.wav.unfinished.wav"), 8 * 30_000);
    process.destroy();
    assertThat(finish(143)).contains("saved " + wav);
    Signal take = PlayCommandTest.read(wav);
    Aliasing held = Aliasing.of(take.slice(take.length() - 20_000, take.length() - 3000));
    assertThat(held.f0Hz()).isCloseTo(440, within(0.001));
    assertThat(held.asrDb()).isLessThan(-140);
    assertThat(take.sample(take.length() - 1)).isZero();
  }
}
