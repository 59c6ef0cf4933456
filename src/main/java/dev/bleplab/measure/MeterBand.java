package dev.bleplab.measure;

import java.util.List;

/** The frequencies in which power is counted, both ends included. */
record MeterBand(double lowHz, double highHz) {
  /** Allows for the error in a measured pitch, so that a line right on an end stays inside. */
  private static final double SLACK = 1e-7;

  boolean holds(double hz) {
    return hz >= lowHz * (1 - SLACK) && hz <= highHz * (1 + SLACK);
  }

  /**
   * Hum and a divider's leakage also put lines at one distance from every harmonic, but those fade
   * towards the treble with the harmonics, and aliases do not.
   */
  boolean fadesUpward(List<Partial> lines) {
    double trebleHz = highHz / 3;
    double treble = Partial.power(lines.stream().filter(line -> line.hz() > trebleHz).toList());
    return treble < Partial.power(lines) / 5;
  }

  /** Moves each end clear of a line that straddles it, so that the line is all in or all out. */
  MeterBand clearOfLines(Spectrum spectrum) {
    return new MeterBand(clear(spectrum, lowHz, -1), clear(spectrum, highHz, 1));
  }

  private double clear(Spectrum spectrum, double endHz, int outward) {
    double reachBins = Taper.LOBE_BINS;
    Spectrum.Line line = spectrum.strongestWithin(endHz, reachBins);
    double reachHz = reachBins * spectrum.binHz();
    boolean plain = line.power() > 20 * spectrum.noiseWithin(endHz, 8 * reachBins);
    if (!plain || endHz == 0 || spectrum.indexOf(endHz) == spectrum.size() - 1) {
      return endHz;
    }
    return line.hz() + (holds(line.hz()) ? outward : -outward) * reachHz;
  }
}
