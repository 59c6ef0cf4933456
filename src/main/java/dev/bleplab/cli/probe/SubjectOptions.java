package dev.bleplab.cli.probe;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.cli.common.Raw;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.Configurable;
import dev.bleplab.probe.Plugin;
import dev.bleplab.probe.Probe;
import dev.bleplab.probe.Program;
import dev.bleplab.probe.Subject;
import dev.bleplab.result.Asked;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code probe} that say what to play. */
final class SubjectOptions {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "One of our methods; see 'bleplab pulse list'.")
  private String method;

  @Option(names = "--lv2", paramLabel = "URI", description = "An LV2 plug-in.")
  private String lv2;

  @Option(names = "--clap", paramLabel = "FILE", description = "A CLAP plug-in.")
  private Path clap;

  @Option(names = "--clap-id", paramLabel = "ID", description = "Which, if the file holds several.")
  private String clapId = "";

  @Option(names = "--vst3", paramLabel = "PATH", description = "A VST3 plug-in.")
  private Path vst3;

  @Option(
      names = "--vst3-id",
      paramLabel = "NAME",
      description = "Which, if the bundle holds several.")
  private String vst3Id = "";

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE" + Values.LABEL,
      description =
          "Set a plug-in's parameter to a number, a choice, a file, {freq}, {note}, {ratio} or"
              + " {width}. For a program, fill {NAME}. A range is hunted, and with a step is a grid.")
  private List<String> values = List.of();

  @Option(names = "--preset", paramLabel = "NAME", description = "A plug-in's preset, or its file.")
  private String preset;

  @Option(
      names = "--velocity",
      paramLabel = "V" + Values.LABEL,
      description = "Of each note. Default: 100.")
  private Values velocity;

  @Option(
      names = "--level",
      paramLabel = "DB" + Values.LABEL,
      description = "The peak of the sine that an effect is fed. Default: -6.")
  private Values level;

  @Parameters(
      paramLabel = "-- PROGRAM ARG",
      description =
          "A program to run for each case, with no shell. {freq}, {note}, {rate}, {seconds},"
              + " {ratio}, {width} and {out} are replaced. Without {out}, the samples come from its"
              + " standard output. An effect reads its sine from {in}.")
  private List<String> program = List.of();

  @Option(
      names = "--raw",
      paramLabel = "TYPE",
      description = "The program writes floats with no header: ${COMPLETION-CANDIDATES}.")
  private Raw raw;

  /** The shape is what a method plays. */
  private Subject subject(Tone shape) {
    refuseIf(
        count() != 1,
        "give one subject: --method METHOD, --lv2 URI, --clap FILE, --vst3 PATH, or -- PROGRAM ARG...");
    refuseIf(!clapId.isEmpty() && clap == null, "--clap-id needs --clap");
    refuseIf(!vst3Id.isEmpty() && vst3 == null, "--vst3-id needs --vst3");
    refuseIf(raw != null && program.isEmpty(), "--raw is for a program's samples");
    if (method == null && program.isEmpty()) {
      return plugin();
    }
    refuseIf(preset != null, "--preset is for plug-ins");
    if (method == null) {
      return command();
    }
    refuseIf(
        !values.isEmpty() || velocity != null || level != null,
        "--set, --velocity and --level are for plug-ins and programs");
    return Subject.method(Methods.parse(method), shape);
  }

  /** Lists the installed plug-ins, or the parameters and presets of the one that is named. */
  String list(boolean json, Consumer<String> warnings) throws IOException {
    if (count() == 0) {
      return Listing.installed(Plugin.installed(warnings), json);
    }
    refuseIf(
        count() > 1 || method != null || !program.isEmpty(),
        "--list goes alone, or with one of --lv2, --clap and --vst3");
    return Listing.of(plugin().describe(), json);
  }

  private long count() {
    return Stream.of(method, lv2, clap, vst3).filter(Objects::nonNull).count()
        + (program.isEmpty() ? 0 : 1);
  }

  private Plugin plugin() {
    Plugin plugin =
        lv2 != null
            ? Plugin.lv2(lv2)
            : clap != null ? Plugin.clap(clap, clapId) : Plugin.vst3(vst3, vst3Id);
    return configured(preset == null ? plugin : plugin.preset(preset));
  }

  private Program command() {
    Program command = Program.of(program.toArray(String[]::new));
    return configured(raw == null ? command : command.raw(raw.format()));
  }

  /** Gives the subject each setting that has one value. */
  private <S extends Configurable<S>> S configured(S given) {
    S subject = given;
    for (Map.Entry<String, String> entry : settings().entrySet()) {
      subject = sweep(entry).isPresent() ? subject : subject.set(entry.getKey(), entry.getValue());
    }
    if (velocity != null && velocity.isOne()) {
      refuseIf(velocity.low() % 1 != 0, "the velocity must be a whole number from 1 to 127");
      subject = subject.velocity((int) velocity.low());
    }
    return level != null && level.isOne() ? subject.level(level.low()) : subject;
  }

  /** Returns the last value that {@code --set} gives each name. */
  private Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String value : values) {
      // A name may list its choices in brackets, as in "Mode (0=AM, 1=RM)".
      int equals =
          Pattern.compile("\\([^()]*\\)")
              .matcher(value)
              .replaceAll(part -> " ".repeat(part.group().length()))
              .indexOf('=');
      refuseIf(equals < 1, "--set takes NAME=VALUE, not '" + value + "'");
      settings.put(value.substring(0, equals).strip(), value.substring(equals + 1).strip());
    }
    return settings;
  }

  /** A pair that falls, such as 4:1, may be the name of a plug-in's choice. */
  private Optional<Values> sweep(Map.Entry<String, String> setting) {
    try {
      return Optional.of(setting.getValue())
          .filter(Values::isSweep)
          .map(Values::parse)
          .filter(it -> it.low() <= it.high() || it.step() > 0 || !program.isEmpty());
    } catch (TypeConversionException e) {
      throw new IllegalArgumentException("--set " + setting + ": " + e.getMessage(), e);
    }
  }

  /** Returns a probe of the subject, which sweeps the settings that have more than one value. */
  Probe probe(Tone shape) {
    Probe probe = Probe.of(subject(shape));
    for (Map.Entry<String, String> entry : settings().entrySet()) {
      Values sweep = sweep(entry).orElse(null);
      probe =
          sweep == null
              ? probe
              : probe.set(entry.getKey(), sweep.low(), sweep.high(), sweep.step());
    }
    probe =
        level == null || level.isOne()
            ? probe
            : probe.level(level.low(), level.high(), level.step());
    return velocity == null || velocity.isOne()
        ? probe
        : probe.velocity(velocity.low(), velocity.high(), velocity.step());
  }

  /** Returns the {@code --set} options that give each name its value in one case. */
  List<String> setAs(Asked one) {
    List<String> words = new ArrayList<>();
    for (Map.Entry<String, String> entry : settings().entrySet()) {
      String name = entry.getKey();
      Double value = one.settings().getOrDefault(name + Asked.PARAMETER, one.settings().get(name));
      words.add("--set");
      words.add(name + "=" + (sweep(entry).isPresent() ? Numbers.plain(value) : entry.getValue()));
    }
    return words;
  }

  boolean isMethod() {
    return method != null;
  }

  /** Such a program is still played, as its one pitch may be that of the only key. */
  boolean isProgramWithoutPitch() {
    String given = String.join(" ", program) + String.join(" ", values);
    return !program.isEmpty() && Stream.of("{freq}", "{note}", "{in}").noneMatch(given::contains);
  }

  List<String> program() {
    return program;
  }
}
