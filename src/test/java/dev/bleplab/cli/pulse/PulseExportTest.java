package dev.bleplab.cli.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.cli.Cli;
import dev.bleplab.io.PulseFile;
import dev.bleplab.io.Toolchain;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.PulseTable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PulseExportTest {
  @TempDir Path folder;

  private Path export(String method, String form, String file) {
    Path path = folder.resolve(file);
    Cli.run("pulse", "export", method, "--as", form, "-o", path).succeeded();
    return path;
  }

  private String run(String... command) throws IOException, InterruptedException {
    return Toolchain.run(folder, command);
  }

  /** The exported saw starts cold, so it joins ours once the edge at time 0 has passed. */
  private static void assertIsOurSaw(String printed, String method) {
    PulseTable table = Methods.pulse(method).at(48_000);
    double[] theirs = printed.lines().mapToDouble(Double::parseDouble).toArray();
    double[] ours = Tone.saw(1237).render(table, 48_000, 0.1).samples();
    int settled = table.taps();
    assertThat(Arrays.copyOfRange(theirs, settled + table.latency(), 2000))
        .containsExactly(Arrays.copyOfRange(ours, settled, 2000 - table.latency()), within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kaiser:64", "minblep:16,dc=remove,phases=7,interp=linear"})
  void javaCompilesAndGivesOurSamples(String method) throws Exception {
    String program =
        """
        public class Saw implements java.util.function.Supplier<String> {
          public String get() {
            BlepPulse pulse = new BlepPulse();
            StringBuilder text = new StringBuilder();
            for (int n = 0; n < 2000; n++) text.append(pulse.saw(1237 / 48000.0) + "\\n");
            return text.toString();
          }
        }
        """;
    String pulse = export(method, "java", "BlepPulse.java").toString();
    String saw = Files.writeString(folder.resolve("Saw.java"), program).toString();
    String[] javac = {"-proc:none", "-cp", folder.toString(), pulse, saw};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      Supplier<?> compiled = (Supplier<?>) loader.loadClass("Saw").getConstructor().newInstance();
      assertIsOurSaw((String) compiled.get(), method);
    }
  }

  @Tag("toolchain")
  @ParameterizedTest
  @ValueSource(strings = {"optimal", "minblep:16,dc=remove", "bspline:3,phases=10,interp=none"})
  void cCompilesAndGivesOurSamples(String method) throws Exception {
    export(method, "c", "pulse.h");
    Files.writeString(
        folder.resolve("saw.c"),
        """
        #include <stdio.h>
        #include "pulse.h"
        int main(void) {
          BlepPulse pulse = {0};
          for (int n = 0; n < 2000; n++) printf("%.17g\\n", BlepPulse_saw(&pulse, 1237 / 48000.0));
        }
        """);
    run("gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "saw.c", "-o", "saw");

    assertIsOurSaw(run(folder.resolve("saw").toString()), method);
  }

  @Tag("toolchain")
  @ParameterizedTest
  @ValueSource(strings = {"g++ -std=c++11", "g++ -std=c++20", "clang++"})
  void everyWayToZeroItInCppIsSilent(String compiler) throws Exception {
    export("polyblep", "c", "pulse.h");
    Files.writeString(
        folder.resolve("zero.cpp"),
        """
        #include <string.h>
        #include "pulse.h"
        int main() {
          BlepPulse a = {0}, b = {}, c = {{0}, 0, 0.25}, d;
          memset(&d, 0, sizeof d);
          double sum = BlepPulse_next(&a, 1) + BlepPulse_next(&b, 1) + BlepPulse_next(&d, 1);
          return sum != 0 || a.phase != 0 || c.phase != 0.25;
        }
        """);

    assertThat(run((compiler + " -Wall -Wextra -pedantic zero.cpp -o zero").split(" "))).isEmpty();
    run(folder.resolve("zero").toString());
  }

  @Tag("toolchain")
  @ParameterizedTest
  @ValueSource(strings = {"optimal", "bspline:3,phases=1,interp=none"})
  void clippyFindsNothing(String method) throws Exception {
    export(method, "rust", "pulse.rs");

    assertThat(run("clippy-driver", "--edition=2021", "--crate-type=lib", "pulse.rs")).isEmpty();
  }

  @Tag("toolchain")
  @Test
  void rustCompilesAndGivesOurSamples() throws Exception {
    export("optimal", "rust", "pulse.rs");
    Files.writeString(
        folder.resolve("saw.rs"),
        """
        mod pulse;
        fn main() {
            let mut pulse = pulse::BlepPulse::new();
            for _ in 0..2000 { println!("{}", pulse.saw(1237.0 / 48000.0)); }
        }
        """);
    run("rustc", "--edition=2021", "-Dwarnings", "saw.rs");

    assertIsOurSaw(run(folder.resolve("saw").toString()), "optimal");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          optimal                       | csv
          optimal                       | c
          kaiser:64                     | java
          minblep:16,dc=remove          | rust
          hann:5,phases=10,interp=none  | csv
          polyblep,interp=linear        | csv
          naive                         | csv
          """)
  void anExportReadsBackBitForBit(String method, String form) {
    PulseTable written = Methods.pulse(method).at(48_000);
    PulseTable read = Methods.pulse("file:" + export(method, form, "a, b")).at(48_000);

    Tone tone = Tone.triangle(1237).syncRatio(2.37);
    assertThat(read.rows(0)).containsExactly(written.rows(0));
    assertThat(tone.render(read, 48_000, 0.02).samples())
        .containsExactly(tone.render(written, 48_000, 0.02).samples());
  }

  @Test
  void anExportSurvivesASpreadsheet() throws IOException {
    Path file = export("bspline:4", "csv", "pulse.csv");
    String german = Files.readString(file).replace(',', ';').replace('.', ',');
    Files.writeString(
        file, "\uFEFF" + german.replaceAll("(?m)^#.*", "\"$0\";;;").replace("\n", "\r\n"));

    assertThat(Methods.pulse("file:" + file).at(1).rows(0))
        .containsExactly(Methods.pulse("bspline:4").at(1).rows(0));
  }

  @Test
  void anExportOpensWithAnEmptyColumnAnywhereAndNamesOneThatWasEmptied() throws IOException {
    Path file = export("bspline:4", "csv", "pulse.csv");
    String text = Files.readString(file);
    for (String place : List.of("(?m)^", "(?m)^[^#,]*,", "(?m)^[^#,]*,.*?,.*?,", "(?m).$")) {
      Files.writeString(file, text.replaceAll(place, "$0,"));
      assertThat(Methods.pulse("file:" + file).at(1).rows(0))
          .containsExactly(Methods.pulse("bspline:4").at(1).rows(0));
    }
    Files.writeString(file, text.replaceAll("(?m)^(\\d.*,).*$", "$1"));
    assertThatIOException()
        .isThrownBy(() -> PulseFile.read(file))
        .withMessageContaining("is a column empty");
  }

  /** Format 1, as it must go on reading: the polyBLEP with one linear piece per sample. */
  @Test
  void formatOneReads() throws IOException {
    String text =
        """
        # bleplab-pulse: 1
        # taps: 2
        # latency: 1
        # phases: 1
        # interpolation: linear
        # dc: keep
        phase,power,tap0,tap1
        0,0,0.0,-0.5
        0,1,0.5,0.5
        # end of table
        """;
    Path file = Files.writeString(folder.resolve("one.csv"), text);
    PulseTable table = Methods.pulse("file:" + file).at(48_000);

    assertThat(table.kernel().pulse(-0.5)).isEqualTo(0.25);
    assertThat(table.kernel().pulse(0.25)).isEqualTo(-0.375);

    check(text.replace("pulse: 1", "pulse: 2")).refused("format 2");
    check(text.replace("# end of table", "")).refused("cut short");
    check(text.replace("0,0,0.0,-0.5\n", "")).refused("row 1");
    check(text.replace("phases: 1", "phases: 2")).refused("needs 8 values");
    check(text.replace("# taps: 2", "")).refused("no 'taps' line");
  }

  private Cli check(String text) throws IOException {
    return Cli.run("pulse", "check", "file:" + Files.writeString(folder.resolve("bad.csv"), text));
  }

  @Test
  void aFileNameStaysInsideItsComment() throws IOException {
    Path odd = Files.move(export("polyblep", "csv", "a.csv"), folder.resolve("x\nint y;,=1+1"));

    String source = Cli.run("pulse", "export", "file:" + odd, "--as", "c").succeeded().out();
    assertThat(source).contains("x_int y_,_=1+1").doesNotContain("\nint y");
  }

  private static Cli oscillator(Object... words) {
    return Cli.run(
        Stream.concat(Stream.of("pulse", "export", "--oscillator"), Stream.of(words)).toArray());
  }

  @Test
  void anOscillatorOpensWithThePatentAndListsItsRates() {
    Cli export = oscillator("optimal", "--as", "c", "--name", "Lead").succeeded();

    assertThat(export.err()).isEmpty();
    assertThat(export.out())
        .startsWith("// The method in this file is patented.")
        .containsPattern("44100 +64 +36 +-0.1 to \\+0.1 dB")
        .containsPattern("48000 +32 +20 +-0.1 to \\+0.1 dB")
        .contains("Lead_table88200", "Lead_table96000", "Lead_table176400", "Lead_table192000")
        .doesNotContain("Osc");
  }

  @Test
  void anOscillatorTakesOtherRates() {
    assertThat(oscillator("kaiser:8", "--rate", "96000,32000").succeeded().out())
        .contains("from 32000 to 400000 Hz", "Osc_table32000", "Osc_table96000")
        .doesNotContain("Osc_table48000");
  }

  @Test
  void aPulseOfOneShapeHasOneTableAndSaysWhereItIsDull() {
    Cli export = oscillator("file:" + export("optimal", "csv", "for48k.csv")).succeeded();

    assertThat(export.out()).contains("Osc_table44100").doesNotContain("Osc_table48000");
    assertThat(export.err().lines()).singleElement().asString().contains("44100 Hz", "dull");
  }

  @Test
  void aRateThatThePulseCannotServeIsLeftOutAloud() {
    Cli export = oscillator("kaiser:8,band=23000").succeeded();

    assertThat(export.out()).contains("from 48000 to").doesNotContain("Osc_table44100");
    assertThat(export.err()).contains("no table for 44100 Hz", "Nyquist");
    oscillator("kaiser:8,band=23000", "--rate", 44_100).refused("no table for 44100 Hz");
    oscillator("kaiser:8,band=100000").refused("no table", "Nyquist");
  }

  @Test
  void badRequestsForAnOscillatorAreRefused() {
    Path header = folder.resolve("osc.h");
    oscillator("polyblep", "-o", header).succeeded();

    Cli.run("pulse", "check", "file:" + header).refused("whole oscillator");
    Cli.run("pulse", "export", "optimal", "--rate", "44100,48000").refused("one --rate");
    oscillator("optimal", "--as", "rust").refused("C only");
    oscillator("optimal", "--rate", 0).refused("--rate");
    oscillator("polyblep", "--name", "FILE").refused("'FILE'");
    oscillator("dpw:2").refused("not a pulse");
    oscillator("kaiser:16,phases=32768,interp=none").refused("more than 4194304 values");
  }

  @Test
  void badRequestsAreRefused() {
    Path table = export("polyblep", "csv", "a.csv");

    Cli.run("pulse", "export", "file:" + table, "--as", "c", "-o", table).refused("overwrite");
    Cli.run("render", "--freq", 99, "--method", "file:" + table, "-o", table).refused("overwrite");
    Cli.run("play", "examples/note.mid", "--method", "file:" + table, "-o", table)
        .refused("overwrite");
    Cli.run("pulse", "export", "file:" + table + ",kind=step").refused("describes itself");
    Cli.run("pulse", "export", "file:" + folder.resolve("none.csv")).refused("no such file");
    Cli.run("pulse", "export", "dpw:2").refused("not a pulse");
    Cli.run("pulse", "export", "optimal", "--as", "cobol").refused("cobol");
    Cli.run("pulse", "export", "optimal", "--name", "a b").refused("'a b'");
  }
}
