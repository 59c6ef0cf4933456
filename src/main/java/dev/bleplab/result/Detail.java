package dev.bleplab.result;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Partial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What the meter saw in a note besides its {@link Figure}s, without the samples.
 *
 * @param moves whether the pitch, level or timbre moves
 * @param trebleDb the harmonics' share of power in each band of the treble; NaN for an empty band
 * @param strongest the first few aliases by level
 * @param audible the first few aliases by how far they rise above the mask
 * @param unwanted the first few harmonics that the ideal wave lacks
 * @param curve the figures along the note, with times from its start
 */
public record Detail(
    Aliasing.Verdict verdict,
    boolean moves,
    List<Double> voicesHz,
    List<Double> trebleDb,
    List<Line> strongest,
    List<Line> audible,
    List<Line> unwanted,
    List<Aliasing.Point> curve) {
  /** How many aliases are listed unless another number is asked for. */
  public static final int USUAL_LINES = 5;

  /** The last edge is 3% short of 20 kHz, which a sharp note's harmonics would cross. */
  private static final List<Double> TREBLE_EDGES_HZ =
      List.of(2500.0, 5000.0, 1e4, 14e3, 17e3, 19.4e3);

  private static final double LEAST_SHARE = 1e-30;

  /** A spectral line, with its level against the strongest harmonic and its margin to the mask. */
  public record Line(int harmonic, double hz, double db, double marginDb) {}

  static Detail of(Aliasing tone, int count) {
    List<Line> aliases = lines(tone, tone.aliases());
    return new Detail(
        tone.verdict(),
        tone.moves(),
        tone.voicesHz(),
        trebleDb(tone),
        first(aliases.stream(), line -> -line.db(), count),
        first(aliases.stream().filter(line -> line.marginDb() < 0), Line::marginDb, count),
        lines(tone, tone.unwantedHarmonics().stream().limit(count).toList()),
        tone.curve());
  }

  private static List<Line> first(Stream<Line> lines, ToDoubleFunction<Line> order, int count) {
    return lines.sorted(Comparator.comparingDouble(order)).limit(count).toList();
  }

  /** Returns the same, without the aliases and the curve that names them. */
  Detail withoutAliases() {
    return new Detail(
        verdict == Aliasing.Verdict.ALIASED ? Aliasing.Verdict.NONE_FOUND : verdict,
        moves,
        voicesHz,
        trebleDb,
        List.of(),
        List.of(),
        unwanted,
        List.of());
  }

  private static List<Line> lines(Aliasing tone, List<Partial> partials) {
    Masking masking = tone.masking();
    double loudest = tone.harmonics().stream().mapToDouble(Partial::amplitude).max().orElse(1);
    List<Line> lines = new ArrayList<>();
    for (Partial line : partials) {
      double db = 20 * Math.log10(line.amplitude() / loudest);
      lines.add(new Line(line.number(), line.hz(), db, -masking.excessDb(line)));
    }
    return lines;
  }

  /** Harmonics are placed by the nearest key, so that a few cents move none to another band. */
  private static List<Double> trebleDb(Aliasing tone) {
    double keyHz = Keys.hz(Keys.nearest(tone.f0Hz()));
    List<Double> levels = new ArrayList<>();
    for (int band = 1; band < TREBLE_EDGES_HZ.size(); band++) {
      double low = TREBLE_EDGES_HZ.get(band - 1) / keyHz;
      double high = TREBLE_EDGES_HZ.get(band) / keyHz;
      List<Partial> within =
          tone.harmonics().stream().filter(k -> k.number() >= low && k.number() < high).toList();
      double share = Math.max(LEAST_SHARE, power(within) / power(tone.harmonics()));
      levels.add(within.isEmpty() ? Double.NaN : 10 * Math.log10(share));
    }
    return List.copyOf(levels);
  }

  private static double power(List<Partial> partials) {
    return partials.stream().mapToDouble(k -> k.amplitude() * k.amplitude()).sum();
  }
}
