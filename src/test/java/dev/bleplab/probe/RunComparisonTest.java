package dev.bleplab.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunComparisonTest {
  private static ProbeRun run(Function<Case, double[]> render) {
    return Probe.of(Subject.of("planted", render)).notes(90, 96).seconds(0.2).run();
  }

  private static double[] tone(Case note, double aliasDb) {
    return Planted.sine(note, note.hz(), aliasDb);
  }

  /** Adds DC, and a harmonic near 10 kHz. */
  private static double[] coloured(Case note, double dc, double treble) {
    double[] samples = tone(note, -80);
    Arrays.setAll(
        samples,
        n -> samples[n] + dc + treble * Math.sin(12 * Math.PI * note.hz() * n / note.rate()));
    return samples;
  }

  @Test
  void failsThreeDecibelsFromA6UpAndPassesARerun(@TempDir Path folder) throws IOException {
    Path saved = Files.writeString(folder.resolve("old.json"), run(note -> tone(note, -80)).json());
    assertThat(RunComparison.of(saved, run(note -> tone(note, -80))).passed()).isTrue();
    RunComparison worse =
        RunComparison.of(saved, run(note -> tone(note, note.key() < 93 ? -80 : -77)));
    assertThat(worse.passed()).isFalse();
    assertThat(worse.failures()).hasSize(4).allMatch(line -> line.contains("rose by 3.0 dB"));
    assertThat(worse.toString()).contains("More aliasing, by up to 3.0 dB: A6 to C7.");
    assertThat(worse.tolerance(3.5).passed()).isTrue();
  }

  @Test
  void failsMoreDcADullerToneAndALostNote() {
    ProbeRun old = run(note -> coloured(note, 0.001, 0.01));
    ProbeRun now =
        run(
            note ->
                note.key() == 92
                    ? new double[note.length()]
                    : coloured(
                        note, note.key() == 90 ? 0.002 : 0.001, note.key() == 91 ? 0.005 : 0.01));
    assertThat(RunComparison.of(old, now).failures())
        .containsExactly(
            "F♯6: the DC grew from 0.0010 to 0.0020",
            "G6: it is 6.0 dB duller",
            "G♯6: it sounded before, and now: silence");
  }

  @Test
  void aDifferenceAtTheFloorIsNoFailure() {
    ProbeRun rounded = run(note -> Arrays.stream(tone(note, -200)).map(x -> (float) x).toArray());
    RunComparison comparison = RunComparison.of(run(note -> tone(note, -200)), rounded);
    assertThat(comparison.passed()).isTrue();
    assertThat(comparison.toString()).contains("at the floor");
  }

  @Test
  void twoRunsThatNeverSoundedDoNotPass() {
    ProbeRun silent = run(note -> new double[note.length()]);
    assertThat(RunComparison.of(silent, silent).passed()).isFalse();
  }
}
