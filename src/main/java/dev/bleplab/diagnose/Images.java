package dev.bleplab.diagnose;

import static dev.bleplab.diagnose.internal.cycle.Phasors.norm;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.LineSpectrum;
import dev.bleplab.diagnose.internal.cycle.Phasors;
import dev.bleplab.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * A wavetable or a resampler. A wave that is known at P points to a cycle has images of harmonic k
 * at m·P ± k, and the interpolation sets their levels. Both their places and their levels must fit.
 */
final class Images {
  /** A table whose images lie below this ASR is fine enough. */
  static final double FINE_DB = -90;

  private static final int[] RATES = {
    8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000
  };

  /** How a table is read. */
  enum Reader {
    NEAREST("no interpolation"),
    LINEAR("linear interpolation"),
    HERMITE("cubic Hermite interpolation"),
    LAGRANGE("cubic Lagrange interpolation");

    final String words;

    Reader(String words) {
      this.words = words;
    }

    /** The gain at a frequency in cycles per point. */
    private double gain(double x) {
      double sinc = Math.sin(Math.PI * x) / (Math.PI * x);
      return switch (this) {
        case NEAREST -> sinc;
        case LINEAR -> sinc * sinc;
        case HERMITE -> sinc * sinc * sinc * (3 * sinc - 2 * Math.cos(Math.PI * x));
        case LAGRANGE -> sinc * sinc * sinc * sinc * (1 + Math.pow(2 * Math.PI * x, 2) / 6);
      };
    }

    /** The m-th image against its harmonic. */
    double image(int m, double x) {
      return x == 0 ? 0 : gain(m + x) / gain(x);
    }
  }

  /** A wavetable: its points to a cycle, and how it is read. */
  record Table(int points, Reader reader) {
    @Override
    public String toString() {
      return "a wavetable of " + points + " points, read with " + reader.words;
    }
  }

  private final Cycle cycle;

  /** The harmonics that stand for the wave: those with the strongest images, and the strongest. */
  private final Set<Integer> strong = new LinkedHashSet<>();

  Images(Cycle cycle) {
    this.cycle = cycle;
    List<Integer> present = new ArrayList<>();
    IntStream.rangeClosed(1, cycle.belowNyquist()).forEach(present::add);
    present.removeIf(k -> tilted(k, 0) < 1e-6 * cycle.power);
    double least = 0.02 * present.stream().mapToDouble(k -> tilted(k, 2)).max().orElse(0);
    present.removeIf(k -> tilted(k, 2) < least);
    for (int tilt : new int[] {3, 0}) {
      present.sort(Comparator.comparingDouble(k -> -tilted(k, tilt)));
      strong.addAll(present.subList(0, Math.min(6, present.size())));
    }
  }

  private double tilted(int k, int tilt) {
    return norm(cycle.line(k)) * Math.pow(k, tilt);
  }

  private double power(double harmonic) {
    return 2 * norm(cycle.offSpectrum.at(harmonic * cycle.pitch));
  }

  /** Returns whether a table is our mipmap's, whose harmonics stop at a power of two. */
  static boolean isMipmap(Table table, Cycle cycle) {
    int last = Integer.highestOneBit(cycle.belowNyquist());
    return table.equals(new Table(2048, Reader.LINEAR))
        && norm(cycle.line(last)) + norm(cycle.line(Math.max(1, last - 1))) > 1e-9 * cycle.power
        && norm(cycle.line(last + 1)) + norm(cycle.line(last + 2)) < 1e-12 * cycle.power;
  }

  /** Tries every size up to 4096, and the powers of two with their neighbours up to 2^20. */
  Optional<Table> table() {
    IntStream large = IntStream.rangeClosed(13, 20).map(n -> 1 << n);
    IntStream sizes = large.flatMap(size -> IntStream.of(size - 1, size, size + 1));
    List<Table> fitting = new ArrayList<>();
    for (int points : IntStream.concat(IntStream.rangeClosed(8, 4096), sizes).toArray()) {
      reader(points).map(r -> new Table(points, r)).filter(this::explains).ifPresent(fitting::add);
    }
    // A table's second images are the first of one that is twice as long.
    return fitting.stream()
        .min(Comparator.comparingDouble(table -> missDb(table.points, table.reader)))
        .flatMap(best -> fitting.stream().filter(t -> best.points % t.points == 0).findFirst());
  }

  /** Every reader has a zero at P itself. A pulse has its own at the multiples of the rate. */
  private boolean explains(Table table) {
    double power = predicted(table.points, table.reader);
    boolean isAtRate = LineSpectrum.fold(table.points * cycle.pitch) < 2 * cycle.pitch;
    // A sine has only two first images, and any two lines of its rounding noise could be those.
    boolean isClear = power > 5 * cycle.noisePower() && cycle.levelDb(power) > -135;
    return (isClear || strong.size() > 2)
        && power(table.points) < 0.05 * power(table.points + strong.iterator().next())
        && table.points > 2.2 * Collections.max(strong)
        && !(isAtRate && cycle.showsAliases())
        && power < 2.5 * cycle.offPower
        && power > 0.4 * (cycle.offPower - 2 * cycle.noisePower());
  }

  /**
   * Finds a table whose ends do not meet, at a phase. Seen from there, the jump's harmonics change
   * slowly with k, so their second differences leave only the images.
   */
  Optional<Table> tableBehind(double phase) {
    IntFunction<Complex> line = k -> cycle.line(k).multiply(Phasors.turn(k * phase));
    IntFunction<Complex> both = k -> k < 0 ? line.apply(-k).conjugate() : line.apply(k);
    int top = Math.min(28, cycle.belowNyquist());
    for (int points = 64; points + top + 2 <= cycle.harmonics; points *= 2) {
      for (Reader reader : Reader.values()) {
        double size = points;
        IntFunction<Complex> image = k -> both.apply(k).multiply(reader.image(1, k / size));
        double margin = 0;
        for (int k = -top; k <= top; k++) {
          Complex expected = bend(image, k);
          margin += 0.4 * norm(expected) - norm(bend(line, points + k).subtract(expected));
        }
        if (margin > 0) {
          return Optional.of(new Table(points, reader));
        }
      }
    }
    return Optional.empty();
  }

  private static Complex bend(IntFunction<Complex> series, int k) {
    return series.apply(k - 2).add(series.apply(k + 2)).subtract(series.apply(k).multiply(2));
  }

  /** A naive saw that is read from a table has only as many values as the table has points. */
  Optional<Table> naiveTable() {
    double[] values = Arrays.stream(cycle.signal.samples()).distinct().sorted().toArray();
    int most = Math.min(Math.min(4097, 2 * cycle.harmonics), cycle.signal.length() / 8);
    // Steps as small as those of 16-bit samples are the file's, and no table's.
    boolean isCoarse = values.length < most && values[1] - values[0] > 0x1p-14;
    return isCoarse ? Optional.of(new Table(values.length, Reader.NEAREST)) : Optional.empty();
  }

  /** The reader whose first images have the places and the levels of some lines. */
  private Optional<Reader> reader(double points) {
    int k = strong.stream().filter(each -> each < points / 2).findFirst().orElse(0);
    if (k == 0
        || power(points + k) < 30 * cycle.lineNoise
        || !cycle.offSpectrum.peaksAt((points - k) * cycle.pitch)
        || !cycle.offSpectrum.peaksAt((points + k) * cycle.pitch)) {
      return Optional.empty();
    }
    return Stream.of(Reader.values())
        .min(Comparator.comparingDouble(reader -> missDb(points, reader)))
        .filter(reader -> missDb(points, reader) < 3);
  }

  /** The distance in dB within which most of the first images lie from their predicted levels. */
  private double missDb(double points, Reader reader) {
    List<Integer> all =
        strong.stream()
            .flatMap(k -> Stream.of(k, -k))
            .filter(k -> Math.abs(k) < points / 2)
            .toList();
    // Many instruments filter what lies above the audio band.
    List<Integer> heard = all.stream().filter(k -> isHeard(points + k)).toList();
    DescriptiveStatistics misses = new DescriptiveStatistics();
    for (int k : heard.isEmpty() ? all : heard) {
      misses.addValue(Math.abs(Cycle.db(power(points + k) / image(points, reader, 1, k))));
    }
    return misses.getPercentile(70);
  }

  private boolean isHeard(double harmonic) {
    return cycle.isHeard(harmonic * cycle.pitch);
  }

  private double image(double points, Reader reader, int m, int k) {
    return 2 * norm(cycle.line(Math.abs(k))) * Math.pow(reader.image(m, k / points), 2);
  }

  /** The power of the images in the audio band. */
  private double predicted(double points, Reader reader) {
    int top = (int) Math.min(cycle.belowNyquist(), points / 2);
    double sum = 0;
    for (int m = 1; m <= 20; m++) {
      for (int k = -top; k <= top; k++) {
        sum += isHeard(m * points + k) ? image(points, reader, m, k) : 0;
      }
    }
    return sum;
  }

  /** Returns what to do about a table, unless it is fine enough. */
  Optional<Finding> judge(Table table) {
    double now = predicted(table.points, table.reader);
    boolean isCubic = table.reader.compareTo(Reader.LINEAR) > 0;
    Table better =
        isCubic
            ? new Table(4 * table.points, table.reader)
            : new Table(table.points, Reader.LAGRANGE);
    String cure =
        isCubic ? "Make it four times as long." : "Read it with " + better.reader.words + ".";
    String text = "The note has the images of " + table + ". " + cure;
    Finding finding =
        Finding.of(Kind.TABLE, text, gainDb(now, predicted(better.points, better.reader)));
    return cycle.levelDb(now) > FINE_DB ? Optional.of(finding) : Optional.empty();
  }

  private double gainDb(double now, double then) {
    double rest = cycle.offPower > 2 * now ? cycle.offPower - now : cycle.noisePower();
    return Cycle.db((now + rest) / (then + rest));
  }

  /** Looks for a usual rate that the wave has its images about, or that its aliases fold about. */
  Optional<Finding> resampling() {
    if (cycle.levelDb(cycle.offPower - cycle.noisePower()) < FINE_DB) {
      return Optional.empty();
    }
    String made = "The sound was made at %.0f Hz and resampled%s. Make it at the output's rate%s.";
    for (double rate : RATES) {
      double points = rate / cycle.hz();
      // Where the note's own aliases would fall on the same lines, the rate shows nothing.
      boolean isHidden =
          IntStream.rangeClosed((int) (-6 * points), (int) (6 * points))
              .anyMatch(
                  k -> LineSpectrum.fold((points + k) * cycle.pitch) * cycle.signal.length() < 2);
      Optional<Reader> reader = isHidden ? Optional.empty() : reader(points);
      if (reader.isPresent()) {
        String text =
            Numbers.format(made, rate, " with " + reader.get().words, ", or use a long filter");
        double gainDb = gainDb(predicted(points, reader.get()), 1e-12 * cycle.power);
        return Optional.of(Finding.of(Kind.RESAMPLED, text, gainDb));
      }
    }
    return Reading.measured(cycle.signal, 0.5)
        .flatMap(measured -> measured.sourceRateHz().stream().boxed().findFirst())
        .map(rate -> Numbers.format(made, rate, ", so its aliases fold about that", " or above"))
        .map(text -> Finding.of(Kind.RESAMPLED, text));
  }
}
