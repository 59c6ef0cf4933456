package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.lines.Causes;
import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;
import java.util.Optional;

/**
 * What one fit found in its part of a note.
 *
 * @param cells the part, cell by cell
 * @param others the energy of each cause that is no alias, as power times samples
 * @param moments its lines at the times that matter: the worst, the most exposed and the dullest
 * @param dc the mean, under the deep window
 * @param traits what kind of tone it is
 * @param offHarmonics the part's samples less their harmonics and DC; none late in a long note
 */
@SuppressWarnings("ArrayRecordComponent")
record Reading(
    List<Cell> cells,
    Causes others,
    List<Moment> moments,
    double dc,
    Traits traits,
    double[] offHarmonics) {
  /**
   * What a fit says of a tone beyond its figures.
   *
   * @param voicesHz each voice's pitch, lowest first
   * @param rate the rate that its aliases fold at
   * @param blindHz how near a harmonic a line passes for its motion
   * @param binHz 1 ÷ the length of the fit in seconds
   * @param moves whether its pitch, level or timbre moves by enough to notice
   * @param stretched whether its partials are inharmonic
   * @param block the length of a block whose sidebands it has
   * @param clipping a warning, if it seems clipped
   * @param aboveTheBand where most of the remainder above the band lies, and its share of the tone
   */
  record Traits(
      List<Double> voicesHz,
      double rate,
      double blindHz,
      double binHz,
      boolean moves,
      boolean stretched,
      Optional<Integer> block,
      Optional<String> clipping,
      Line aboveTheBand) {}

  Span span() {
    return new Span(cells.get(0).span().from(), cells.get(cells.size() - 1).span().to());
  }

  double energy() {
    return cells.stream().mapToDouble(cell -> cell.harmonics() * cell.span().length()).sum();
  }
}
