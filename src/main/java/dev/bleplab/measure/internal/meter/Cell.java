package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A tenth of a second of a note, or less. Powers are those in the band.
 *
 * @param span its samples, counted from the note's first
 * @param f0Hz the pitch
 * @param harmonics the power on the harmonics
 * @param treble the treble's share of the sound, which aliases rise and fall with
 * @param remainder the power off them
 * @param bound what is known of the most that this could be
 * @param aliases the part of the remainder that is named aliases
 * @param floor the part that rounding the samples gives
 * @param dc the mean
 * @param heard what the ear gets of the remainder
 */
public record Cell(
    Span span,
    double f0Hz,
    double harmonics,
    double treble,
    double remainder,
    Bound bound,
    double aliases,
    double floor,
    double dc,
    Heard heard) {
  /**
   * The most that a remainder could be, given what the fit could not see.
   *
   * @param power that power, which is infinite if nothing limits it
   * @param known false if the first image is hidden, so that the remainder is no estimate
   * @param image the image that raises the bound most, 0 for a wavetable's, or {@link #IN_THE_TONE}
   */
  public record Bound(double power, boolean known, int image) {
    static final int IN_THE_TONE = -1;
  }

  /**
   * A remainder against the mask.
   *
   * @param strongest the strongest aliases
   * @param aliasMarginDb how far below the mask the most exposed alias is, or infinity
   * @param audibleHz the lowest pitch at which one is above the mask
   * @param marginDb the same for any line, named or not
   */
  public record Heard(
      List<Line> strongest, double aliasMarginDb, OptionalDouble audibleHz, double marginDb) {}

  Cell with(Bound other) {
    return new Cell(span, f0Hz, harmonics, treble, remainder, other, aliases, floor, dc, heard);
  }
}
