package dev.bleplab.check;

import dev.bleplab.measure.Prediction;
import dev.bleplab.measure.PulseResponse;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether a pulse is right, and how good it is, at one rate.
 *
 * @param laws every law, passed or not
 * @param rippleDb the gain's greatest departure from 0 dB within the band, either way
 * @param droopDb the lowest gain within the band
 * @param stopBandDb the highest gain, up to 8.5 times the rate, that folds into the band
 * @param overshootPercent how far the step swings past its ends, against its height
 * @param taps how many samples an edge touches
 * @param latencySamples the oscillator's delay
 * @param worstKeyAsrDb the predicted ASR of a saw on the worst of the 88 piano keys
 * @param worstKeyHz that key's pitch
 * @param sawDc the DC that the pulse gives a ±1 saw at the pitch that was asked for
 */
public record PulseCheck(
    List<Law> laws,
    double rippleDb,
    double droopDb,
    double stopBandDb,
    double overshootPercent,
    int taps,
    int latencySamples,
    double worstKeyAsrDb,
    double worstKeyHz,
    double sawDc) {
  /** The pitch at which a saw's DC is given unless another is asked for. */
  public static final double DEFAULT_PITCH_HZ = 440;

  private static final int STOP_BAND_IMAGES = 8;
  private static final int POINTS_PER_LOBE = 64;

  /** Copies the list of laws. */
  public PulseCheck {
    laws = List.copyOf(laws);
  }

  /** Checks a pulse over the audio band. */
  public static PulseCheck of(Pulse pulse, double rate) {
    return of(pulse, rate, Band.AUDIO, DEFAULT_PITCH_HZ);
  }

  /** Checks a pulse over {@code band}, at a rate from 1 kHz to 2 MHz. */
  public static PulseCheck of(Pulse pulse, double rate, Band band, double pitchHz) {
    PianoKeys.requireRate(rate);
    if (!(pitchHz > 0 && pitchHz < rate / 2)) {
      throw new IllegalArgumentException(
          "the pitch must lie between 0 Hz and Nyquist, not at " + pitchHz);
    }
    double clean = band.cleanEdge(rate);
    PulseTable table = pulse.at(rate);
    Laws laws = new Laws(table, rate, band, pitchHz);
    Prediction worst = laws.worstKey();
    DoubleSummaryStatistics passBand = gainsDb(table, 0, band.edge(rate));
    double stopBandDb =
        IntStream.rangeClosed(1, STOP_BAND_IMAGES)
            .mapToDouble(image -> gainsDb(table, image - clean, image + clean).getMax())
            .max()
            .orElseThrow();
    return new PulseCheck(
        laws.all(),
        Math.max(passBand.getMax(), -passBand.getMin()),
        passBand.getMin(),
        stopBandDb,
        100 * laws.overshoot(),
        table.taps(),
        table.latency(),
        worst.asrDb(),
        worst.f0Hz(),
        laws.sawDc());
  }

  private static DoubleSummaryStatistics gainsDb(PulseTable table, double from, double to) {
    PulseResponse response = PulseResponse.of(table);
    int points = POINTS_PER_LOBE * (table.taps() + 1);
    return IntStream.rangeClosed(0, points)
        .mapToDouble(i -> response.gain(from + (to - from) * i / points))
        .map(gain -> 20 * Math.log10(Math.max(1e-15, gain)))
        .summaryStatistics();
  }

  /** Returns whether every law passed. */
  public boolean passed() {
    return laws.stream().allMatch(Law::passed);
  }

  /** Returns the laws that failed. */
  public List<Law> failures() {
    return laws.stream().filter(law -> !law.passed()).toList();
  }
}
