package dev.bleplab.check;

import dev.bleplab.design.Designs;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.PulseTable;
import java.util.Optional;

/**
 * The shortest optimised pulse that meets a target. Only even lengths are tried, as an odd one
 * touches as many samples as the next.
 *
 * @param table the pulse, for the rate that it was found at
 * @param worstKeyAsrDb the ASR of its saw on the worst of the 88 piano keys
 */
public record ShortestPulse(PulseTable table, double worstKeyAsrDb) {
  /** Near the floor of the design and its table, where more taps buy little. */
  private static final double NEAR_THE_FLOOR_DB = -195;

  private static final double WORTHWHILE_DB = 0.1;

  /** Finds the pulse that keeps every piano key at or below {@code asrDb}, within ±0.1 dB. */
  public static ShortestPulse reaching(double asrDb, double rate) {
    return reaching(asrDb, rate, Designs.DEFAULT_RIPPLE_DB, Band.AUDIO);
  }

  /** As above, for any ripple and band. A target out of reach is refused with the best found. */
  public static ShortestPulse reaching(double asrDb, double rate, double rippleDb, Band band) {
    if (!(asrDb < 0)) {
      throw new IllegalArgumentException("the target ASR must be below 0 dB, not " + asrDb);
    }
    PianoKeys.requireRate(rate);
    int tooShort = 0;
    ShortestPulse best = null;
    for (int taps = 2; taps <= Designs.MAX_TAPS; taps *= 2) {
      ShortestPulse found = design(taps, rate, rippleDb, band).orElse(null);
      if (found != null && found.worstKeyAsrDb <= asrDb) {
        return found.shortened(tooShort, asrDb, rate, rippleDb, band);
      }
      tooShort = taps;
      if (found != null
          && (best == null || found.worstKeyAsrDb < best.worstKeyAsrDb - WORTHWHILE_DB)) {
        best = found;
      } else if (best != null && best.worstKeyAsrDb < NEAR_THE_FLOOR_DB) {
        break;
      }
    }
    if (best == null) {
      // Its refusal names the ripple that can be held.
      Designs.optimal(Designs.MAX_TAPS, rippleDb, band).at(rate);
    }
    throw new IllegalArgumentException(
        Numbers.format(
            "an ASR of %.1f dB is out of reach at this rate, band and ripple: the best found is"
                + " %.1f dB, with %d taps",
            asrDb, Math.ceil(10 * best.worstKeyAsrDb) / 10, best.table.taps()));
  }

  private ShortestPulse shortened(
      int tooShort, double asrDb, double rate, double rippleDb, Band band) {
    if (table.taps() - tooShort <= 2) {
      return this;
    }
    int middle = (tooShort + table.taps()) / 4 * 2;
    return design(middle, rate, rippleDb, band)
        .filter(found -> found.worstKeyAsrDb <= asrDb)
        .map(found -> found.shortened(tooShort, asrDb, rate, rippleDb, band))
        .orElseGet(() -> shortened(middle, asrDb, rate, rippleDb, band));
  }

  private static Optional<ShortestPulse> design(int taps, double rate, double rippleDb, Band band) {
    return Designs.optimalIfPossible(taps, rippleDb, band, rate)
        .map(table -> new ShortestPulse(table, PianoKeys.worst(table, rate, band).asrDb()));
  }
}
