package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Raw;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.Plugin;
import dev.bleplab.probe.Program;
import dev.bleplab.probe.Subject;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
      paramLabel = "NAME=VALUE",
      description =
          "Set a plug-in's parameter to a number, a choice, a file, {freq}, {note}, {ratio} or"
              + " {width}. For a program, fill {NAME}.")
  private List<String> values = List.of();

  @Option(names = "--preset", paramLabel = "NAME", description = "A plug-in's preset, or its file.")
  private String preset;

  @Option(names = "--velocity", paramLabel = "V", description = "Of each note. Default: 100.")
  private Integer velocity;

  @Option(
      names = "--level",
      paramLabel = "DB",
      description = "The peak of the sine that an effect is fed. Default: -6.")
  private Double level;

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
  Subject subject(Tone shape) {
    if (count() != 1) {
      throw new IllegalArgumentException(
          "give one subject: --method METHOD, --lv2 URI, --clap FILE, --vst3 PATH, or -- PROGRAM ARG...");
    }
    if (!clapId.isEmpty() && clap == null) {
      throw new IllegalArgumentException("--clap-id needs --clap");
    }
    if (!vst3Id.isEmpty() && vst3 == null) {
      throw new IllegalArgumentException("--vst3-id needs --vst3");
    }
    if (raw != null && program.isEmpty()) {
      throw new IllegalArgumentException("--raw is for a program's samples");
    }
    if (method == null && program.isEmpty()) {
      return plugin();
    }
    if (preset != null) {
      throw new IllegalArgumentException("--preset is for plug-ins");
    }
    if (method == null) {
      return command();
    }
    if (!values.isEmpty() || velocity != null || level != null) {
      throw new IllegalArgumentException(
          "--set, --velocity and --level are for plug-ins and programs");
    }
    return Subject.method(Methods.parse(method), shape);
  }

  /** Lists the installed plug-ins, or the parameters and presets of the one that is named. */
  String list(boolean json, PrintWriter err) throws IOException {
    if (count() == 0) {
      return Listing.installed(json, err);
    }
    if (count() > 1 || method != null || !program.isEmpty()) {
      throw new IllegalArgumentException(
          "--list goes alone, or with one of --lv2, --clap and --vst3");
    }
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
    plugin = set(plugin, Plugin::set);
    plugin = preset == null ? plugin : plugin.preset(preset);
    plugin = velocity == null ? plugin : plugin.velocity(velocity);
    return level == null ? plugin : plugin.level(level);
  }

  private Program command() {
    Program command = set(Program.of(program.toArray(String[]::new)), Program::set);
    command = raw == null ? command : command.raw(raw.format());
    command = velocity == null ? command : command.velocity(velocity);
    return level == null ? command : command.level(level);
  }

  private interface Setter<T> {
    T set(T subject, String name, String value);
  }

  private <T> T set(T given, Setter<T> setter) {
    T subject = given;
    for (String value : values) {
      int equals = value.indexOf('=');
      if (equals < 1) {
        throw new IllegalArgumentException("--set takes NAME=VALUE, not '" + value + "'");
      }
      subject =
          setter.set(
              subject, value.substring(0, equals).strip(), value.substring(equals + 1).strip());
    }
    return subject;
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
