package dev.bleplab.io.internal.export;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.PulseTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the C oscillator around a table for each rate. */
public final class OscillatorWriter {
  /** The most table values in a header, which then has about 60 MB of text. */
  private static final long MAX_VALUES = 1 << 22;

  /** Above this a signal is no longer audio, and {@link Band#AUDIO} asks for another table. */
  private static final int HIGHEST_AUDIO_RATE = 400_000;

  /** What the C library's headers define. */
  private static final List<String> C_NAMES =
      List.of("NAN", "INFINITY", "FILE", "EOF", "BUFSIZ", "EDOM", "ERANGE", "MAXFLOAT", "SNAN");

  /** {@code Osc_AHEAD} in the template. */
  private static final int CONTROL_DELAY = 4;

  private static final int GAIN_POINTS = 500;

  /** A comment, or as group 1 a number that C takes for a double. */
  private static final Pattern COMMENT_OR_DOUBLE =
      Pattern.compile("//.*|(?<![\\w.])(\\d+\\.\\d+(?:[eE][-+]?\\d+)?|\\d+e-?\\d+)(?![\\w.])");

  private OscillatorWriter() {}

  /** Returns the header's text. If it is {@code single}, it has floats for all its doubles. */
  public static String write(
      SortedMap<Integer, PulseTable> byRate, String title, String name, boolean single) {
    Template.requireName(name, C_NAMES);
    SortedMap<Integer, OscillatorTable> distinct = new TreeMap<>();
    PulseTable previous = null;
    for (Map.Entry<Integer, PulseTable> entry : byRate.entrySet()) {
      if (previous == null || !same(previous, entry.getValue())) {
        distinct.put(entry.getKey(), new OscillatorTable(entry.getValue()));
      }
      previous = entry.getValue();
    }
    if (distinct.values().stream().mapToLong(OscillatorTable::size).sum() > MAX_VALUES) {
      throw new IllegalArgumentException(
          "the tables would hold more than "
              + MAX_VALUES
              + " values; use fewer phases, taps or rates");
    }
    int maxTaps = distinct.values().stream().mapToInt(OscillatorTable::taps).max().orElse(0);
    List<Map<String, Object>> tables = new ArrayList<>();
    distinct.forEach((rate, table) -> tables.add(table.fields(rate)));
    List<String> summaries = new ArrayList<>();
    byRate.forEach((rate, table) -> summaries.add(summary(rate, table)));
    // The template is written as plain C, with the default name.
    String template = Template.load("oscillator").replaceAll("\\bOsc(?=_|\\b)", name);
    String text =
        Template.fill(
            single
                ? template
                    .replaceAll("\\bdouble\\b", "float")
                    .replaceAll("\\b(fabs|floor)\\(", "$1f(")
                : template,
            title,
            Map.of(
                "rates",
                summaries,
                "lowestRate",
                byRate.firstKey(),
                "highestRate",
                Math.max(HIGHEST_AUDIO_RATE, byRate.lastKey()),
                "maxTaps",
                maxTaps,
                "controlWeights",
                rows(CurveRefinement.ofControl()),
                "phaseWeights",
                rows(CurveRefinement.ofPhase()),
                "single",
                single,
                "bits",
                single ? Float.SIZE : Double.SIZE,
                "tables",
                tables));
    return single ? COMMENT_OR_DOUBLE.matcher(text).replaceAll(OscillatorWriter::asFloat) : text;
  }

  private static String asFloat(MatchResult match) {
    return match.group(1) == null ? "$0" : Float.parseFloat(match.group(1)) + "f";
  }

  private static String rows(double[][] weights) {
    return Arrays.stream(weights)
        .map(row -> Arrays.stream(row).mapToObj(weight -> Numbers.format("%.7e", weight)).toList())
        .map(row -> "    {" + String.join(", ", row) + "},")
        .collect(Collectors.joining("\n"));
  }

  /** Returns the table's gains in dB, across the band that should be flat at {@code rate} Hz. */
  public static DoubleSummaryStatistics gainsDb(int rate, PulseTable table) {
    return gainsDb(table, 0, Band.AUDIO.edge(rate));
  }

  private static DoubleSummaryStatistics gainsDb(PulseTable table, double from, double to) {
    return IntStream.rangeClosed(0, GAIN_POINTS)
        .mapToDouble(i -> table.kernel().gain(from + (to - from) * i / GAIN_POINTS))
        .map(gain -> 20 * Math.log10(gain))
        .summaryStatistics();
  }

  private static String summary(int rate, PulseTable table) {
    DoubleSummaryStatistics gains = gainsDb(rate, table);
    double clean = Band.AUDIO.cleanEdge(rate);
    return Numbers.format(
        "%10d %6d %9d %+14.1f to %+.1f dB %30.0f dB",
        rate,
        table.taps(),
        table.latency() + CONTROL_DELAY,
        gains.getMin(),
        gains.getMax(),
        Math.ceil(gainsDb(table, 1 - clean, 1 + clean).getMax()));
  }

  private static boolean same(PulseTable a, PulseTable b) {
    return ExportedTable.header(a).equals(ExportedTable.header(b))
        && Arrays.equals(a.rows(0), b.rows(0));
  }
}
