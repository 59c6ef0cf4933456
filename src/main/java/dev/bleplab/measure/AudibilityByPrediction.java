package dev.bleplab.measure;

import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.pulse.PulseTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a pulse's audibility limit from its response, in steps of 1 Hz. */
final class AudibilityByPrediction {
  /** The first images are steep, so their peaks may fall between the points that were sampled. */
  private static final int ALWAYS_SEARCHED = 2;

  private static final double PEAK_ALLOWANCE = 4;

  private final PulseResponse response;
  private final ImagePowers images;
  private final double rate;
  private final double playbackDbSpl;
  private final double faintest;

  AudibilityByPrediction(PulseTable table, double rate, double playbackDbSpl) {
    this.rate = rate;
    this.playbackDbSpl = playbackDbSpl;
    response = PulseResponse.of(table);
    images = response.images(new Passband(0, 0.5));
    faintest = AudibilityMask.faintestAmplitude(playbackDbSpl);
  }

  Audibility scan() {
    int clean = 0;
    for (int hz = Audibility.LOWEST_PITCH_HZ; hz < rate / 2; hz++) {
      List<Partial> aliases = aliases(hz);
      if (!aliases.isEmpty()) {
        List<Partial> harmonics = AudibilityMask.sawHarmonics(hz, rate, response::gain);
        Optional<Partial> heard =
            AudibilityMask.mostAudible(Masking.of(harmonics, playbackDbSpl), aliases);
        if (heard.isPresent()) {
          return new Audibility(clean, 1, heard);
        }
      }
      clean = hz;
    }
    return new Audibility(clean, 1, Optional.empty());
  }

  private List<Partial> aliases(double hz) {
    double increment = hz / rate;
    double weakestPeak = faintest / (PEAK_ALLOWANCE * AudibilityMask.sawAmplitude(1) * increment);
    List<Partial> aliases = new ArrayList<>();
    for (int image : images.ranked) {
      double end = (image + 0.5) / increment;
      if ((image > ALWAYS_SEARCHED && images.peak[image] < weakestPeak)
          || end >= Integer.MAX_VALUE) {
        continue;
      }
      for (int k = (int) ((image - 0.5) / increment) + 1; k <= end; k++) {
        double amplitude = AudibilityMask.sawAmplitude(k) * response.gain(k * increment);
        if (amplitude > faintest) {
          aliases.add(new Partial(k, Math.abs(k * hz - image * rate), amplitude));
        }
      }
    }
    return aliases;
  }
}
