package dev.bleplab.cli.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.cli.Cli;
import dev.bleplab.design.Designs;
import dev.bleplab.io.AudioFile;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RenderCommandTest {
  @TempDir Path folder;

  private Cli render(String options) {
    return Cli.run(
        Stream.concat(
                Stream.of("render", "-o", folder.resolve("out.wav")),
                Arrays.stream(options.split(" ")))
            .toArray());
  }

  private Signal written() throws IOException {
    try (AudioFile file = AudioFile.open(folder.resolve("out.wav"))) {
      return file.read(1);
    }
  }

  @Test
  void aWavetableIsReadAtItsFrameSizeAndPosition() throws IOException {
    Path table = Files.writeString(folder.resolve("table.txt"), "0\n1\n0\n-1\n0\n0\n0\n0\n");
    String options = "--freq 440 --seconds 0.01 --format f64 --wavetable " + table;
    render(options + " --frame 4 --position 0.75");
    double[] sine = Tone.sine(440).render(Designs.optimal(), 48_000, 0.01).samples();

    assertThat(written().samples())
        .containsExactly(Arrays.stream(sine).map(x -> x / 4).toArray(), within(1e-6));
    assertThat(render(options + " --frame 3").err()).contains("no whole number of frames of 3");
    assertThat(render(options + " --position 0.5").err()).contains("a single cycle has no frames");
  }

  static Stream<Arguments> patches() {
    Sync sync = Sync.hard(2.37);
    return Stream.of(
        Arguments.of("--wave square --pwm 50:0.3", Tone.square(440).pwm(50, 0.3)),
        Arguments.of(
            "--wave triangle --width 0.2 --ring 1.5", Tone.triangle(440).width(0.2).ring(1.5)),
        Arguments.of("--wave sine --am 2:0.5 --fm 30:-900", Tone.sine(440).am(2, 0.5).fm(30, -900)),
        Arguments.of("--divide 2 --sweep-to -880", Tone.saw(440).divide(2).sweepTo(-880, 0.02)),
        Arguments.of("--pulse-multiply 3 --width 0.3", Tone.saw(440).pulseMultiplied(3).width(0.3)),
        Arguments.of(
            "--breakpoints 0:0,0.2:1,0.2:-1",
            Tone.of(Waveform.breakpoints(0, 0, 0.2, 1, 0.2, -1), 440)),
        Arguments.of(
            "--sync-ratio 2.37 --reset-phase 0.8 --soft-sync 0.1:0.6",
            Tone.saw(440).sync(sync.resetPhase(0.8).soft(0.1, 0.6))),
        Arguments.of(
            "--sync-ratio 2.37 --sync-threshold 0.2 --sync-delay 7",
            Tone.saw(440).sync(sync.threshold(0.2).delaySamples(7))),
        Arguments.of(
            "--sync-ratio 2.37 --sync-leader both --sync-output master",
            Tone.saw(440).sync(sync.direction(Sync.Direction.BOTH).otherOutput())));
  }

  @ParameterizedTest
  @MethodSource("patches")
  void eachOptionGivesItsTone(String options, Tone tone) throws IOException {
    render("--freq 440 --seconds 0.02 --format f64 " + options).succeeded();

    assertThat(written().samples())
        .containsExactly(tone.render(Designs.optimal(), 48_000, 0.02).samples(), within(1e-12));
  }

  @Test
  void sampleZeroIsTimeZeroAtTheGivenRateAndGain() throws IOException {
    render("--wave sine --freq 100 --rate 44100 --seconds 0.01 --gain -20").succeeded();

    assertThat(written().rate()).isEqualTo(44_100);
    double[] sine = new double[441];
    Arrays.setAll(sine, i -> 0.1 * Math.sin(2 * Math.PI * 100 * i / 44_100));
    assertThat(written().samples()).containsExactly(sine, within(1e-4));
  }

  @Test
  void aToneThatWouldClipIsToldTheGainThatJustFits() throws IOException {
    String options = "--freq 440 --seconds 0.02 --format s16 ";
    String advice = render(options + "--gain 5.55").err();
    render(options + advice.replaceAll("(?s).*(--gain \\S+) would fit.*", "$1")).succeeded();
    assertThat(Arrays.stream(written().samples()).map(Math::abs).max().orElseThrow())
        .isBetween(0.988, 1.0);
  }

  @Test
  void aFileCanBeTheMaster() throws IOException {
    render("--wave sine --freq 439 --seconds 0.03 --format f64").succeeded();
    Path master = Files.copy(folder.resolve("out.wav"), folder.resolve("master.wav"));
    Cli.run(
            "render",
            "--freq",
            1000,
            "--seconds",
            0.02,
            "--sync-input",
            master,
            "-o",
            folder.resolve("out.wav"))
        .succeeded();

    Signal internal = Tone.saw(439).syncRatio(1000 / 439.0).render(Designs.optimal(), 48_000, 0.02);
    assertThat(written().slice(20, 960).samples())
        .containsExactly(internal.slice(20, 960).samples(), within(1e-5));
    Cli.run("render", "--freq", 1000, "--sync-input", master, "-o", master).refused("overwrite");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --freq 440 --format s16             | --gain
          --freq A4                           | 'A4' is not a number
          --freq NaN                          | not a number
          --freq 1e6                          | 8 times the rate
          --freq 440 --method best            | unknown method
          --freq 440 --wave pulse --width 1.5 | from 0 to 1
          --freq 440 --width 0.3              | no width
          --freq 440 --soft-sync 0:0.5        | --sync-ratio
          --freq 440 --fm 5                   | colon
          --freq 440 --seconds -1             | --seconds
          --freq 440 --rate 0                 | --rate
          --freq 440 --ring 2 --am 2:1        | only one
          --freq 440 --wave sine --method dpw | cannot make sine
          """)
  void badInputIsNamedAndTheOldFileStays(String options, String cause) throws IOException {
    Path old = Files.writeString(folder.resolve("out.wav"), "old");

    render(options).refused(cause);
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.wav");
  }
}
