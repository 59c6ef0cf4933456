package dev.bleplab.diagnose;

import dev.bleplab.internal.text.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * One thing that is wrong with an oscillator.
 *
 * @param text what is wrong and what to change, in plain sentences
 * @param gainDb how far the change would lower the ASR; empty if that is not what it mends
 * @param phases where in the cycle the edges at fault lie, counted from the first sample
 * @param seconds when the clicks happen
 */
public record Finding(
    Kind kind, String text, OptionalDouble gainDb, List<Double> phases, List<Double> seconds) {
  /** What can be wrong. */
  public enum Kind {
    /** A jump in value has no correction, or one of the wrong size. */
    RAW_STEP("a step that is not smoothed as it should be"),
    /** A jump in slope has no correction, or one of the wrong size. */
    RAW_CORNER("a corner that is not smoothed as it should be"),
    /** A correction is early or late, or an edge's time is rounded to a grid. */
    EDGE_TIMING("an edge at the wrong time"),
    /** The pulse has an area, which gives a saw DC in proportion to its pitch. */
    DC_BIAS("DC that grows with the pitch"),
    /** A wavetable or a pulse's table is too coarse for its interpolation. */
    TABLE("a table that is too coarse"),
    /** The sound was made at another rate. */
    RESAMPLED("resampling"),
    /** The level or the pitch changes only once in each block. */
    STEPPED_CONTROL("a control that moves in steps"),
    /** The sound breaks at certain times. */
    CLICK("clicks"),
    /** The peaks are cut off. */
    CLIPPING("clipping"),
    /** Floats have run out of digits. */
    ROUNDING("rounding errors"),
    /** The pitch changes with the sample rate. */
    PITCH_FOLLOWS_RATE("a pitch that changes with the sample rate");

    final String words;

    Kind(String words) {
      this.words = words;
    }

    /** Returns the name in results, such as {@code raw-step}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Copies the lists. */
  public Finding {
    phases = List.copyOf(phases);
    seconds = List.copyOf(seconds);
  }

  /** A finding whose text ends with its gain. */
  static Finding of(Kind kind, String text, double gainDb) {
    return of(kind, text, gainDb, true);
  }

  /** The same, for a gain that may be only a lower bound. NaN is a gain that is not known. */
  static Finding of(Kind kind, String text, double gainDb, boolean isExact) {
    if (Double.isNaN(gainDb)) {
      return of(kind, text);
    }
    double gain = Math.max(0, gainDb);
    String db = (isExact ? "" : "at least ") + Numbers.format(gain < 10 ? "%.1f" : "%.0f", gain);
    String ending =
        gain < 0.05 && isExact
            ? " That gains nothing until the louder aliases are gone."
            : " That lowers the aliases by " + db + " dB.";
    return new Finding(kind, text + ending, OptionalDouble.of(gain), List.of(), List.of());
  }

  static Finding of(Kind kind, String text) {
    return new Finding(kind, text, OptionalDouble.empty(), List.of(), List.of());
  }

  /** A fault that makes no aliases. */
  static Finding withoutAliases(Kind kind, String text) {
    return new Finding(kind, text, OptionalDouble.of(0), List.of(), List.of());
  }

  Finding atPhases(List<Double> places) {
    return new Finding(kind, text, gainDb, places, seconds);
  }

  /** A click. The text has a place for its first few times. */
  static Finding click(String text, double gainDb, DoubleStream times) {
    List<Double> seconds = times.limit(1000).boxed().toList();
    List<String> first = seconds.stream().limit(5).map(s -> Numbers.format("%.4f s", s)).toList();
    String when = String.join(", ", first) + (seconds.size() > 5 ? " and later" : "");
    Finding found = of(Kind.CLICK, Numbers.format(text, when), gainDb);
    return new Finding(Kind.CLICK, found.text, found.gainDb, List.of(), seconds);
  }

  @Override
  public String toString() {
    return kind + ": " + text;
  }
}
