package dev.bleplab.cli.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.cli.Cli;
import dev.bleplab.io.PulseFile;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.measure.Prediction;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.Probe;
import dev.bleplab.probe.Subject;
import dev.bleplab.probe.Surprise;
import dev.bleplab.pulse.Pulses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnoseCommandTest {
  @TempDir private Path folder;

  private Path wav(String name, Signal signal) throws IOException {
    Path file = folder.resolve(name);
    WavWriter.write(file, SampleFormat.F32, signal);
    return file;
  }

  @Test
  void aFileGivesItsMethodItsPulseAndAPage() throws IOException {
    Path file = wav("a&b.wav", Tone.saw(1237).render(Pulses.lagrange(4), 48_000, 0.6));
    Path pulse = folder.resolve("pulse.csv");
    Path page = folder.resolve("page.html");
    Map<?, ?> row =
        ProbeCommandTest.rows(
                Cli.run("diagnose", file, "--json", "--export", pulse, "-o", page).succeeded())
            .get(0);
    assertThat(row.get("method")).isEqualTo("lagrange:4");
    assertThat(row.get("findings")).isEqualTo(List.of());
    assertThat((List<?>) row.get("laws")).hasSize(6);
    assertThat(row.containsKey("oversampling") && row.containsKey("tablePoints")).isTrue();
    assertThat(Prediction.of(Tone.saw(3001), PulseFile.read(pulse), 48_000).asrDb())
        .isCloseTo(Prediction.of(Tone.saw(3001), Pulses.lagrange(4), 48_000).asrDb(), within(0.1));
    assertThat(Files.readString(page)).contains("a&amp;b.wav", "One cycle", "Its response");
  }

  @Test
  void silenceIsRefusedAndNothingIsExported() throws IOException {
    Path pulse = folder.resolve("pulse.csv");
    Cli run =
        Cli.run(
            "diagnose",
            wav("silent.wav", Signal.of(new double[24_000], 48_000)),
            "--export",
            pulse);
    assertThat(run.out()).contains("cannot be diagnosed");
    assertThat(run.err()).contains("no pulse was recovered");
    assertThat(pulse).doesNotExist();
  }

  @Test
  void aFailingProbePrintsTheCommandThatFindsTheCause() {
    String out =
        ProbeCommandTest.probe("--method naive --notes 84:96:12 --seconds 0.3 --max-asr -60").out();
    assertThat(out).containsPattern("To see why it fails: .*diagnose --notes 96:96");
    String[] words = out.substring(out.indexOf("diagnose --notes")).strip().split("\\s+");
    assertThat(Cli.run((Object[]) words).out())
        .containsPattern("Note: 209\\d")
        .contains("raw-step");
  }

  @Test
  void aHuntRanksALowNoteWithAFaultAboveTheLoudAliasesOfAHighOne() {
    Subject subject =
        Subject.of(
            "raw on one key",
            note ->
                Tone.saw(note.hz())
                    .syncRatio(note.syncRatio())
                    .render(
                        note.key() == 36 ? Pulses.naive() : Pulses.bspline(1),
                        note.rate(),
                        (double) note.length() / note.rate())
                    .samples());
    Probe probe = Probe.of(subject).notes(36, 106, 70).syncRatio(1.2, 1.8).cases(8).seconds(0.5);
    List<Surprise> ranked = probe.surprises(probe.run().results());
    Surprise last = ranked.get(ranked.size() - 1);
    assertThat(ranked.get(0).result().key()).isEqualTo(36);
    assertThat(ranked.get(0).db()).isGreaterThan(8);
    assertThat(last.db()).isCloseTo(0, within(1.0));
    assertThat(last.result().aliasDb()).isGreaterThan(ranked.get(0).result().aliasDb());
  }
}
