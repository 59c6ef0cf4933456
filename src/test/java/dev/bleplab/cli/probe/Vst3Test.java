package dev.bleplab.cli.probe;

import static dev.bleplab.cli.probe.ProbeCommandTest.number;
import static dev.bleplab.cli.probe.ProbeCommandTest.probe;
import static dev.bleplab.cli.probe.ProbeCommandTest.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.jna.Platform;
import dev.bleplab.cli.Cli;
import dev.bleplab.probe.Plugin;
import dev.bleplab.probe.TestPlugins;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.result.Fault;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Debian packages no VST3 instrument, so notes are tested on a small one of our own. */
@Tag("toolchain")
@EnabledOnOs(OS.LINUX)
class Vst3Test {
  private static final String HERE = "Contents/" + Platform.ARCH.replace('-', '_') + "-linux/";
  private static final String PROCESSOR = "test processor  ";

  @TempDir private static Path folder;

  @BeforeAll
  static void build() throws IOException, InterruptedException {
    build("wheel", "-DWHEEL");
    build("tuning");
  }

  private static void build(String name, String... flags) throws IOException, InterruptedException {
    TestPlugins.build("instrument-vst3.c", bundle(name).resolve(HERE + name + ".so"), flags);
  }

  private static Path bundle(String name) {
    return folder.resolve(name + ".vst3");
  }

  private static Cli vst3(String name, String options) {
    return probe("--vst3 " + bundle(name) + " --seconds 0.2 " + options);
  }

  /** Writes a preset with the processor's state, after a chunk that the host has no use for. */
  private static Path preset(String name, String owner, String state) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(100 + state.length()).order(ByteOrder.LITTLE_ENDIAN);
    file.put(ascii("VST3"))
        .putInt(1)
        .put(ascii(HexFormat.of().withUpperCase().formatHex(ascii(owner))));
    file.putLong(52L + state.length()).put(ascii("info" + state + "List")).putInt(2);
    file.put(ascii("Info")).putLong(48).putLong(4);
    file.put(ascii("Comp")).putLong(52).putLong(state.length());
    return Files.write(folder.resolve(name + ".vstpreset"), file.array());
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  /** The crest is the peak power over the mean power: 2 for a sine, and 3 for a saw. */
  private static void assertPlays(NotePlayer player, Request note, double peak, double crest)
      throws Exception {
    double[] samples = player.play(note).channels().get(0);
    double rms = Math.sqrt(Arrays.stream(samples).map(x -> x * x).average().orElseThrow());
    assertThat(TestPlugins.peak(samples)).isCloseTo(peak, within(0.002 * peak));
    assertThat(peak / rms).isCloseTo(Math.sqrt(crest), within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wheel", "tuning"})
  void playsAndDetunesByTheWheelOrByTheNote(String name) throws Exception {
    Request note = Request.of(81, 48_000, 0.2).detuned(13).with("Wave", 1);
    try (NotePlayer player = TestPlugins.open(Plugin.vst3(bundle(name)))) {
      double[] x = player.play(note).channels().get(1);
      double along = 0;
      double power = 0;
      for (int n = 1; n < x.length - 1; n++) {
        along += x[n] * (x[n - 1] + x[n + 1]);
        power += x[n] * x[n];
      }
      // For a sine, the neighbours of each sample add up to 2 cos ω times it.
      double hz = Math.acos(along / power / 2) * note.rate() / (2 * Math.PI);
      assertThat(hz).isCloseTo(880 * Math.pow(2, 13 / 1200.0), within(0.02));
    }
  }

  @Test
  void aNaiveSawReadsAsOne() throws IOException {
    Map<?, ?> row = rows(vst3("wheel", "--notes 87 --json").succeeded()).get(0);
    assertThat(number(row, "f0Hz")).isCloseTo(1244.508, within(0.02));
    assertThat(number(row, "asrDb")).isCloseTo(-16.1, within(0.3));
  }

  @Test
  void eachNoteHasItsOwnSettingsInThePluginsUnits() throws Exception {
    Request note = Request.of(69, 48_000, 0.1);
    try (NotePlayer player =
        TestPlugins.open(Plugin.vst3(bundle("wheel")).set("gain", "-20").velocity(127))) {
      assertPlays(player, note.with("Gain", -6).with("velocity", 64), 0.5012 * 64 / 127, 3);
      assertPlays(player, note.with("Sine on activation", 1), 0.1, 2);
      assertThatThrownBy(() -> player.play(note.atRate(192_000)))
          .isInstanceOfSatisfying(
              Fault.class, fault -> assertThat(fault.kind()).isEqualTo(Fault.Kind.RATE_REFUSED));
      assertPlays(player, note.atRate(47_800), 0.1, 3);
      assertThat(player.bounds("gain", 48_000)).isEqualTo(new Bounds(-40, 0, false));
      assertThat(player.bounds("Wave", 48_000)).isEqualTo(new Bounds(0, 1, true));
      assertThat(player.isEffect()).isFalse();
      assertThat(List.of("velocity", "level", "width", "Gain", "Cutoff"))
          .filteredOn(player::takes)
          .containsExactly("velocity", "Gain");
      assertThatThrownBy(() -> player.play(note.with("Gain", 1)))
          .hasMessageContaining("from -40 to 0");
    }
  }

  @Test
  void aPresetLoadsAndParametersComeAfterIt() throws Exception {
    Plugin plugin =
        Plugin.vst3(bundle("wheel")).velocity(127).preset("" + preset("sine", PROCESSOR, "a sine"));
    Request note = Request.of(69, 48_000, 0.1);
    try (NotePlayer player = TestPlugins.open(plugin)) {
      assertPlays(player, note, 1, 2);
    }
    try (NotePlayer player = TestPlugins.open(plugin.set("wave", "saw"))) {
      assertPlays(player, note, 1, 3);
    }
  }

  @Test
  void aPresetThatCannotBeUsedIsRefused() throws IOException {
    vst3("wheel", "--notes 69 --preset " + preset("other", "another plug-in ", "sine"))
        .refused("not a preset of this plug-in");
    Path file = preset("odd", PROCESSOR, "square");
    vst3("wheel", "--notes 69 --preset " + file).refused("would not load");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 90));
    vst3("wheel", "--notes 69 --preset " + file).refused("cut short");
  }

  @Test
  void listsItsParametersButNotTheWheel() {
    assertThat(vst3("wheel", "--list").succeeded().out())
        .contains("Test Saw 1.0, played by notes", "0 = Saw, 1 = Sine", "-40 to 0, default 0")
        .doesNotContain("Wheel");
    vst3("wheel", "--vst3-id Other").refused("choose one", "Test Saw");
  }

  @Test
  void aFaultCostsOnlyItsOwnCaseAndLeavesNothing() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    Cli run =
        Lv2Test.inOwnProcess(
            temporary,
            "--vst3 "
                + bundle("wheel")
                + " --seconds 0.2 --notes 81:84 --set Faults=1 --timeout 3 --json");
    assertThat(rows(run))
        .<Object>extracting(row -> row.get("fault"))
        .containsExactly("crash", "hang", "error", null);
    assertThat(temporary).isEmptyDirectory();
    assertThat(ProcessHandle.allProcesses())
        .noneMatch(each -> each.info().commandLine().orElse("").contains("" + temporary));
  }

  @Test
  void aCrashOrAHangWhileLoadingIsOneLine() throws Exception {
    build("crash", "-DON_LOAD=raise(SIGSEGV)");
    vst3("crash", "--list").refused("cannot load", "SIGSEGV");
    build("hang", "-DON_LOAD=sleep(600)");
    vst3("hang", "--timeout 0.1").refused("cannot load", "timed out");
  }

  @Test
  void whatIsNoPluginForThisSystemIsOneLine() throws Exception {
    vst3("absent", "--list").refused("no such file");
    Files.writeString(bundle("text"), "words");
    vst3("text", "--list").refused("not a VST3 plug-in", "not a shared library");
    Files.createDirectories(bundle("empty"));
    vst3("empty", "--list").refused("no library in Contents");
    TestPlugins.build("instrument.c", bundle("clap"));
    vst3("clap", "--list").refused("does not export GetPluginFactory");
    Files.createDirectories(bundle("foreign").resolve("Contents/riscv64-linux"));
    vst3("foreign", "--list").refused("built for riscv64-linux");
    byte[] library = Files.readAllBytes(bundle("wheel").resolve(HERE + "wheel.so"));
    library[18] = (byte) 243;
    Files.write(Files.createDirectories(bundle("foreign").resolve(HERE)).resolve("a.so"), library);
    vst3("foreign", "--list").refused("built for Linux on riscv64");
  }
}
