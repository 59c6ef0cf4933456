package dev.bleplab.probe.internal.host;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.info.Description;
import dev.bleplab.probe.info.Parameter;
import dev.bleplab.probe.internal.plugin.Job;
import dev.bleplab.probe.internal.subject.Placeholder;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.probe.internal.subject.Sine;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Run;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches the user's settings to a plug-in's parameters and presets, and makes each job. */
final class PluginControls {
  private static final Pattern PITCH = Pattern.compile("(?i)(freq(uency)?|pitch|hz)( \\(hz\\))?");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
  private static final int MOST_NAMED = 12;

  private final Description plugin;
  private final String presetName;
  private final String preset;
  private final Map<String, String> fixed;

  PluginControls(Description plugin, String presetName, Map<String, String> settings) {
    this.plugin = plugin;
    this.presetName = presetName;
    preset = findPreset(presetName);
    fixed = new LinkedHashMap<>(settings);
    Map<Parameter, String> given = parameters(fixed);
    fixed.keySet().stream().filter(Settings::isReserved).forEach(this::checkTaken);
    if (!takes(Settings.FREQ) && !takes(Settings.NOTE) && !given.containsKey(frequencyPort())) {
      fixed.put(Settings.ofParameter(frequencyPort().symbol()), Placeholder.of(Settings.FREQ));
    }
  }

  boolean takes(String setting) {
    return isPlaceholder(setting)
        || switch (setting) {
          case Settings.FREQ, Settings.NOTE -> plugin.takesNotes() || plugin.isEffect();
          case Settings.VELOCITY -> plugin.takesNotes();
          case Settings.LEVEL -> plugin.isEffect();
          default -> isParameter(setting);
        };
  }

  private void checkTaken(String setting) {
    if (Settings.isReserved(setting) && !takes(setting)) {
      throw new IllegalArgumentException(
          format(
              "%s is never told the %s: set a parameter to %s",
              plugin.name(), setting, Placeholder.of(setting)));
    }
  }

  Bounds bounds(String setting, int rate) {
    checkTaken(setting);
    if (takes(setting) && !isParameter(setting)) {
      return Settings.bounds(setting);
    }
    return parameter(setting).at(rate).bounds();
  }

  Job job(Request request) throws Fault {
    Map<String, String> values = Settings.ofNote(fixed, request);
    List<Parameter> swept =
        request.settings().keySet().stream()
            .filter(this::isParameter)
            .map(this::parameter)
            .toList();
    if (Set.copyOf(swept).size() < swept.size()) {
      throw new IllegalArgumentException("one parameter is swept twice, under two of its names");
    }
    Map<Integer, Double> numbers = new LinkedHashMap<>();
    Map<Integer, String> files = new LinkedHashMap<>();
    for (Map.Entry<Parameter, String> entry : parameters(values).entrySet()) {
      Parameter parameter = entry.getKey();
      if (parameter.takesFile()) {
        files.put(parameter.id(), file(parameter, entry.getValue()));
      } else {
        numbers.put(
            parameter.id(),
            inRange(parameter, number(parameter, entry.getValue()), request.rate()));
      }
    }
    return new Job(
        request.rate(),
        request.frames(),
        preset,
        numbers,
        files,
        request.key(),
        plugin.takesNotes() ? Integer.parseInt(values.get(Settings.VELOCITY)) : 0,
        isPlaceholder(Settings.FREQ) ? 0 : request.detuneCents(),
        plugin.isEffect() ? Sine.of(request, values) : Sine.SILENCE);
  }

  private boolean isPlaceholder(String setting) {
    return Placeholder.isIn(setting, fixed.values());
  }

  private boolean isParameter(String setting) {
    String name = Settings.parameterName(setting);
    return !Settings.isReserved(setting)
        && plugin.parameters().stream()
            .anyMatch(each -> each.symbol().equals(name) || each.name().equalsIgnoreCase(name));
  }

  /** Picks the parameters out of a note's values. A name that stands for nothing is refused. */
  private Map<Parameter, String> parameters(Map<String, String> values) {
    Map<Parameter, String> found = new LinkedHashMap<>();
    values.forEach(
        (setting, text) -> {
          if (isParameter(setting) || !(Settings.isReserved(setting) || isPlaceholder(setting))) {
            found.put(parameter(setting), text);
          }
        });
    return found;
  }

  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();

    if (!plugin.version().isEmpty()) {
      settings.put("Its own version", plugin.version());
    }
    if (plugin.isEffect()) {
      settings.put(Run.INPUT, Sine.describe(fixed));
    } else if (plugin.takesNotes()) {
      settings.put("Velocity", Settings.usual(fixed, Settings.VELOCITY));
    }
    settings.put("Preset", preset.isEmpty() ? "none" : presetName);
    String changed =
        parameters(fixed).entrySet().stream()
            .map(e -> e.getKey().name() + " = " + e.getValue())
            .collect(Collectors.joining(", "));
    settings.put("Parameters", changed.isEmpty() ? "unchanged" : changed);
    return settings;
  }

  private Parameter frequencyPort() {
    String advice =
        " takes no notes and no audio: set the parameter that is its pitch to {freq} or {note}";
    return plugin.parameters().stream()
        .filter(each -> Stream.of(each.symbol(), each.name()).anyMatch(PITCH.asMatchPredicate()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(plugin.name() + advice));
  }

  private Parameter parameter(String setting) {
    String name = Settings.parameterName(setting);
    Map<Parameter, String> names = new LinkedHashMap<>();
    for (Parameter each : plugin.parameters()) {
      if (each.symbol().equals(name)) {
        return each;
      }
      names.put(each, each.name());
    }
    return named(names, name, "parameter");
  }

  private String findPreset(String name) {
    if (name.isEmpty() || plugin.presets().containsKey(name)) {
      return name;
    }
    File file = new File(name);
    if (file.isFile() && !plugin.presets().containsValue(name)) {
      return file.getAbsolutePath();
    }
    return named(plugin.presets(), name, "preset or preset file");
  }

  private double number(Parameter parameter, String text) {
    if (!NUMBER.matcher(text).matches()) {
      Map<Double, String> names = new LinkedHashMap<>();
      parameter.choices().forEach((name, value) -> names.put(value, name));
      if (names.isEmpty()) {
        throw new IllegalArgumentException(
            parameter.name() + " takes a number, not '" + text + "'");
      }
      return named(names, text, "choice for " + parameter.name());
    }
    return Double.parseDouble(text);
  }

  /** Bounds may shrink with the rate, and then only the notes at that rate are lost. */
  private static double inRange(Parameter parameter, double value, int rate) throws Fault {
    Bounds bounds = parameter.at(rate).bounds();
    if (!bounds.contains(value) && parameter.at(Description.USUAL_RATE).bounds().contains(value)) {
      throw new Fault(
          Fault.Kind.RATE_REFUSED,
          format("%s cannot be %s at %d Hz", parameter.name(), Numbers.plain(value), rate));
    }
    // Plug-ins round a value between their steps, as they do a knob's.
    return bounds.contains(value) ? value : bounds.check(parameter.name(), value);
  }

  private static String file(Parameter parameter, String text) {
    File file = new File(text);
    if (!file.exists()) {
      throw new IllegalArgumentException(
          parameter.name() + " takes a file, and there is no " + text);
    }
    return file.getAbsolutePath();
  }

  /** Returns the one thing that has this name, in any case. */
  private <T> T named(Map<T, String> names, String name, String kind) {
    List<T> found =
        names.keySet().stream().filter(key -> names.get(key).equalsIgnoreCase(name)).toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    if (found.size() > 1) {
      String words = "%s has more than one %s called '%s': give its symbol or URI";
      throw new IllegalArgumentException(format(words, plugin.name(), kind, name));
    }
    String known = names.values().stream().limit(MOST_NAMED).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        format("%s has no %s called '%s'", plugin.name(), kind, name)
            + (known.isEmpty()
                ? ""
                : "; it has " + known + (names.size() > MOST_NAMED ? " and more" : "")));
  }
}
