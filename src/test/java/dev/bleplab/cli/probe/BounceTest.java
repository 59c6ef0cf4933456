package dev.bleplab.cli.probe;

import static dev.bleplab.cli.probe.ProbeCommandTest.number;
import static dev.bleplab.cli.probe.ProbeCommandTest.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.cli.Cli;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.osc.Signal;
import dev.bleplab.probe.Case;
import dev.bleplab.probe.Planted;
import dev.bleplab.probe.Probe;
import dev.bleplab.synth.Score;
import dev.bleplab.witness.Sounds;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The way through a DAW: {@code stimulus}, {@code measure --played} and {@code compare}. */
class BounceTest {
  @TempDir private Path folder;

  /** Writes notes at these places on the keyboard, with a lead-in and a tempo of their own. */
  private Path bounce(String name, DoubleUnaryOperator aliasDb, double... keys) throws IOException {
    double[] samples = new double[5000 + 24_000 * keys.length];
    for (int i = 0; i < keys.length; i++) {
      double hz = Keys.hz(keys[i]);
      double[] note =
          Planted.sine(new Case(0, hz, 1, 0.5, 48_000, 16_000), hz, aliasDb.applyAsDouble(keys[i]));
      System.arraycopy(note, 0, samples, 5000 + 24_000 * i, note.length);
    }
    WavWriter.write(folder.resolve(name), SampleFormat.F32, Signal.of(samples, 48_000));
    return folder.resolve(name);
  }

  /** Writes each channel as a column of text. */
  private Path columns(String name, double[]... channels) throws IOException {
    return Files.write(
        folder.resolve(name),
        IntStream.range(0, channels[0].length)
            .mapToObj(
                n ->
                    Arrays.stream(channels)
                        .map(channel -> "" + channel[n])
                        .collect(Collectors.joining(",")))
            .toList());
  }

  private static double[] a6(double aliasDb) {
    return Planted.sine(new Case(93, 1760, 1, 0.5, 48_000, 16_000), 1760, aliasDb);
  }

  private static Cli compare(Path old, Path now) {
    return Cli.run("compare", old, now, "--rate", 48_000);
  }

  private Path stimulus() {
    Path file = folder.resolve("keys.mid");
    Cli.run("stimulus", "--notes", "91:95", "-o", file).succeeded();
    return file;
  }

  private List<String> failures(double... keys) throws IOException {
    Cli run =
        Cli.run("measure", bounce("b.wav", key -> -80, keys), "--played", stimulus(), "--json");
    List<String> failures =
        rows(run).stream()
            .flatMap(row -> ((List<?>) row.get("failures")).stream())
            .map(String::valueOf)
            .toList();
    assertThat(run.exit()).isEqualTo(failures.isEmpty() ? 0 : 1);
    assertThat(run.err().contains("of 5 keys, missing: ")).isEqualTo(!failures.isEmpty());
    return failures;
  }

  @Test
  void theMidiFileOpensInAnotherReader() throws IOException, InvalidMidiDataException {
    Sequence sequence = MidiSystem.getSequence(stimulus().toFile());
    assertThat(sequence.getMicrosecondLength()).isEqualTo(8_000_000);
    ShortMessage first = (ShortMessage) sequence.getTracks()[0].get(1).getMessage();
    assertThat(first.getMessage()).containsExactly(0x90, 91, 100);
  }

  @Test
  void theSinesAreCleanAndPairWithTheMidiFile() throws IOException {
    Path sines = folder.resolve("sines.wav");
    Path page = folder.resolve("bounce.html");
    Cli.run("stimulus", "--notes", "91:95", "--seconds", 0.4, "--gap", 0.2, "-o", sines)
        .succeeded();
    Cli run =
        Cli.run("measure", sines, "--played", stimulus(), "--max-asr", -130, "--json", "-o", page);
    assertThat(rows(run.succeeded())).hasSize(5);
    assertThat(number(rows(run).get(2), "askedHz")).isEqualTo(1760);
    assertThat(Files.readString(page)).contains("5 keys played", "minblep");
  }

  @Test
  void namesTheNotesThatAreMissingOrMistuned() throws IOException {
    assertThat(failures(92, 93.4, 94, 95))
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .isEqualTo("G6 (key 91), played at 0.50 s, is missing from channel 1"),
            line -> assertThat(line).startsWith("A6 (key 93) is mistuned: 40 cents sharp"));
    assertThat(failures(91, 92, 81, 94, 95))
        .singleElement()
        .asString()
        .contains("A6", "12.0 semitones flat");
  }

  @Test
  void aTransposedScaleIsNotTakenForOneThatStartsLate() throws IOException {
    assertThat(failures(92, 93, 94, 95, 96))
        .hasSize(5)
        .allMatch(line -> line.contains("100 cents sharp"));
  }

  @Test
  void aScaleThatIsAnOctaveDownIsTransposedAndNotMistuned() throws IOException {
    Path low = bounce("low.wav", key -> -80, 79, 80, 81, 82, 83);
    Cli run = Cli.run("measure", low, "--played", stimulus()).succeeded();
    assertThat(run.out()).containsOnlyOnce("12 semitones below its key");
  }

  @ParameterizedTest
  @CsvSource({"-300, 0", "-55, 1"})
  void bellsAreFoundByTheirTimesAndJudgedByTheirNeighbours(double aliasDb, int exit)
      throws IOException {
    Path midi = folder.resolve("bell.mid");
    Cli.run("stimulus", "--notes", 84, "--seconds", 0.5, "--gap", 0.25, "-o", midi).succeeded();
    // The bounce starts late, and runs a fifth faster than the file.
    List<Score.Note> notes = Score.read(midi).notes();
    double[] samples = new double[3 * 48_000];
    for (Score.Note note : notes) {
      double[] bell = Sounds.bell(Keys.hz(note.key()), 48_000, 19_200, aliasDb, 48_000);
      System.arraycopy(bell, 0, samples, 7000 + (int) (note.seconds() * 38_400), bell.length);
    }
    Path bounce = folder.resolve("bells.wav");
    WavWriter.write(bounce, SampleFormat.F32, Signal.of(samples, 48_000));
    Cli run = Cli.run("measure", bounce, "--played", midi, "--max-alias", -80, "--json");
    assertThat(run.exit()).as(run.out()).isEqualTo(exit);
    assertThat(notes).hasSize(3);
    assertThat(rows(run)).hasSize(1);
    assertThat(number(rows(run).get(0), exit == 0 ? "aliasUpperDb" : "aliasDb"))
        .isBetween(aliasDb - 1, exit == 0 ? -100 : aliasDb + 1);
  }

  @Test
  void aBounceThatIsMeasuredFromItsFirstNoteIsPairedAsAWholeOne() throws IOException {
    Path midi = folder.resolve("bell.mid");
    Cli.run("stimulus", "--notes", 84, "--seconds", 0.4, "--gap", 0.25, "-o", midi).succeeded();
    // A count-in sounds for the first second.
    double[] samples = Arrays.copyOf(Sounds.bell(300, 48_000, 40_000, -300, 48_000), 4 * 48_000);
    for (Score.Note note : Score.read(midi).notes()) {
      double[] bell = Sounds.bell(Keys.hz(note.key()), 48_000, 19_200, -55, 48_000);
      System.arraycopy(bell, 0, samples, (int) ((1 + note.seconds()) * 48_000), bell.length);
    }
    Path bounce = folder.resolve("counted.wav");
    WavWriter.write(bounce, SampleFormat.F32, Signal.of(samples, 48_000));
    Cli run = Cli.run("measure", bounce, "--played", midi, "--from", 1, "--json").succeeded();
    assertThat(rows(run)).hasSize(1);
    assertThat(number(rows(run).get(0), "aliasDb")).isBetween(-56.0, -54.0);
  }

  @ParameterizedTest
  @CsvSource({"85, 'C♯6 (key 85), played at 1.00 s, is missing'", "84, the first or the last note"})
  void aBellThatIsMissingFromANoisyBounceFails(int absent, String failure) throws IOException {
    Path midi = folder.resolve("bells.mid");
    Cli.run("stimulus", "--notes", "84:87", "--seconds", 0.4, "--gap", 0.3, "-o", midi).succeeded();
    double[] samples = new Random(1).doubles(3 * 48_000, -3e-5, 3e-5).toArray();
    for (Score.Note note : Score.read(midi).notes()) {
      double[] bell = Sounds.bell(Keys.hz(note.key()), 48_000, 19_200, -300, 48_000);
      for (int n = 0; n < bell.length && note.key() != absent; n++) {
        samples[(int) (note.seconds() * 48_000) + n] += bell[n];
      }
    }
    Path bounce = folder.resolve("bells.wav");
    WavWriter.write(bounce, SampleFormat.F32, Signal.of(samples, 48_000));
    Cli run = Cli.run("measure", bounce, "--played", midi);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains(failure);
  }

  @Test
  void comparesRecordingsAndNamesTheKeysThatGotWorse() throws IOException {
    Path old = bounce("old.wav", key -> -80, 91, 92, 93, 94, 95);
    Path page = folder.resolve("changes.html");
    Cli.run("compare", old, bounce("again.wav", key -> -80, 95, 94, 93, 92, 91)).succeeded();
    Cli run =
        Cli.run(
            "compare",
            old,
            bounce("new.wav", key -> key < 93 ? -80 : -77, 92, 93, 94, 95),
            "-o",
            page);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("by up to 3.0 dB: A6 to B6.", "Missing: G6.");
    assertThat(Files.readString(page)).contains("A6 to B6", "minblep");
  }

  @Test
  void aBounceIsGatedInEveryChannel() throws IOException {
    Path midi = folder.resolve("a6.mid");
    Cli.run("stimulus", "--notes", 93, "-o", midi).succeeded();
    Path stereo = columns("stereo.csv", a6(-80), a6(-40));
    Cli run =
        Cli.run("measure", stereo, "--rate", 48_000, "--played", midi, "--max-asr", -60, "--json");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(rows(run)).<Object>extracting(row -> row.get("passed")).containsExactly(true, false);
  }

  @Test
  void aNoteThatOneChannelLacksIsNamedWithThatChannel() throws IOException {
    Path midi = folder.resolve("two.mid");
    Cli.run("stimulus", "--notes", "93:94", "-o", midi).succeeded();
    double[] left;
    try (AudioFile both = AudioFile.open(bounce("both.wav", key -> -80, 93, 94))) {
      left = both.read(1).samples();
    }
    Path stereo = columns("stereo.csv", left, Arrays.copyOf(a6(-80), left.length));
    Cli run = Cli.run("measure", stereo, "--rate", 48_000, "--played", midi);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).containsOnlyOnce("is missing").contains("is missing from channel 2");
  }

  @Test
  void aChannelThatWasACopyOfAnotherIsComparedToo() throws IOException {
    Path mono = columns("mono.csv", a6(-80));
    Path twins = columns("twins.csv", a6(-80), a6(-80));
    Path spoiled = columns("spoiled.csv", a6(-80), a6(-60));
    for (Path old : List.of(mono, twins)) {
      assertThat(compare(old, mono).succeeded().out()).contains("Of 1 note, none");
      assertThat(compare(old, twins).succeeded().out()).contains("Of 1 note, none");
      Cli run = compare(old, spoiled);
      assertThat(run.exit()).isEqualTo(1);
      assertThat(run.out()).contains("1 of 2 notes", "by up to 20.0 dB");
    }
    assertThat(compare(spoiled, twins).succeeded().out()).contains("Better: A6");
    Cli silenced = compare(twins, columns("left.csv", a6(-80), new double[16_000]));
    assertThat(silenced.exit()).isEqualTo(1);
    assertThat(silenced.out()).contains("Missing: A6");
  }

  @Test
  void aChannelThatTheOldRunLeftOutIsNotJudged() throws IOException {
    Path stereo = columns("stereo.csv", a6(-80), a6(-60));
    // Earlier releases measured one channel by default, and said so only in a sentence.
    String saved =
        """
        [{"channel": 1, "f0Hz": 1760, "asrDb": -80, "aliasDb": -80,
          "warnings": ["channel 2 differs from channel 1, and was not measured"]}]
        """;
    Path old = Files.writeString(folder.resolve("old.json"), saved);
    assertThat(compare(old, stereo).succeeded().out())
        .contains("Only in the new run", "Not compared");
  }

  @Test
  void aNoteThatSplitsIsComparedInBothParts() throws IOException {
    Path old = bounce("old.wav", key -> -80, 93);
    Cli run = compare(old, bounce("new.wav", key -> key == 93 ? -80 : -60, 93, 93.01));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("by up to 20.0 dB");
  }

  @Test
  void readsTheJsonOfTheFirstRelease() throws IOException {
    Path old = folder.resolve("old.json");
    try (InputStream in = Probe.class.getResourceAsStream("measure-0.1.0.json")) {
      Files.copy(in, old);
    }
    Cli.run("compare", old, "data/faust-polyblep-saw.wav").succeeded();
    Cli run = Cli.run("compare", old, "data/faust-naive-saw.wav", "--json");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(number(rows(run).get(0), "asrChangeDb")).isGreaterThan(15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[]|no notes",
        "[{\"f0Hz\": 440, \"asrDb\": -90|cut short",
        "[{\"f0Hz\": 440, \"asrDb\": -90}|cut short",
        "[{\"name\": \"x\"}]|not a saved run",
        "[{\"f0Hz\": 440, \"asrDb\": \"low\"}]|must be a number"
      })
  void refusesJsonThatIsNoRun(String json, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("odd.json"), json);
    Cli.run("compare", file, file).refused("odd.json", cause);
  }

  @Test
  void refusesWhatCannotBeWrittenOrPaired() {
    Cli.run("stimulus", "-o", folder.resolve("keys.txt")).refused(".mid or .wav");
    Cli.run("stimulus", "--rate", 8000, "-o", folder.resolve("keys.wav")).refused("Nyquist");
    Cli.run("measure", "data/csound-saw.wav", "--played", "examples/256-voices.mid")
        .refused("chord");
    Cli.run("compare", "data/csound-saw.wav", "gone.wav").refused("gone.wav", "no such file");
  }
}
