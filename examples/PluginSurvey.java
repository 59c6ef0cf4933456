import dev.bleplab.measure.MeterOptions;
import dev.bleplab.probe.Plugin;
import dev.bleplab.probe.Probe;
import dev.bleplab.probe.ProbeRun;
import dev.bleplab.report.Report;
import dev.bleplab.result.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes reports/survey.html: the bare oscillators of Debian's LV2 instruments across the keyboard,
 * and their factory presets. It names any package that is missing.
 */
final class PluginSurvey {
  private static final String COMMAND = "java -cp target/bleplab.jar examples/PluginSurvey.java";
  private static final String CALF = "http://calf.sourceforge.net/plugins/";
  private static final String DISTRHO = "http://distrho.sf.net/plugins/";
  private static final String DROBILLA = "http://drobilla.net/plugins/";

  /** The attack is left out, as the question is how the held note aliases. */
  private static final double ATTACK_SECONDS = 0.1;

  /** A synth with more presets than this is sampled evenly, in order of their names. */
  private static final int MOST_PRESETS = 32;

  private record Entry(String name, String debianPackage, Plugin plugin) {}

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry("blop Sawtooth", "blop-lv2", lv2(DROBILLA + "blop/sawtooth")),
          new Entry(
              "Calf Monosynth",
              "calf-plugins",
              lv2(
                  CALF + "Monosynth",
                  "o12_mix=0 o12_detune=0 o2_xpose=0 cutoff=16000 res=0.7 env2cutoff=0 env2res=0 adsr_s=1")),
          new Entry(
              "Calf Organ (one drawbar)",
              "calf-plugins",
              lv2(
                  CALF + "Organ",
                  "l2=0 l3=0 l9=0 vib_wet=0 transpose=0 f1_cutoff=20000 f1_env1=0 adsr_s=1")),
          new Entry("Calf Wavetable", "calf-plugins", lv2(CALF + "Wavetable")),
          new Entry("fomp Saw VCO", "fomp", lv2(DROBILLA + "fomp/saw_vco")),
          new Entry(
              "mda DX10",
              "mda-lv2",
              lv2(
                  DROBILLA + "mda/DX10",
                  "octave=0.6 decay=1 coarse=0.2 fine=0 mod_dec=1 mod_sus=0.23")),
          new Entry(
              "mda JX10",
              "mda-lv2",
              lv2(
                  DROBILLA + "mda/JX10",
                  "osc_mix=0 glide=0 vcf_freq=1 vcf_reso=0 vcf_env=0.5 vibrato=0.5")),
          new Entry(
              "Nekobi",
              "dpf-plugins-lv2",
              lv2(DISTRHO + "Nekobi", "cutoff=100 resonance=0 env_mod=0")),
          new Entry(
              "SWH Analogue Oscillator",
              "swh-lv2",
              lv2("http://plugin.org.uk/swh-plugins/analogueOsc", "wave=4")),
          new Entry(
              "synthv1 (not band-limited)",
              "synthv1-lv2",
              lv2(
                  "http://synthv1.sourceforge.net/lv2",
                  "DCO1_DETUNE=0 DCO2_DETUNE=0 DCA2_VOLUME=0 DCF1_ENABLED=0")),
          new Entry("Yoshimi", "yoshimi", lv2("http://yoshimi.sourceforge.net/lv2_plugin")),
          new Entry("ZynAddSubFX", "zynaddsubfx-lv2", lv2("http://zynaddsubfx.sourceforge.net")));

  private static final List<Entry> SYNTHS =
      List.of(
          new Entry("Calf Monosynth", "calf-plugins", lv2(CALF + "Monosynth")),
          new Entry("mda DX10", "mda-lv2", lv2(DROBILLA + "mda/DX10")),
          new Entry("mda JX10", "mda-lv2", lv2(DROBILLA + "mda/JX10")),
          new Entry("ZynAddSubFX", "zynaddsubfx-lv2", lv2("http://zynaddsubfx.sourceforge.net")));

  private PluginSurvey() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    System.setProperty("java.awt.headless", "true");
    List<String> versions = new ArrayList<>();
    for (Entry entry : ENTRIES) {
      versions.add(version(entry.debianPackage()));
    }
    List<Run> runs = new ArrayList<>();
    for (Entry entry : ENTRIES) {
      ProbeRun run =
          Probe.of(entry.plugin())
              .notes(36, 108, 12)
              .meter(MeterOptions.defaults().withFrom(ATTACK_SECONDS))
              .timeout(60)
              .run()
              .labelled(entry.name(), versions.get(runs.size()));
      System.out.println(run.summary() + "\n");
      runs.add(run.run());
    }
    Map<String, List<Run>> presets = new LinkedHashMap<>();
    for (Entry synth : SYNTHS) {
      presets.put(synth.name(), presets(synth.plugin()));
    }
    Report.of(runs, presets)
        .remark(
            "Each bare oscillator plays every C from C2 to C8 for a second, of which the first tenth is"
                + " left out. Chorus, detuned voices and closed filters are taken out, as the settings"
                + " at the end list. The presets are played as they are, on C4 and C6.")
        .remark(
            "The rank is not one of quality: a dull tone or a sine has little to alias, and a plug-in's"
                + " 32-bit floats cannot show less than about −153 dB.")
        .remark(
            "synthv1 plays its default tables, which are not band-limited. It builds its band-limited"
                + " ones in the background, and on some notes they do not arrive in this host.")
        .command(COMMAND)
        .write(Path.of(args.length == 0 ? "reports/survey.html" : args[0]), share -> {});
  }

  private static List<Run> presets(Plugin synth) throws IOException {
    List<String> names = synth.describe().presets().values().stream().sorted().toList();
    int count = Math.min(MOST_PRESETS, names.size());
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = names.get((2 * i + 1) * names.size() / (2 * count));
      ProbeRun run = Probe.of(synth.preset(name)).notes(60, 84, 24).timeout(60).run();
      run.results()
          .forEach(note -> System.out.println(name + ", " + note.label() + ": " + note.summary()));
      runs.add(run.labelled(name, "").run());
    }
    return runs;
  }

  /** Takes settings as "NAME=VALUE", with spaces between. */
  private static Plugin lv2(String uri, String... settings) {
    Plugin plugin = Plugin.lv2(uri);
    for (String setting : String.join(" ", settings).split(" ")) {
      String[] parts = setting.split("=");
      plugin = parts.length == 2 ? plugin.set(parts[0], parts[1]) : plugin;
    }
    return plugin;
  }

  private static String version(String name) throws IOException, InterruptedException {
    Process query = new ProcessBuilder("dpkg-query", "-W", "-f", "${Version}", name).start();
    String version = new String(query.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (query.waitFor() != 0 || version.isEmpty()) {
      throw new IOException("the survey needs Debian's package " + name);
    }
    return name + " " + version;
  }
}
