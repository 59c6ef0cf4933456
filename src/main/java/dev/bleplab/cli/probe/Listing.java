package dev.bleplab.cli.probe;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.internal.clap.ClapFiles;
import dev.bleplab.probe.internal.host.PluginPlayer;
import dev.bleplab.probe.internal.plugin.Description;
import dev.bleplab.probe.internal.plugin.Parameter;
import dev.bleplab.result.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code probe --list} prints. */
final class Listing {
  /** The rate at which bounds that depend on it are shown. */
  private static final double RATE = 48_000;

  private Listing() {}

  /** Lists the installed plug-ins. Without lilv, CLAP files are still listed. */
  static String installed(boolean json, PrintWriter err) throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    try {
      PluginPlayer.installedLv2().forEach(row -> rows.add(plugin("lv2", row)));
    } catch (IllegalArgumentException noLilv) {
      err.println("bleplab: " + noLilv.getMessage());
    }
    for (Path file : ClapFiles.installed()) {
      rows.add(plugin("clap", List.of(file.toString(), ClapFiles.name(file), "")));
    }
    if (json) {
      return Json.array(rows) + "\n";
    }
    return rows.isEmpty()
        ? "No plug-ins were found.\n"
        : lines(
            rows.stream()
                .map(
                    row ->
                        format(
                            "%-36s %-14s --%s %s",
                            row.get("name"),
                            row.get("class"),
                            row.get("format"),
                            row.get("location"))));
  }

  /** Lists one plug-in's parameters and presets. */
  static String of(Description plugin, boolean json) {
    List<Parameter> parameters = plugin.parameters().stream().map(each -> each.at(RATE)).toList();
    if (json) {
      Map<String, Object> object = new LinkedHashMap<>();
      object.put("name", plugin.name());
      object.put("version", plugin.version());
      object.put("playedBy", playedBy(plugin));
      object.put("parameters", parameters.stream().map(Listing::object).toList());
      object.put("presets", plugin.presets());
      return Json.array(List.of(object)) + "\n";
    }
    List<String> lines = new ArrayList<>();
    lines.add((plugin.name() + " " + plugin.version()).strip() + ", played by " + playedBy(plugin));
    lines.add(parameters.isEmpty() ? "It has no parameters." : "Parameters, for --set:");
    parameters.forEach(each -> lines.add(line(each)));
    lines.add(plugin.presets().isEmpty() ? "It lists no presets." : "Presets, for --preset:");
    plugin.presets().forEach((uri, name) -> lines.add(format("  %-28s %s", name, uri)));
    return lines(lines.stream());
  }

  private static String playedBy(Description plugin) {
    if (plugin.isEffect()) {
      return "a sine at its input";
    }
    return plugin.takesNotes() ? "notes" : "a frequency port";
  }

  private static String line(Parameter each) {
    String choices =
        each.choices().entrySet().stream()
            .map(choice -> Numbers.round(choice.getValue(), 6) + " = " + choice.getKey())
            .collect(Collectors.joining(", "));
    String range =
        Double.isFinite(each.most() - each.least())
            ? Numbers.round(each.least(), 6) + " to " + Numbers.round(each.most(), 6) + ", "
            : "";
    return format(
            "  %-20s %-28s %sdefault %s",
            each.symbol(), each.name(), range, Numbers.round(each.usual(), 6))
        + (choices.isEmpty() ? "" : " (" + choices + ")");
  }

  private static Map<String, Object> object(Parameter each) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("symbol", each.symbol());
    object.put("name", each.name());
    object.put("minimum", Numbers.decimals(each.least(), 9));
    object.put("maximum", Numbers.decimals(each.most(), 9));
    object.put("default", Numbers.decimals(each.usual(), 9));
    object.put("choices", each.choices());
    return object;
  }

  private static Map<String, Object> plugin(String format, List<String> row) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("format", format);
    object.put("location", row.get(0));
    object.put("name", row.get(1));
    object.put("class", row.get(2));
    return object;
  }

  private static String lines(Stream<String> lines) {
    return lines.map(line -> Arguments.printable(line) + "\n").collect(Collectors.joining());
  }
}
