package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.measure.MeterOptions;
import java.util.OptionalInt;
import picocli.CommandLine.Option;

/** The options of {@code measure} and {@code report} that pick the notes in a recording. */
public final class NoteOptions {
  private static final String ALL = "all";

  @Option(
      names = "--channel",
      paramLabel = "N|all",
      description = "Counted from 1. Default: all that differ.")
  private String channel = ALL;

  @Option(
      names = "--f0",
      paramLabel = "HZ",
      description = "The recording's pitch, within 3%%. Default: find it.")
  private Double f0;

  @Option(names = "--from", paramLabel = "S", description = "Look for notes only after this time.")
  private Double from;

  @Option(
      names = "--to",
      paramLabel = "S",
      description = "Look only before this time. With --from: measure that part as one note.")
  private Double to;

  /** Says whether any of the options was given. */
  public boolean given() {
    return !channel.equals(ALL) || f0 != null || from != null || to != null;
  }

  /** Returns the one channel to measure, or nothing for all. */
  public OptionalInt channel() {
    refuseIf(
        !channel.matches(ALL + "|[+-]?\\d{1,9}"),
        "--channel takes a number or all, not " + channel);
    return channel.equals(ALL) ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(channel));
  }

  /** Returns the meter's options with these added. */
  public MeterOptions applyTo(MeterOptions given) {
    refuseIf(from != null && to != null && from >= to, "--from must come before --to");
    MeterOptions options = f0 == null ? given : given.withF0(f0);
    options = from == null ? options : options.withFrom(from);
    return to == null ? options : options.withTo(to);
  }
}
