package dev.bleplab.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.cli.Cli;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BenchCommandTest {
  @Test
  void theYardsticksAreRealNaiveAndPolyBlepSaws() {
    double[] naive = new double[480];
    double[] polyBlep = new double[480];
    new TextbookSaw(1237 / 48_000.0).naive(naive);
    new TextbookSaw(1237 / 48_000.0).polyBlep(polyBlep);

    assertThat(naive)
        .containsExactly(
            Tone.saw(1237).render(Pulses.naive(), 48_000, 0.01).samples(), within(1e-10));
    assertThat(polyBlep)
        .containsExactly(
            Tone.saw(1237).render(Pulses.polyBlep(), 48_000, 0.01).samples(), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void itListsEachMethodAndTheYardsticksInTheJvmAskedFor(boolean plain) throws IOException {
    Cli run =
        Cli.run(
                "bench",
                "--method",
                "optimal",
                "--method",
                "dpw:2",
                "--seconds",
                0.01,
                "--json",
                "--plain=" + plain)
            .succeeded();
    List<Map<?, ?>> rows =
        JSON.std.listFrom(run.out()).stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList();

    assertThat(run.err()).isEmpty();
    assertThat(rows)
        .map(row -> (Object) row.get("method"))
        .containsExactly("optimal", "dpw:2", "inline-naive", "inline-polyblep");
    assertThat(rows)
        .allMatch(row -> (Double) row.get("nsPerSample") > 0 && row.get("vector").equals(!plain));
  }

  @Test
  void theArrayYardstickFollowsItsPitches() {
    double[] hz = new double[480];
    Arrays.fill(hz, 0, 240, 1237);
    Arrays.fill(hz, 240, 480, 2474);
    double[] out = new double[480];
    new ArraySaw(hz, 48_000).polyBlep(out);
    Oscillator stepped = Tone.saw(1237).oscillator(Pulses.polyBlep(), 48_000);
    stepped.process(new double[240], 0, 240);
    stepped.setFrequency(2474);
    stepped.skipLatency();
    // The oscillator also rounds off the kink where the pitch steps.
    stepped.next();
    double[] expected = new double[239];
    stepped.process(expected, 0, 239);

    assertThat(Arrays.copyOfRange(out, 241, 480)).containsExactly(expected, within(1e-10));
  }

  @Test
  void withArraysItAddsTheirYardstick() throws IOException {
    Cli run =
        Cli.run("bench", "--sync-ratio", 2, "--ratio-lfo", "5:1", "--seconds", 0.01, "--json");

    assertThat(JSON.std.listFrom(run.succeeded().out()))
        .<Map<?, ?>>map(row -> (Map<?, ?>) row)
        .allMatch(row -> (Double) row.get("timesPolyBlepArray") > 0)
        .map(row -> (Object) row.get("method"))
        .containsExactly("optimal", "inline-naive", "inline-polyblep", "inline-polyblep-array");
  }

  @Test
  void whatItWouldNotReallyTimeIsRefused() {
    Cli.run("bench", "--ratio-lfo", "5:1").refused("needs --sync-ratio");
    Cli.run("bench", "--sync-ratio", 2, "--ratio-lfo", "5:3").refused("out of its range");
    Cli.run("bench", "--arrays", "--method", "dpw").refused("not a pulse");
    Cli.run("bench", "--table", "--freq", 100).refused("its own patches");
  }

  @Test
  void aToneThatTheMethodCannotMakeIsRefused() {
    Cli.run("bench", "--method", "blit", "--sync-ratio", 2).refused("blit cannot make");
  }

  @Test
  void theUsersOwnCodeIsTimedUnlessItIsBroken(@TempDir Path folder) throws IOException {
    String source =
        """
        import dev.bleplab.baseline.shaper.Effect;
        class Mine implements java.util.function.Supplier<Effect> {
          public Effect get() { return new Effect("mine", rate -> x -> CURVE); }
        }
        """;
    Path file = folder.resolve("Mine.java");
    Object[] command = {
      "bench",
      "--java",
      file,
      "--method",
      "hardclip",
      "--seconds",
      0.01,
      "--plain=" + !Oscillator.usesVectors()
    };
    Files.writeString(file, source.replace("CURVE", "Math.sin(x)"));
    assertThat(Cli.run(command).succeeded().out()).containsPattern("(?s)mine +\\d.*hardclip +\\d");
    Files.writeString(file, source.replace("CURVE", "Math.sqrt(x)"));
    Cli.run(command).refused("'mine': NaN");
  }
}
