package dev.bleplab.io;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.internal.export.OscillatorWriter;
import dev.bleplab.pulse.Interpolation;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A whole oscillator as one header for C99 or C++: saw, pulse, triangle and sine, with hard sync
 * and controls that change at every sample. The header's opening comment tells how to use it.
 *
 * <pre>{@code
 * OscillatorHeader header = OscillatorHeader.of(Designs.optimal());
 * AtomicFile.write(Path.of("osc.h"), header.text("the default pulse", "Osc"));
 * }</pre>
 */
public final class OscillatorHeader {
  /** The name of the exported type unless another is given. */
  public static final String DEFAULT_NAME = "Osc";

  private static final List<Integer> USUAL_RATES =
      List.of(44_100, 48_000, 88_200, 96_000, 176_400, 192_000);

  /** A loss of treble that is worth a warning. */
  private static final double DULL_DB = 1;

  private final SortedMap<Integer, PulseTable> tables = new TreeMap<>();
  private final List<String> leftOut = new ArrayList<>();

  private OscillatorHeader() {}

  /**
   * Takes the pulse's tables for 44.1, 48, 88.2, 96, 176.4 and 192 kHz. A rate at which the pulse
   * cannot be made is left out, with a {@link #warnings() warning}.
   *
   * @throws IllegalArgumentException if it can be made at none of them
   */
  public static OscillatorHeader of(Pulse pulse) {
    OscillatorHeader header = new OscillatorHeader();
    for (int rate : USUAL_RATES) {
      try {
        header.add(pulse, rate);
      } catch (IllegalArgumentException e) {
        header.leftOut.add(e.getMessage());
      }
    }
    if (header.tables.isEmpty()) {
      throw new IllegalArgumentException(header.leftOut.get(0));
    }
    return header;
  }

  /**
   * Takes the pulse's tables for these rates alone, in Hz.
   *
   * @throws IllegalArgumentException if there is none, or the pulse cannot be made at one
   */
  public static OscillatorHeader of(Pulse pulse, List<Integer> rates) {
    if (rates.isEmpty() || rates.stream().anyMatch(rate -> rate < 1)) {
      throw new IllegalArgumentException("give one or more rates of 1 Hz or more, not " + rates);
    }
    OscillatorHeader header = new OscillatorHeader();
    rates.stream().distinct().sorted().forEach(rate -> header.add(pulse, rate));
    return header;
  }

  private void add(Pulse pulse, int rate) {
    try {
      tables.put(rate, pulse.at(rate));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("no table for " + rate + " Hz: " + e.getMessage(), e);
    }
  }

  /** Returns a sentence for each rate that was left out, or at which the pulse sounds dull. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(leftOut);
    tables.forEach(
        (rate, table) -> {
          double lossDb = -OscillatorWriter.gainsDb(rate, table).getMin();
          // Rounded as it is printed, so that a design with 1 dB of ripple is not called dull.
          if (Math.round(10 * lossDb) > 10 * DULL_DB) {
            String words = "at %d Hz this pulse is dull: it loses %.1f dB of treble";
            warnings.add(Numbers.format(words, rate, lossDb));
          }
        });
    return List.copyOf(warnings);
  }

  /**
   * Returns the header's text, in which every identifier begins with {@code name}. {@code title}
   * goes into a comment.
   *
   * @throws IllegalArgumentException unless the name is a capital followed by letters and digits,
   *     or if the tables hold more than 2²² values
   */
  public String text(String title, String name) {
    return OscillatorWriter.write(tables, title, name, false);
  }

  /**
   * Returns the same header with no doubles, for small chips. A cubic table is cut to 14 phases, or
   * 7 for a pulse of over 32 taps, which leaves its error near the rounding of floats.
   */
  public String floatText(String title, String name) {
    SortedMap<Integer, PulseTable> small = new TreeMap<>(tables);
    small.replaceAll(
        (rate, table) -> {
          int phases = table.taps() > 32 ? 7 : 14;
          return table.interpolation() == Interpolation.CUBIC && table.phases() > phases
              ? table.tabulated(phases, Interpolation.CUBIC).at(rate)
              : table;
        });
    return OscillatorWriter.write(small, title, name, true);
  }
}
