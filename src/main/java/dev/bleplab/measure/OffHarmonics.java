package dev.bleplab.measure;

import dev.bleplab.measure.Spectrum.Line;

/** The frequencies in the band that are at least {@code guardHz} from every harmonic. */
record OffHarmonics(MeterBand band, Folding folding, double guardHz) {
  boolean holds(double hz) {
    return band.holds(hz) && folding.offHarmonicHz(hz) >= guardHz;
  }

  double power(Spectrum spectrum) {
    double sum = 0;
    for (int i = 0; i < spectrum.size(); i++) {
      sum += holds(spectrum.hz(i)) ? spectrum.share(i) : 0;
    }
    return sum;
  }

  Line strongest(Spectrum spectrum) {
    int best = -1;
    for (int i = 0; i < spectrum.size(); i++) {
      if ((best < 0 || spectrum.linePower(i) > spectrum.linePower(best)) && holds(spectrum.hz(i))) {
        best = i;
      }
    }
    return best < 0 ? new Line(band.lowHz(), 0) : spectrum.lineAt(best);
  }
}
