package dev.bleplab.cli.probe;

import dev.bleplab.probe.Probe;
import picocli.CommandLine.Option;

/** The options of {@code probe} that say which cases to play. */
final class CaseOptions {
  @Option(
      names = "--notes",
      paramLabel = KeySpan.LABEL,
      converter = KeySpan.Converter.class,
      description = "MIDI keys, both ends included. Default: 21:108.")
  private KeySpan notes;

  @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate. Default: 48000.")
  private Integer rate;

  @Option(names = "--seconds", paramLabel = "S", description = "Each note's length. Default: 1.")
  private Double seconds;

  @Option(
      names = "--sync-ratio",
      paramLabel = "R" + Values.LABEL,
      converter = Values.Converter.class,
      description = "The ratio of hard sync, a range to hunt in, or a grid.")
  private Values syncRatio;

  @Option(
      names = "--width",
      paramLabel = "W" + Values.LABEL,
      converter = Values.Converter.class,
      description = "A pulse's width or a triangle's skew, a range to hunt in, or a grid.")
  private Values width;

  @Option(names = "--cases", paramLabel = "N", description = "How many a hunt plays. Default: 200.")
  private Integer cases;

  @Option(names = "--seed", paramLabel = "N", description = "A hunt's seed. Default: 1.")
  private Long seed;

  Probe applyTo(Probe given) {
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

  boolean hasWidth() {
    return width != null;
  }

  boolean hasHuntOptions() {
    return cases != null || seed != null;
  }
}
