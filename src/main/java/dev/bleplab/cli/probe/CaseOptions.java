package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.Probe;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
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
      paramLabel = "R|LOW:HIGH",
      converter = RangeConverter.class,
      description = "The ratio of hard sync, or a range to hunt in.")
  private Range syncRatio;

  @Option(
      names = "--width",
      paramLabel = "W|LOW:HIGH",
      converter = RangeConverter.class,
      description = "A pulse's width or a triangle's skew, or a range to hunt in.")
  private Range width;

  @Option(names = "--cases", paramLabel = "N", description = "How many a hunt plays. Default: 200.")
  private Integer cases;

  @Option(names = "--seed", paramLabel = "N", description = "A hunt's seed. Default: 1.")
  private Long seed;

  record Range(double low, double high) {
    boolean isSpan() {
      return low < high;
    }
  }

  static final class RangeConverter implements ITypeConverter<Range> {
    @Override
    public Range convert(String text) {
      int colon = text.indexOf(':');
      double high = Arguments.number(text.substring(colon + 1));
      return new Range(colon < 0 ? high : Arguments.number(text.substring(0, colon)), high);
    }
  }

  Probe applyTo(Probe given) {
    Probe probe = notes == null ? given : given.notes(notes.low(), notes.high(), notes.step());
    probe = rate == null ? probe : probe.rate(rate);
    probe = seconds == null ? probe : probe.seconds(seconds);
    probe = syncRatio == null ? probe : probe.syncRatio(syncRatio.low(), syncRatio.high());
    probe = width == null ? probe : probe.width(width.low(), width.high());
    probe = cases == null ? probe : probe.cases(cases);
    return seed == null ? probe : probe.seed(seed);
  }

  boolean hasWidth() {
    return width != null;
  }

  boolean isHunt() {
    return (syncRatio != null && syncRatio.isSpan()) || (width != null && width.isSpan());
  }

  boolean hasIdleHuntOptions() {
    return !isHunt() && (cases != null || seed != null);
  }

  /** Returns the options that pick out one case. */
  List<String> only(Result one) {
    List<String> words = new ArrayList<>(List.of("--notes", one.key() + ":" + one.key()));
    if (syncRatio != null) {
      words.addAll(List.of("--sync-ratio", Numbers.plain(one.settings().get(Asked.RATIO))));
    }
    if (width != null) {
      words.addAll(List.of("--width", Numbers.plain(one.settings().get(Asked.WIDTH))));
    }
    return words;
  }
}
