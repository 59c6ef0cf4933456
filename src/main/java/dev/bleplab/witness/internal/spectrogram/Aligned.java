package dev.bleplab.witness.internal.spectrogram;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.osc.Signal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * A take, from its onset to its end, with the ratio of its pitch to the note's.
 *
 * @param scale that ratio, by which its frequencies are divided
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
public record Aligned(double[] samples, double rate, double scale) {
  /** A sound starts and ends where it is within 80 dB of its peak. */
  private static final double SILENCE = 1e-4;

  /** The pitch is sought this far from where it was asked to be. */
  private static final double SEARCH_CENTS = 120;

  /** A heuristic: less than a cent off the asked pitch is the error of the search itself. */
  private static final double TOLERANCE_CENTS = 1;

  /** A heuristic: the spectra of two takes of one patch correlate by 0.9, unrelated ones by 0.2. */
  private static final double LEAST_LIKENESS = 0.5;

  /** Cuts off the silence at both ends, so that takes start together, and takes out the DC. */
  public static Aligned of(Signal signal, double semitones) {
    double[] samples = signal.samples();
    DoubleSummaryStatistics range = Arrays.stream(samples).summaryStatistics();
    double silent = SILENCE * (range.getMax() - range.getMin()) / 2;
    int from = 0;
    int to = samples.length;
    while (from + 1 < to && Math.abs(samples[from + 1] - samples[0]) <= silent) {
      from++;
    }
    while (from + 1 < to && Math.abs(samples[to - 2] - samples[samples.length - 1]) <= silent) {
      to--;
    }
    double[] sound = Arrays.copyOfRange(samples, from, to);
    double sum = 0;
    double weights = 0;
    for (int n = 0; n < sound.length; n++) {
      double weight = Frames.window(Math.abs((2.0 * n + 1) / sound.length - 1));
      sum += weight * sound[n];
      weights += weight;
    }
    double dc = sum / weights;
    Arrays.setAll(sound, n -> sound[n] - dc);
    return new Aligned(sound, signal.rate(), Keys.toRatio(100 * semitones));
  }

  public double seconds() {
    return samples.length / rate;
  }

  /** Returns the rate on the note's frequency axis. A higher pitch acts as a lower rate. */
  public double foldHz() {
    return rate / scale;
  }

  /**
   * Returns this take at the scale that lays its partials on the note's, or nothing if it is
   * another sound. An instrument may ignore a bend, stretch its tuning, or change pitch with the
   * rate.
   */
  public Optional<Spectrogram> matched(Spectrogram note) {
    double[] wanted = amplitudes(note);
    Spectrogram asPlayed = new Spectrogram(note.grid, this);
    double[] own = amplitudes(asPlayed);
    double asked = Keys.toCents(scale);
    double best = 0;
    double likeness = likeness(wanted, own, 0);
    for (double step : new double[] {3, 0.2}) {
      double reach = step > 1 ? Math.max(SEARCH_CENTS, Math.abs(asked) + step) : 3;
      double centre = best;
      for (double cents = centre - reach; cents <= centre + reach; cents += step) {
        double tried = likeness(wanted, own, cents);
        best = tried > likeness ? cents : best;
        likeness = Math.max(likeness, tried);
      }
    }
    if (!(likeness >= LEAST_LIKENESS)) {
      return Optional.empty();
    }
    Aligned tuned = new Aligned(samples, rate, scale * Keys.toRatio(best));
    return Optional.of(
        Math.abs(best) < TOLERANCE_CENTS ? asPlayed : new Spectrogram(note.grid, tuned));
  }

  private static double[] amplitudes(Spectrogram take) {
    double[] amplitudes = Arrays.stream(take.spectrum).map(Math::sqrt).toArray();
    Arrays.fill(amplitudes, 0, take.grid.firstBin(0), 0);
    return amplitudes;
  }

  /** Returns the correlation of two spectra, when the second is read this many cents higher. */
  private static double likeness(double[] note, double[] take, double cents) {
    double ratio = Keys.toRatio(cents);
    double product = 0;
    double noteEnergy = 0;
    double takeEnergy = 0;
    for (int bin = 0; bin < note.length; bin++) {
      int below = (int) (bin * ratio);
      double part = bin * ratio - below;
      double level =
          below + 1 < take.length ? take[below] + part * (take[below + 1] - take[below]) : 0;
      product += note[bin] * level;
      noteEnergy += note[bin] * note[bin];
      takeEnergy += level * level;
    }
    return product / Math.sqrt(noteEnergy * takeEnergy);
  }
}
