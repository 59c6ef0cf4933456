package dev.bleplab.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.cli.Cli;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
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
  void aToneThatTheMethodCannotMakeIsRefused() {
    Cli.run("bench", "--method", "blit", "--sync-ratio", 2).refused("blit cannot make");
  }
}
