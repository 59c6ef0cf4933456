package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.LineSpectrum;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.internal.text.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.function.Sinc;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A wavetable or a resampler. A wave that is known at P points to a cycle has images of harmonic k
 * at m·P ± k, and the interpolation sets their levels. Both their places and their levels must fit.
 */
final class Images {
  /** A table whose images lie below this ASR is fine enough. */
  static final double FINE_DB = -90;

  private static final Sinc SINC = new Sinc(true);
  private static final int[] RATES = {
    8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000
  };

  /** How a table is read, and the gain of that at a frequency in cycles per point. */
  enum Reader {
    NEAREST("no interpolation", SINC::value),
    LINEAR("linear interpolation", x -> Math.pow(SINC.value(x), 2)),
    HERMITE(
        "cubic Hermite interpolation",
        x -> Math.pow(SINC.value(x), 3) * (3 * SINC.value(x) - 2 * Math.cos(Math.PI * x))),
    LAGRANGE(
        "cubic Lagrange interpolation",
        x -> Math.pow(SINC.value(x), 4) * (1 + Math.pow(2 * Math.PI * x, 2) / 6));

    final String words;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final DoubleUnaryOperator gain;

    Reader(String words, DoubleUnaryOperator gain) {
      this.words = words;
      this.gain = gain;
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
  private final LineSpectrum spectrum;
  private final double offPower;

  /** The harmonics that stand for the wave: those with the strongest images, and the strongest. */
  private final int[] strong;

  Images(Cycle cycle) {
    this.cycle = cycle;
    spectrum = cycle.offSpectrum();
    offPower = Math.max(1e-18 * cycle.power(), cycle.offPower() - cycle.noisePower());
    int[] all = IntStream.rangeClosed(1, cycle.belowNyquist()).toArray();
    double least =
        0.02
            * Arrays.stream(all)
                .filter(k -> tilted(k, 0) > 1e-6 * cycle.power())
                .mapToDouble(k -> tilted(k, 2))
                .max()
                .orElseThrow();
    IntFunction<Stream<Integer>> first =
        tilt ->
            Arrays.stream(all)
                .filter(k -> tilted(k, 2) > least && tilted(k, 0) > 1e-6 * cycle.power())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -tilted(k, tilt)))
                .limit(6);
    strong =
        Stream.concat(first.apply(3), first.apply(0))
            .distinct()
            .mapToInt(Integer::intValue)
            .toArray();
  }

  private double tilted(int k, int tilt) {
    return Cycle.norm(cycle.line(k)) * Math.pow(k, tilt);
  }

  /** Tries every size up to 4096, and the powers of two with their neighbours up to 2^20. */
  Optional<Table> table() {
    List<Table> fitting =
        IntStream.concat(
                IntStream.rangeClosed(8, 4096),
                IntStream.rangeClosed(13, 20)
                    .flatMap(bits -> IntStream.rangeClosed((1 << bits) - 1, (1 << bits) + 1)))
            .filter(this::hasGap)
            // A pulse has its zeros at the multiples of the rate, and could pass for a table there.
            .filter(
                points ->
                    cycle.aliasesSeen() < 2
                        || LineSpectrum.fold(points * cycle.pitch()) > 2 * cycle.pitch())
            .boxed()
            .flatMap(points -> reader(points).map(reader -> new Table(points, reader)).stream())
            .toList();
    // A table's second images are the first of one that is twice as long.
    return fitting.stream()
        .min(Comparator.comparingDouble(table -> missDb(table.points, table.reader)))
        .flatMap(
            best -> fitting.stream().filter(table -> best.points % table.points == 0).findFirst());
  }

  /** Every reader has a zero at P itself, between the images. */
  private boolean hasGap(int points) {
    double image = spectrum.line((points + strong[0]) * cycle.pitch());
    return points > 2.2 * Arrays.stream(strong).max().orElseThrow()
        && spectrum.line(points * cycle.pitch()) < 0.05 * image
        && image > 30 * cycle.lineNoise();
  }

  /** The distance in dB within which most of the first images lie from their predicted levels. */
  private double missDb(double points, Reader reader) {
    int[] all =
        Arrays.stream(strong)
            .filter(k -> k < points / 2)
            .flatMap(k -> IntStream.of(k, -k))
            .toArray();
    // Many instruments filter what lies above the audio band.
    int[] heard =
        Arrays.stream(all).filter(k -> cycle.isHeard((points + k) * cycle.pitch())).toArray();
    return StatUtils.percentile(
        Arrays.stream(heard.length > 0 ? heard : all)
            .mapToDouble(
                k -> spectrum.line((points + k) * cycle.pitch()) / image(points, reader, 1, k))
            .map(ratio -> Math.abs(Cycle.db(ratio)))
            .toArray(),
        70);
  }

  private double image(double points, Reader reader, int m, int k) {
    double ratio =
        reader.gain.applyAsDouble(m + k / points) / reader.gain.applyAsDouble(k / points);
    return 2 * Cycle.norm(cycle.line(Math.abs(k))) * ratio * ratio;
  }

  /** The predicted power of the images in the audio band. */
  private double power(double points, Reader reader) {
    int top = (int) Math.min(cycle.belowNyquist(), points / 2);
    double sum = 0;
    for (int m = 1; m <= 20; m++) {
      for (int k = -top; k <= top; k++) {
        sum +=
            k != 0 && cycle.isHeard((m * points + k) * cycle.pitch())
                ? image(points, reader, m, k)
                : 0;
      }
    }
    return sum;
  }

  /** A naive saw that is read from a table has only as many values as the table has points. */
  static Optional<Table> naiveTable(Explanation found) {
    double[] values =
        Arrays.stream(found.cycle().signal().samples()).distinct().limit(4097).sorted().toArray();
    boolean isSaw =
        found.model().jumps().size() == 1
            && found.model().steps().method().equals(Optional.of("naive"));
    // Steps as small as those of 16-bit samples are the file's, and no table's.
    return isSaw
            && values.length < Math.min(4097, found.cycle().signal().length() / 8)
            && found.cycle().harmonics() > values.length / 2
            && values[1] - values[0] > 0x1p-14
        ? Optional.of(new Table(values.length, Reader.NEAREST))
        : Optional.empty();
  }

  /** Returns what to do about a table, unless it is fine enough. */
  List<Finding> judge(Table table) {
    double now = power(table.points, table.reader);
    if (Cycle.db(now / cycle.power()) < FINE_DB) {
      return List.of();
    }
    boolean isCubic = table.reader.compareTo(Reader.LINEAR) > 0;
    double then =
        power(isCubic ? 4 * table.points : table.points, isCubic ? table.reader : Reader.LAGRANGE);
    String cure =
        isCubic ? "Make it four times as long." : "Read it with cubic Lagrange interpolation.";
    return List.of(
        Finding.of(
            Kind.TABLE, "The aliases are the images of " + table + ". " + cure, gainDb(now, then)));
  }

  private double gainDb(double now, double then) {
    return Cycle.db((now + cycle.noisePower()) / (then + cycle.noisePower()));
  }

  /** Looks for a usual rate that the wave has its images about, or that its aliases fold about. */
  Optional<Finding> resampling() {
    if (Cycle.db(offPower / cycle.power()) < FINE_DB) {
      return Optional.empty();
    }
    for (int rate : RATES) {
      double points = rate / cycle.hz();
      // Where the note's own aliases would fall on the same lines, the rate shows nothing.
      if (IntStream.rangeClosed((int) (-6 * points), (int) (6 * points))
          .anyMatch(
              k -> LineSpectrum.fold((points + k) * cycle.pitch()) * cycle.signal().length() < 2)) {
        continue;
      }
      String text = Numbers.format("The sound was made at %d Hz and resampled", rate);
      Optional<Reader> reader = reader(points);
      if (reader.isPresent()) {
        return Optional.of(
            Finding.of(
                Kind.RESAMPLED,
                text
                    + " with "
                    + reader.get().words
                    + ". Make it at the output's rate, or resample with a long filter.",
                gainDb(offPower, Math.max(1e-12 * cycle.power(), folded(points)))));
      }
      if (folded(points) > 0.5 * offPower) {
        return Optional.of(
            Finding.of(
                Kind.RESAMPLED,
                text
                    + ", so its aliases fold about that rate. Make it at the output's rate or above."));
      }
    }
    return Optional.empty();
  }

  /** The reader whose images have the places, the levels and the whole power of the aliases. */
  private Optional<Reader> reader(double points) {
    int k = Arrays.stream(strong).filter(each -> each < points / 2).findFirst().orElse(0);
    if (k == 0
        || !spectrum.peaksAt((points - k) * cycle.pitch())
        || !spectrum.peaksAt((points + k) * cycle.pitch())) {
      return Optional.empty();
    }
    return Stream.of(Reader.values())
        .min(Comparator.comparingDouble(reader -> missDb(points, reader)))
        .filter(reader -> missDb(points, reader) < 3)
        .filter(
            reader -> Math.abs(Cycle.db((power(points, reader) + folded(points)) / offPower)) < 4);
  }

  /** The power of the harmonics that fold about half a rate; 0 unless the first are strongest. */
  private double folded(double points) {
    double[] lines =
        IntStream.rangeClosed((int) (points / 2) + 1, (int) (1.5 * points))
            .mapToDouble(k -> (points - k) * cycle.pitch())
            .filter(cycle::isHeard)
            .map(f -> spectrum.peaksAt(f) ? spectrum.line(f) : 0)
            .toArray();
    double sum = Arrays.stream(lines).sum();
    boolean isFalling =
        Arrays.stream(lines).filter(line -> line > 1e-3 * sum).count() >= 5
            && Arrays.stream(lines).limit(4).max().orElseThrow() > 0.5 * StatUtils.max(lines);
    return isFalling ? sum : 0;
  }
}
