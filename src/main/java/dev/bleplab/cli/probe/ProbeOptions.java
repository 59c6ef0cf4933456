package dev.bleplab.cli.probe;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.cli.common.Limits;
import dev.bleplab.cli.common.Pages;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.Probe;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that make a {@link Probe}, for {@code probe} and {@code diagnose}. */
final class ProbeOptions {
  /** What a command that repeats one case leaves out. */
  private static final Set<String> NOT_REPEATED =
      Set.of("--notes", "--set", "--cases", "--seed", "--json", "--csv", "--junit", "--output");

  /** The options whose value such a command takes from the case's settings. */
  private static final Map<String, String> SETTINGS =
      Map.ofEntries(
          Map.entry("--sync-ratio", Asked.RATIO),
          Map.entry("--width", Asked.WIDTH),
          Map.entry("--level", Asked.LEVEL),
          Map.entry("--velocity", Asked.VELOCITY));

  @Mixin SubjectOptions subject;

  @Option(names = "--notes", paramLabel = KeySpan.LABEL, description = KeySpan.HELP)
  private KeySpan notes;

  @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate. Default: 48000.")
  private Integer rate;

  @Option(names = "--seconds", paramLabel = "S", description = "Each note's length. Default: 1.")
  private Double seconds;

  @Option(
      names = "--sync-ratio",
      paramLabel = "R" + Values.LABEL,
      description = "The ratio of hard sync, a range to hunt in, or a grid.")
  private Values syncRatio;

  @Option(
      names = "--width",
      paramLabel = "W" + Values.LABEL,
      description = "A pulse's width or a triangle's skew, a range to hunt in, or a grid.")
  private Values width;

  @Option(names = "--cases", paramLabel = "N", description = "How many a hunt plays. Default: 200.")
  private Integer cases;

  @Option(names = "--seed", paramLabel = "N", description = "A hunt's seed. Default: 1.")
  private Long seed;

  @Mixin private Limits limits;

  @Option(
      names = "--wave",
      paramLabel = "WAVE",
      description =
          "What a method plays, or what the subject is meant to, for droop:"
              + " ${COMPLETION-CANDIDATES}.")
  private PatchOptions.Wave wave;

  @Option(
      names = "--max-cents",
      paramLabel = "C",
      description = "A note further out of tune has the wrong pitch. Default: 25.")
  private Double maxCents;

  @Option(
      names = "--transpose",
      paramLabel = "SEMITONES",
      description = "How far above its key the subject is meant to sound.")
  private Double transpose;

  @Option(
      names = "--channel",
      paramLabel = "N",
      description = "Judge only this one. Default: all that sound.")
  private Integer channel;

  @Option(names = "--from", paramLabel = "S", description = "Leave out the start of each note.")
  private Double from;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "The time limit of each case. Default: 10 for each second of sound.")
  private Double timeout;

  Probe probe() {
    refuseIf(
        wave == PatchOptions.Wave.square && width != null,
        "a square's width is 0.5; for another, use --wave pulse");
    limits.checkDroop(wave != null || subject.isMethod());
    PatchOptions.Wave usual = width != null ? PatchOptions.Wave.pulse : PatchOptions.Wave.saw;
    Tone shape = Tone.of((wave == null ? usual : wave).waveform(), 440);
    Probe probe = withCases(subject.probe(shape));
    probe = probe.meter(from == null ? limits.meter() : limits.meter().withFrom(from));
    probe = limits.gate().map(probe::gate).orElse(probe);
    probe = wave == null ? probe : probe.ideal(shape);
    probe = maxCents == null ? probe : probe.maxCents(maxCents);
    probe = transpose == null ? probe : probe.transpose(transpose);
    probe = channel == null ? probe : probe.channel(channel);
    return timeout == null ? probe : probe.timeout(timeout);
  }

  private Probe withCases(Probe given) {
    Probe probe = notes == null ? given : given.notes(notes.low(), notes.high(), notes.step());
    probe = rate == null ? probe : probe.rate(rate);
    probe = seconds == null ? probe : probe.seconds(seconds);
    probe =
        syncRatio == null
            ? probe
            : probe.syncRatio(syncRatio.low(), syncRatio.high(), syncRatio.step());
    probe = width == null ? probe : probe.width(width.low(), width.high(), width.step());
    probe = cases == null ? probe : probe.cases(cases);
    return seed == null ? probe : probe.seed(seed);
  }

  boolean hasHuntOptions() {
    return cases != null || seed != null;
  }

  /** Returns the command line that gives one case to a command. */
  String command(CommandSpec spec, String name, Result one) {
    List<String> words = new ArrayList<>(List.of(name, "--notes", one.key() + ":" + one.key()));
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      String flag = option.longestName();
      Double value = one.settings().get(SETTINGS.getOrDefault(flag, ""));
      if (value != null) {
        words.addAll(List.of(flag, Numbers.plain(value)));
      } else if (!NOT_REPEATED.contains(flag)) {
        option.originalStringValues().forEach(v -> words.addAll(List.of(flag, v)));
      }
    }
    words.addAll(subject.setAs(one.asked().orElseThrow()));
    if (!subject.program().isEmpty()) {
      words.add("--");
      words.addAll(subject.program());
    }
    return Pages.command(words);
  }
}
