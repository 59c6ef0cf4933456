package dev.bleplab.probe;

import dev.bleplab.probe.info.Description;
import dev.bleplab.probe.info.Listed;
import dev.bleplab.probe.internal.host.PluginPlayer;
import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.Installed;
import dev.bleplab.probe.internal.subject.NotePlayer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * An LV2, CLAP or VST3 plug-in to probe. An instrument is played by MIDI, an oscillator with no
 * note input by its frequency port, and an effect is fed a sine. It runs in child processes, with a
 * fresh instance for each note. Immutable.
 *
 * <p>It needs JNA ({@code net.java.dev.jna:jna}) on the class path, and LV2 needs the system's
 * lilv.
 */
public final class Plugin extends Configurable<Plugin> {
  private static final double DESCRIBE_SECONDS = 25;

  private final Address address;
  private final String preset;

  private Plugin(Address address, String preset, Map<String, String> fixed) {
    super(fixed);
    this.address = address;
    this.preset = preset;
  }

  /** Returns the installed LV2 plug-in that has this URI. */
  public static Plugin lv2(String uri) {
    return at(new Address(Address.Format.LV2, uri, ""));
  }

  /** Returns the only plug-in in a CLAP file. */
  public static Plugin clap(Path file) {
    return clap(file, "");
  }

  /** Returns one of the plug-ins in a CLAP file, by its id. */
  public static Plugin clap(Path file, String id) {
    return at(new Address(Address.Format.CLAP, file.toAbsolutePath().toString(), id));
  }

  /** Returns the only plug-in in a VST3 bundle or file. */
  public static Plugin vst3(Path bundle) {
    return vst3(bundle, "");
  }

  /** Returns one of the plug-ins in a VST3 bundle or file, by its name. */
  public static Plugin vst3(Path bundle, String name) {
    return at(new Address(Address.Format.VST3, bundle.toAbsolutePath().toString(), name));
  }

  /** Lists the installed plug-ins. If lilv is missing, that is a warning, and LV2 is left out. */
  public static List<Listed> installed(Consumer<String> warnings) throws IOException {
    List<Listed> all = new ArrayList<>();
    try {
      all.addAll(PluginPlayer.installedLv2());
    } catch (IllegalArgumentException noLilv) {
      warnings.accept(noLilv.getMessage());
    }
    for (Address.Format format : List.of(Address.Format.CLAP, Address.Format.VST3)) {
      String word = format.name().toLowerCase(Locale.ROOT);
      for (Path file : Installed.files(format, System::getenv)) {
        all.add(new Listed(word, file.toString(), Installed.name(file), ""));
      }
    }
    return all;
  }

  /** Loads the plug-in, and returns its parameters and presets. */
  public Description describe() throws IOException {
    return PluginPlayer.describe(address, DESCRIBE_SECONDS);
  }

  private static Plugin at(Address address) {
    return new Plugin(address, "", Map.of());
  }

  /**
   * Loads an LV2 preset by its name, URI or file, a CLAP preset or saved state, or a .vstpreset
   * file.
   */
  public Plugin preset(String name) {
    return new Plugin(address, name, fixed);
  }

  @Override
  Plugin with(Map<String, String> settings) {
    return new Plugin(address, preset, settings);
  }

  @Override
  NotePlayer open(double timeoutSeconds) throws IOException {
    return new PluginPlayer(address, preset, fixed, timeoutSeconds);
  }
}
