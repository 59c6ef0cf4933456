import dev.bleplab.measure.MeterOptions;
import dev.bleplab.probe.Plugin;
import dev.bleplab.probe.Probe;
import dev.bleplab.probe.ProbeReport;
import dev.bleplab.probe.ProbeRun;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes reports/survey.html: Debian's LV2 instruments across the keyboard. It names any package
 * that is missing.
 */
final class PluginSurvey {
  private static final String COMMAND = "java -cp target/bleplab.jar examples/PluginSurvey.java";
  private static final String CALF = "http://calf.sourceforge.net/plugins/";
  private static final String DISTRHO = "http://distrho.sf.net/plugins/";
  private static final String DROBILLA = "http://drobilla.net/plugins/";

  /** The attack is left out, as the question is how the held note aliases. */
  private static final double ATTACK_SECONDS = 0.1;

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

  private PluginSurvey() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    System.setProperty("java.awt.headless", "true");
    List<String> versions = new ArrayList<>();
    for (Entry entry : ENTRIES) {
      versions.add(version(entry.debianPackage()));
    }
    List<ProbeRun> runs = new ArrayList<>();
    for (Entry entry : ENTRIES) {
      ProbeRun run =
          Probe.of(entry.plugin())
              .notes(24, 108, 4)
              .meter(MeterOptions.defaults().withFrom(ATTACK_SECONDS))
              .timeout(60)
              .run()
              .labelled(entry.name(), versions.get(runs.size()));
      System.out.println(run.summary() + "\n");
      runs.add(run);
    }
    ProbeReport.of(runs)
        .remark(
            "Each plays every fourth key from C1 to C8 for a second, of which the first tenth is left"
                + " out. Where a default patch has chorus, detuned voices or a closed filter, those are"
                + " taken out; the settings at the end list every change.")
        .remark(
            "The rank is by median ASR, and is not a ranking of quality: a dull tone or a sine has"
                + " little to alias, ASR counts noise too, and a plug-in's 32-bit floats cannot show"
                + " less than about −153 dB.")
        .remark(
            "synthv1 plays its default tables, which are not band-limited. It builds its band-limited"
                + " ones in the background, and on some notes they do not arrive in this host.")
        .command(COMMAND)
        .write(Path.of(args.length == 0 ? "reports/survey.html" : args[0]), share -> {});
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
