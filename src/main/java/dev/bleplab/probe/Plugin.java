package dev.bleplab.probe;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.internal.host.PluginPlayer;
import dev.bleplab.probe.internal.host.PluginSetup;
import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.Installed;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Settings;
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
public final class Plugin extends Subject {
  private static final double DESCRIBE_SECONDS = 25;

  private final PluginSetup setup;

  private Plugin(Address address, String preset, Map<String, String> fixed) {
    setup = new PluginSetup(address, preset, fixed);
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
  public static List<PluginInfo.Entry> installed(Consumer<String> warnings) throws IOException {
    List<PluginInfo.Entry> all = new ArrayList<>();
    try {
      for (List<String> row : PluginPlayer.installedLv2()) {
        all.add(new PluginInfo.Entry("lv2", row.get(0), row.get(1), row.get(2)));
      }
    } catch (IllegalArgumentException noLilv) {
      warnings.accept(noLilv.getMessage());
    }
    for (Address.Format format : List.of(Address.Format.CLAP, Address.Format.VST3)) {
      String word = format.name().toLowerCase(Locale.ROOT);
      for (Path file : Installed.files(format, System::getenv)) {
        all.add(new PluginInfo.Entry(word, file.toString(), Installed.name(file), ""));
      }
    }
    return all;
  }

  /** Loads the plug-in, and returns its parameters and presets. */
  public PluginInfo describe() throws IOException {
    return PluginInfo.of(PluginPlayer.describe(setup.address(), DESCRIBE_SECONDS));
  }

  private static Plugin at(Address address) {
    return new Plugin(address, "", Map.of());
  }

  /**
   * Sets a parameter, by its symbol or its name, after any preset. The value is a number, the name
   * of a choice, a file for an LV2 path, or one of {@code {freq}}, {@code {note}}, {@code {ratio}}
   * and {@code {width}}.
   */
  public Plugin set(String parameter, String value) {
    return with(Settings.ofParameter(parameter), value);
  }

  /**
   * Loads an LV2 preset by its name, URI or file, a CLAP preset or saved state, or a .vstpreset
   * file.
   */
  public Plugin preset(String name) {
    return new Plugin(setup.address(), name, setup.fixed());
  }

  /** Sets the velocity of an instrument's notes, from 1 to 127. The default is 100. */
  public Plugin velocity(int value) {
    Settings.bounds(Settings.VELOCITY).check("the velocity", value);
    return with(Settings.VELOCITY, Numbers.plain(value));
  }

  /** Sets the peak of the sine that an effect is fed, from −120 to +40 dBFS. The default is −6. */
  public Plugin level(double db) {
    Settings.bounds(Settings.LEVEL).check("the level in dB", db);
    return with(Settings.LEVEL, Numbers.plain(db));
  }

  private Plugin with(String setting, String value) {
    return new Plugin(
        setup.address(), setup.preset(), Settings.with(setup.fixed(), setting, value));
  }

  @Override
  NotePlayer open(double timeoutSeconds) throws IOException {
    return new PluginPlayer(setup, timeoutSeconds);
  }
}
