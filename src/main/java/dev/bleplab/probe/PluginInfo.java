package dev.bleplab.probe;

import dev.bleplab.probe.internal.plugin.Description;
import java.util.List;
import java.util.Map;

/**
 * What a plug-in says of itself.
 *
 * @param version empty if it gives none
 * @param takesNotes whether it has an input for notes
 * @param isEffect whether it shapes an audio input, and so is fed a sine
 * @param presets their names by their URIs; only LV2 lists any
 */
public record PluginInfo(
    String name,
    String version,
    boolean takesNotes,
    boolean isEffect,
    List<Parameter> parameters,
    Map<String, String> presets) {
  /**
   * One control. A bound that it does not state is infinite, and one that depends on the sample
   * rate is given for 48 kHz.
   *
   * @param takesFile whether its value is a file, and no number
   * @param choices the values that have names
   */
  public record Parameter(
      String symbol,
      String name,
      boolean takesFile,
      double minimum,
      double maximum,
      double defaultValue,
      Map<String, Double> choices) {}

  /**
   * A plug-in that is installed.
   *
   * @param format {@code lv2}, {@code clap} or {@code vst3}
   * @param location its URI, file or bundle
   * @param category such as "Instrument"; empty unless it is known without loading the plug-in
   */
  public record Entry(String format, String location, String name, String category) {}

  static PluginInfo of(Description plugin) {
    List<Parameter> parameters =
        plugin.parameters().stream()
            .map(each -> each.at(Description.USUAL_RATE))
            .map(
                each ->
                    new Parameter(
                        each.symbol(),
                        each.name(),
                        each.takesFile(),
                        each.bounds().least(),
                        each.bounds().most(),
                        each.usual(),
                        each.choices()))
            .toList();
    return new PluginInfo(
        plugin.name(),
        plugin.version(),
        plugin.takesNotes(),
        plugin.isEffect(),
        parameters,
        plugin.presets());
  }
}
