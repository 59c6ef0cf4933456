package dev.bleplab.measure.internal.hearing;

import dev.bleplab.measure.internal.prediction.ImagePowers;
import dev.bleplab.measure.internal.prediction.TableResponse;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.pulse.PulseTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a pulse's audibility limit from its response, in steps of 1 Hz. */
public final class PredictedScan {
  /** The first images are steep, so their peaks may fall between the points that were sampled. */
  private static final int ALWAYS_SEARCHED = 2;

  private static final double PEAK_ALLOWANCE = 4;

  /** The threshold in quiet is over 230 dB SPL from here up, so no alias there need be tried. */
  private static final double ULTRASONIC_HZ = 22_000;

  private final TableResponse response;
  private final ImagePowers images;
  private final int[] ranked;
  private final double rate;
  private final double playbackDbSpl;
  private final double faintest;

  /** Prepares the scan for a level: the dB SPL of a signal whose RMS is 1. */
  public PredictedScan(PulseTable table, double rate, double playbackDbSpl) {
    this.rate = rate;
    this.playbackDbSpl = playbackDbSpl;
    response = TableResponse.of(table);
    images = response.images(new Passband(0, 0.5));
    ranked = images.ranked();
    faintest = SawLines.faintestAmplitude(playbackDbSpl);
  }

  /** Climbs from the lowest pitch to the first at which an alias is heard. */
  public Limit scan() {
    int clean = 0;
    for (int hz = Limit.LOWEST_PITCH_HZ; hz < rate / 2; hz++) {
      List<Line> aliases = aliases(hz);
      if (!aliases.isEmpty()) {
        List<Line> harmonics = SawLines.harmonics(hz, rate, response::gain);
        Optional<Line> heard = SawLines.mostAudible(harmonics, aliases, playbackDbSpl);
        if (heard.isPresent()) {
          return new Limit(clean, 1, heard);
        }
      }
      clean = hz;
    }
    return new Limit(clean, 1, Optional.empty());
  }

  /** The aliases that would be heard without the harmonics to mask them. */
  private List<Line> aliases(double hz) {
    double increment = hz / rate;
    double weakestPeak = faintest / (PEAK_ALLOWANCE * SawLines.amplitude(1) * increment);
    List<Line> aliases = new ArrayList<>();
    for (int image : ranked) {
      double end = (image + 0.5) / increment;
      if ((image > ALWAYS_SEARCHED && images.peak(image) < weakestPeak)
          || end >= Integer.MAX_VALUE) {
        continue;
      }
      for (int k = (int) ((image - 0.5) / increment) + 1; k <= end; k++) {
        double aliasHz = Math.abs(k * hz - image * rate);
        double amplitude =
            aliasHz > ULTRASONIC_HZ ? 0 : SawLines.amplitude(k) * response.gain(k * increment);
        if (amplitude > faintest) {
          aliases.add(SawLines.line(k, aliasHz, amplitude));
        }
      }
    }
    aliases.removeIf(alias -> !SawLines.heardInQuiet(alias, playbackDbSpl));
    return aliases;
  }
}
