package dev.bleplab.cli.probe;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.info.Description;
import dev.bleplab.probe.info.Listed;
import dev.bleplab.probe.info.Parameter;
import dev.bleplab.result.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What {@code probe --list} prints. */
final class Listing {
  private Listing() {}

  /** Lists the installed plug-ins. */
  static String installed(List<Listed> plugins, boolean json) {
    if (json) {
      return Json.array(plugins.stream().map(Listing::object).toList()) + "\n";
    }
    return plugins.isEmpty()
        ? "No plug-ins were found.\n"
        : Text.lines(plugins.stream().map(Listing::line).toList());
  }

  /** Lists one plug-in's parameters and presets. */
  static String of(Description plugin, boolean json) {
    List<Parameter> parameters =
        plugin.parameters().stream().map(each -> each.at(Description.USUAL_RATE)).toList();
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
    return Text.lines(lines);
  }

  private static String playedBy(Description plugin) {
    if (plugin.isEffect()) {
      return "a sine at its input";
    }
    return plugin.takesNotes() ? "notes" : "a frequency port";
  }

  private static String line(Listed row) {
    return format("%-36s %-14s --%s %s", row.name(), row.category(), row.format(), row.location());
  }

  private static String line(Parameter each) {
    if (each.takesFile()) {
      return format("  %-20s %-28s a file", each.symbol(), each.name());
    }
    String choices =
        each.choices().entrySet().stream()
            .map(choice -> Numbers.round(choice.getValue(), 6) + " = " + choice.getKey())
            .collect(Collectors.joining(", "));
    Bounds bounds = each.bounds();
    String range =
        Double.isFinite(bounds.most() - bounds.least())
            ? Numbers.round(bounds.least(), 6) + " to " + Numbers.round(bounds.most(), 6) + ", "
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
    object.put("minimum", Numbers.decimals(each.bounds().least(), 9));
    object.put("maximum", Numbers.decimals(each.bounds().most(), 9));
    object.put("default", Numbers.decimals(each.usual(), 9));
    object.put("choices", each.choices());
    object.put("takesFile", each.takesFile());
    return object;
  }

  private static Map<String, Object> object(Listed row) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("format", row.format());
    object.put("location", row.location());
    object.put("name", row.name());
    object.put("class", row.category());
    return object;
  }
}
