package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Passband;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** Finds the aliases of pitches that hold still, each of which is a line in the plain spectrum. */
final class StillAliases {
  /** A table's later families hold a tenth of its aliases' power, at most, after this many. */
  private static final int REPEATS = 8;

  /** No place this near a harmonic, in bins, can be told from what the fit left of it. */
  static final double NEAREST_BINS = 2;

  /** Lines count as one family's if they are within 40 dB of its strongest. */
  private static final double COMPANY = 1e-4;

  /** A naive saw's first family has five times the power of its second. */
  private static final double ALONE = 2.5;

  /** A slave above the band has edges 10 dB steeper than any that the band shows. */
  private static final double LOUDEST = 10;

  private final Remainder remainder;
  private final List<Family> families = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();

  private record Catch(Suspect suspect, List<Line> lines) {}

  private StillAliases(Remainder remainder) {
    this.remainder = remainder;
  }

  /** Claims the aliases among a remainder's peaks. */
  static Aliases in(Remainder remainder, OptionalDouble sourceRate) {
    StillAliases search = new StillAliases(remainder);
    double rate = sourceRate.orElse(remainder.rate);
    List<Catch> catches = search.catches(rate);
    if (sourceRate.isEmpty()) {
      // A few of another rate's lines may fit a far family of this one, but not most of them.
      double peaks = Line.power(remainder.plain.free());
      double caught = catches.isEmpty() ? 0 : Line.power(catches.get(0).lines());
      OptionalDouble other = caught < peaks / 4 ? SourceRate.of(remainder) : OptionalDouble.empty();
      List<Catch> others = other.isPresent() ? search.catches(other.getAsDouble()) : List.of();
      if (!others.isEmpty() && Line.power(others.get(0).lines()) > caught) {
        rate = other.getAsDouble();
        catches = others;
      }
    }
    catches.forEach(first -> search.claimWithRepeats(first.suspect()));
    // With those out of the way, their fainter neighbours can stand alone.
    if (!catches.isEmpty() && Line.power(search.lines) < 0.98 * remainder.power) {
      search.catches(rate).forEach(first -> search.claimWithRepeats(first.suspect()));
    }
    search.lines.sort(Comparator.comparingInt(Line::number));
    Sighting sighting =
        new Sighting(
            remainder.middle, remainder.harmonics, List.copyOf(search.lines), remainder.power);
    return new Aliases(List.copyOf(search.families), List.of(sighting), rate);
  }

  /** The families that pass the test, the strongest first. Of two alike, the likelier is first. */
  private List<Catch> catches(double rate) {
    List<Catch> catches = new ArrayList<>();
    for (double hz : remainder.pitches) {
      for (Suspect suspect : Suspect.all(new Folding(hz, rate))) {
        List<Line> found = linesOf(suspect);
        if (!found.isEmpty()) {
          catches.add(new Catch(suspect, found));
        }
      }
    }
    catches.sort(
        Comparator.comparingDouble(c -> -Line.power(c.lines()) / (1 + 0.01 * c.suspect().rank())));
    return catches;
  }

  private void claimWithRepeats(Suspect first) {
    boolean found = claim(first);
    for (int repeat = 2; found && repeat <= REPEATS && repeat * first.centre() < 1e9; repeat++) {
      if (first.image() == 0 || repeat * first.image() > Suspect.NEAR_IMAGES) {
        claim(first.times(repeat));
      }
    }
  }

  private boolean claim(Suspect suspect) {
    List<Line> found = linesOf(suspect);
    if (!found.isEmpty()) {
      found.forEach(remainder::claim);
      lines.addAll(found);
      families.add(
          new Family(suspect.image(), suspect.offsetHz(), Line.power(found) / remainder.power));
    }
    return !found.isEmpty();
  }

  private List<Line> linesOf(Suspect suspect) {
    List<Line> loose = linesOf(suspect, remainder.loose);
    List<Line> found = loose.isEmpty() ? linesOf(suspect, remainder.plain) : loose;
    return suspect.rank() > 2 && (remainder.mirrorsTheHarmonics(found) || isTooLoud(found))
        ? List.of()
        : found;
  }

  /** Far aliases come from steps, whose harmonics fall as 1/k from no more than the tone's own. */
  private boolean isTooLoud(List<Line> found) {
    double edge =
        remainder.harmonics.stream()
            .mapToDouble(StillAliases::asEdge)
            .max()
            .orElse(Double.MAX_VALUE);
    return found.stream().mapToDouble(StillAliases::asEdge).average().orElse(0) > LOUDEST * edge;
  }

  private static double asEdge(Line line) {
    return line.power() * line.number() * line.number();
  }

  private List<Line> linesOf(Suspect suspect, Sieve sieve) {
    Folding folding = suspect.folding();
    Passband band = remainder.band;
    boolean heard = folding.f0Hz() < folding.rate() / 2;
    List<Line> hits = new ArrayList<>();
    int places = 0;
    for (int k = suspect.firstHarmonic(); k <= suspect.lastHarmonic(); k++) {
      double hz = folding.hzOf(k);
      if (band.holds(hz)
          && !sieve.isTaken(hz)
          && !(heard
              && folding.offHarmonicHz(hz) < NEAREST_BINS * remainder.binHz + remainder.blindHz)) {
        int number = k;
        places++;
        sieve.at(hz).ifPresent(peak -> hits.add(new Line(number, hz, peak.power())));
      }
    }
    int rank = suspect.rank() * remainder.pitches.size();
    return isMoreThanLuck(hits, places, rank, sieve) && standsAlone(hits, folding, sieve)
        ? hits
        : List.of();
  }

  /**
   * The strongest few lines are tested against peaks as strong as they are, then more, and so on.
   */
  private static boolean isMoreThanLuck(List<Line> hits, int places, int rank, Sieve sieve) {
    List<Line> strongest = Line.strongest(hits, hits.size());
    // A whistle on one of the places is no family, whatever faint lines fill the others.
    int count =
        (int)
            hits.stream().filter(hit -> hit.power() >= COMPANY * strongest.get(0).power()).count();
    for (int few = Math.min(2, count); few > 0; few = few == count ? 0 : Math.min(count, 2 * few)) {
      if (Significance.holds(
          few, places, sieve.chance(strongest.get(few - 1).power()), rank, sieve.isPlain())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Skirts put like lines beside every harmonic too, but at many distances. So the lines must stand
   * above what lies a little nearer to the harmonics or a little further, bar one neighbour.
   */
  private boolean standsAlone(List<Line> hits, Folding folding, Sieve sieve) {
    List<Line> strongest = Line.strongest(hits, 32);
    double[] zones = new double[4];
    for (int bins = -12; bins <= 12; bins++) {
      double power = 0;
      for (Line hit : Math.abs(bins) < 4 ? List.<Line>of() : strongest) {
        double outward = Math.signum(Math.IEEEremainder(hit.hz(), folding.f0Hz()));
        double hz = hit.hz() + outward * bins * remainder.binHz;
        // Halfway between harmonics, the family's own mirror image is that near.
        boolean mirror =
            Math.abs(folding.offHarmonicHz(hz) - folding.offHarmonicHz(hit.hz()))
                < 3 * remainder.binHz;
        power += mirror ? 0 : remainder.freePower(hz);
      }
      int zone = (bins < 0 ? 0 : 2) + (Math.abs(bins) < 8 ? 0 : 1);
      zones[zone] = Math.max(zones[zone], power);
    }
    Arrays.sort(zones);
    // Jitter is the same at every harmonic, so one lucky peak of it fills all of a family's places.
    double share = Line.power(hits) / remainder.power;
    // A fit that follows part of a skirt leaves a ridge beyond its reach.
    boolean faint = remainder.blindHz > 0 ? share < 0.5 : !sieve.isPlain() && share < 0.1;
    return Line.power(strongest) > (faint ? 4 * ALONE : ALONE) * zones[2];
  }
}
