package dev.bleplab.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The power that is neither harmonic nor alias, by its cause.
 *
 * @param hum lines at the multiples of 50 or 60 Hz
 * @param jitter skirts around the harmonics, from an unsteady pitch or level
 * @param strays other lines, which no harmonic is known to fold to
 * @param noise everything else
 */
record Remainder(double hum, double jitter, List<Spectrum.Line> strays, double noise) {
  private static final double[] MAINS_HZ = {50, 60};
  private static final double HIGHEST_HUM_HZ = 1000;
  private static final double MAINS_TOLERANCE = 0.004;
  private static final double SKIRT_HZ = 30;

  static boolean couldBeHum(double hz) {
    for (double mains : MAINS_HZ) {
      if (hz <= HIGHEST_HUM_HZ && Math.abs(Math.IEEEremainder(hz, mains)) < MAINS_TOLERANCE * hz) {
        return true;
      }
    }
    return false;
  }

  /** The lines in {@code known} are still in the spectrum, but have been accounted for. */
  static Remainder of(
      Spectrum spectrum, Folding folding, DoublePredicate counted, List<Partial> known) {
    double[] floor = spectrum.noiseFloor();
    BitSet claimed = new BitSet();
    known.forEach(line -> claim(spectrum, line.hz(), claimed));
    double hum = 0;
    for (double mains : MAINS_HZ) {
      hum += claimHum(spectrum, floor, mains, counted, claimed);
    }
    double skirtHz = Math.min(folding.f0Hz() / 4, SKIRT_HZ + Taper.LOBE_BINS * spectrum.binHz());
    DoublePredicate inSkirt = hz -> hz > skirtHz && folding.offHarmonicHz(hz) < skirtHz;
    List<Spectrum.Line> strays = claimStrays(spectrum, floor, counted, claimed);
    double skirts = 0;
    double underSkirts = 0;
    double noise = 0;
    for (int i = claimed.nextClearBit(0); i < floor.length; i = claimed.nextClearBit(i + 1)) {
      double share = counted.test(spectrum.hz(i)) ? spectrum.share(i) : 0;
      if (share > 0 && inSkirt.test(spectrum.hz(i))) {
        skirts += share;
        underSkirts += spectrum.shareOf(floor[i]);
      } else {
        noise += share;
      }
    }
    double jitter =
        skirts > 3 * underSkirts && skirts > (noise + power(strays)) / 10
            ? skirts - underSkirts
            : 0;
    return new Remainder(hum, jitter, strays, noise + skirts - jitter);
  }

  double strayPower() {
    return power(strays);
  }

  private static double power(List<Spectrum.Line> lines) {
    return lines.stream().mapToDouble(Spectrum.Line::power).sum();
  }

  private static double claimHum(
      Spectrum spectrum, double[] floor, double mains, DoublePredicate counted, BitSet claimed) {
    double binHz = spectrum.binHz();
    double power = 0;
    // Hum starts at one of the first three multiples; and a short view cannot tell 50 from 60.
    for (int k = 1; k * mains <= HIGHEST_HUM_HZ && (power > 0 || k <= 3) && binHz < 6; k++) {
      double hz = k * mains;
      Spectrum.Line line = spectrum.strongestWithin(hz, 3 + MAINS_TOLERANCE * hz / binHz);
      if (Math.abs(line.hz() - hz) < MAINS_TOLERANCE * hz + 0.3 * binHz
          && line.power() > Spectrum.ABOVE_NOISE * floor[spectrum.indexOf(hz)]
          && (power > 0 || line.power() > 4 * neighbours(spectrum, hz))
          && counted.test(hz)
          && !claimed.get(spectrum.indexOf(hz))) {
        power += line.power();
        claim(spectrum, line.hz(), claimed);
      }
    }
    return power;
  }

  /** The fourth loudest peak near a frequency: a thicket of faint aliases has lines everywhere. */
  private static double neighbours(Spectrum spectrum, double hz) {
    return IntStream.rangeClosed(0, spectrum.indexOf(hz + HIGHEST_HUM_HZ))
        .filter(i -> spectrum.isPeak(i) && !couldBeHum(spectrum.lineAt(i).hz()))
        .mapToObj(spectrum::linePower)
        .sorted(Comparator.reverseOrder())
        .skip(3)
        .findFirst()
        .orElse(0.0);
  }

  private static List<Spectrum.Line> claimStrays(
      Spectrum spectrum, double[] floor, DoublePredicate counted, BitSet claimed) {
    List<Spectrum.Line> strays = new ArrayList<>();
    for (int i = claimed.nextClearBit(0); i < floor.length; i = claimed.nextClearBit(i + 1)) {
      double power = spectrum.linePower(i) / Spectrum.ABOVE_NOISE;
      if (spectrum.isPeak(i)
          && power > floor[i]
          && counted.test(spectrum.hz(i))
          && power > spectrum.noiseWithin(spectrum.hz(i), 16)) {
        strays.add(spectrum.lineAt(i));
      }
    }
    strays.forEach(line -> claim(spectrum, line.hz(), claimed));
    return List.copyOf(strays);
  }

  private static void claim(Spectrum spectrum, double hz, BitSet claimed) {
    double reachHz = 6 * spectrum.binHz();
    claimed.set(spectrum.indexOf(hz - reachHz), spectrum.indexOf(hz + reachHz) + 1);
  }
}
