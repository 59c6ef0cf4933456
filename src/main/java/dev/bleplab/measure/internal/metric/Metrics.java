package dev.bleplab.measure.internal.metric;

import dev.bleplab.osc.Signal;
import java.util.Arrays;

/**
 * The figures of one note that papers report.
 *
 * @param nmrDb the noise-to-mask ratio; NaN if the note is shorter than one of its frames
 * @param snrADb the A-weighted power of the harmonics over that of the rest
 */
public record Metrics(double nmrDb, double snrADb) {
  /** Takes a note, the same without its harmonics and DC, and the band for the weighted ratio. */
  public static Metrics of(Signal note, Signal rest, double dc, double lowHz, double highHz) {
    double[] all = note.samples();
    double[] off = rest.samples();
    // The attack and the release were not measured, so the rest is silent there.
    int from = 0;
    int to = off.length;
    while (from < to && off[from] == 0) {
      from++;
    }
    while (from < to && off[to - 1] == 0) {
      to--;
    }
    double[] noise = Arrays.copyOfRange(off, from, to);
    double[] harmonics = Arrays.copyOfRange(all, from, to);
    Arrays.setAll(harmonics, i -> harmonics[i] - noise[i] - dc);
    double ratio =
        AWeighting.power(harmonics, note.rate(), lowHz, highHz)
            / AWeighting.power(noise, note.rate(), lowHz, highHz);
    return new Metrics(NoiseToMask.db(harmonics, noise, note.rate()), 10 * Math.log10(ratio));
  }
}
