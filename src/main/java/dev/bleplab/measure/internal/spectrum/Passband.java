package dev.bleplab.measure.internal.spectrum;

/** The frequencies in which power is counted, both ends included. */
public record Passband(double lowHz, double highHz) {
  /** Allows for the error in a measured pitch, so that a line right on an end stays inside. */
  private static final double SLACK = 1e-7;

  /** The filter's edges are Gaussian. One this wide rings for 15 ms, less than a note's attack. */
  private static final double EDGE_SIGMA_HZ = 60;

  /** A Gaussian edge is 160 dB down at this many deviations from its middle. */
  private static final double EDGE_SIGMAS = 5.6;

  /** Says whether a frequency is in the band. */
  public boolean holds(double hz) {
    return hz >= lowHz * (1 - SLACK) && hz <= highHz * (1 + SLACK);
  }

  /**
   * Returns the filter that keeps the band, for a number of samples. It lets nothing in from
   * outside the band, at the price of a strip inside each end: see {@link #gain}. A low end too
   * near 0 Hz for a strip is left open.
   */
  public Filter filter(int length, double rate) {
    return new Filter(length, rate, hz -> gain(hz, rate));
  }

  /** Returns the filter that keeps the strips that {@link #filter} loses, and a little beyond. */
  public Filter ends(int length, double rate) {
    return new Filter(
        length,
        rate,
        hz ->
            (1 - gain(hz, rate))
                * Filter.edge(2 + 2 * Math.min(highHz - hz, hz - lowHz) / EDGE_SIGMA_HZ));
  }

  /** Returns the gain of {@link #filter} at a frequency. */
  public double gain(double hz, double rate) {
    double sigma = Math.min(EDGE_SIGMA_HZ, (highHz - lowHz) / (8 * EDGE_SIGMAS));
    double top = highHz >= rate / 2 ? 1 : Filter.edge((highHz - hz) / sigma - EDGE_SIGMAS);
    return lowHz < EDGE_SIGMA_HZ ? top : top * Filter.edge((hz - lowHz) / sigma - EDGE_SIGMAS);
  }

  /** Moves each end clear of a line that straddles it, so that the line is all in or all out. */
  public Passband clearOfLines(PowerSpectrum spectrum) {
    return new Passband(clear(spectrum, lowHz, -1), clear(spectrum, highHz, 1));
  }

  private double clear(PowerSpectrum spectrum, double endHz, int outward) {
    Line line = spectrum.strongestWithin(endHz, Taper.LOBE_BINS);
    double noise = spectrum.noiseWithin(endHz, 8 * Taper.LOBE_BINS);
    if (line.power() <= PowerSpectrum.ABOVE_NOISE * noise
        || endHz == 0
        || spectrum.indexOf(endHz) == spectrum.size() - 1) {
      return endHz;
    }
    return line.hz() + (holds(line.hz()) ? outward : -outward) * Taper.LOBE_BINS * spectrum.binHz();
  }
}
