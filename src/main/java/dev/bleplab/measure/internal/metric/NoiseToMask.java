package dev.bleplab.measure.internal.metric;

import dev.bleplab.internal.fft.Plans;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The noise-to-mask ratio of ITU-R BS.1387's basic model, as P. Kabal reads it in "An Examination
 * and Interpretation of ITU-R BS.1387" (McGill University, 2003), with no spreading in time.
 *
 * <p>The standard is for 48 kHz. At other rates the frame is the power of two that lasts most
 * nearly as long, and the levels and the bands stay as they are.
 */
final class NoiseToMask {
  private static final double FRAME_SECONDS = 2048 / 48_000.0;

  /**
   * A full-scale sine of 1019.5 Hz reads this at its highest bin, which it misses by half a bin.
   */
  private static final double FULL_SCALE_DB_SPL = 92;

  private static final double SCALLOPING = 0.8497;

  private static final int BANDS = 109;
  private static final double BAND_BARK = 0.25;
  private static final double LEAST_ENERGY = 1e-12;

  /** The skirts of different bands add up after being raised to this power. */
  private static final double MIXING = 0.4;

  private static final double[] EDGES_HZ =
      IntStream.rangeClosed(0, BANDS).mapToDouble(NoiseToMask::hz).toArray();
  private static final double[] INNER_NOISE =
      byCentre(hz -> power(1.456 * Math.pow(hz / 1000, -0.8)));

  /** By how much a skirt falls from one band to the next: downwards, and upwards at 0 dB SPL. */
  private static final double FALL_BELOW = power(-27 * BAND_BARK);

  private static final double[] FALL_ABOVE = byCentre(hz -> power((-24 - 230 / hz) * BAND_BARK));

  private static final double[] SPREAD_OF_FLAT = spread(byCentre(hz -> 1));

  /** The mask lies 3 dB under the excitation up to 12 Bark, and a quarter of a dB a Bark above. */
  private static final double[] MASK_SHARE =
      IntStream.range(0, BANDS)
          .mapToDouble(band -> power(-Math.max(3, 0.25 * band * BAND_BARK)))
          .toArray();

  private NoiseToMask() {}

  /** Returns the mean ratio over bands and frames, or NaN if there is not one whole frame. */
  static double db(double[] reference, double[] noise, double rate) {
    int size = Plans.sizeFor((int) (FRAME_SECONDS * rate / Math.sqrt(2)));
    double scale = Math.sqrt(power(FULL_SCALE_DB_SPL)) * 4 / (SCALLOPING * (size - 1));
    double[] window = new double[size];
    Arrays.setAll(window, i -> scale * (1 - Math.cos(2 * Math.PI * i / (size - 1))) / 2);
    double binHz = rate / size;
    double[] ear = new double[(int) Math.min(size / 2.0, EDGES_HZ[BANDS] / binHz + 2)];
    Arrays.setAll(ear, k -> k == 0 ? 0 : earGain(k * binHz / 1000));

    double[] signal = new double[ear.length];
    double[] error = new double[ear.length];
    double sum = 0;
    int frames = 0;
    for (int start = 0; start + size <= reference.length; start += size / 2) {
      // 1. Weight both spectra by the outer and middle ear. The error is in magnitude alone.
      double[] clean = spectrum(reference, start, window);
      double[] added = spectrum(noise, start, window);
      for (int k = 1; k < ear.length; k++) {
        double before = magnitude(clean[2 * k], clean[2 * k + 1]);
        double after = magnitude(clean[2 * k] + added[2 * k], clean[2 * k + 1] + added[2 * k + 1]);
        signal[k] = ear[k] * before * before;
        error[k] = ear[k] * (after - before) * (after - before);
      }
      // 2. Group them into bands, add the ear's own noise to the reference, and spread that.
      double[] energy = inBands(signal, binHz);
      Arrays.setAll(energy, band -> energy[band] + INNER_NOISE[band]);
      double[] excitation = spread(energy);
      // 3. Set each band's error against its mask.
      double[] errors = inBands(error, binHz);
      for (int band = 0; band < BANDS; band++) {
        sum += errors[band] / (MASK_SHARE[band] * excitation[band] / SPREAD_OF_FLAT[band]);
      }
      frames++;
    }
    return 10 * Math.log10(sum / frames / BANDS);
  }

  private static double[] spectrum(double[] samples, int start, double[] window) {
    double[] bins = new double[window.length];
    Arrays.setAll(bins, i -> window[i] * samples[start + i]);
    Plans.of(bins.length).realForward(bins);
    return bins;
  }

  private static double earGain(double kilohertz) {
    return power(
        -2.184 * Math.pow(kilohertz, -0.8)
            + 6.5 * Math.exp(-0.6 * (kilohertz - 3.3) * (kilohertz - 3.3))
            - 0.001 * Math.pow(kilohertz, 3.6));
  }

  /** A bin that straddles an edge is shared by its overlap with each band. */
  private static double[] inBands(double[] bins, double binHz) {
    double[] bands = new double[BANDS];
    for (int band = 0; band < BANDS; band++) {
      double low = EDGES_HZ[band] / binHz + 0.5;
      double high = EDGES_HZ[band + 1] / binHz + 0.5;
      for (int k = (int) low; k < high && k < bins.length; k++) {
        bands[band] += bins[k] * (Math.min(high, k + 1) - Math.max(low, k));
      }
      bands[band] = Math.max(LEAST_ENERGY, bands[band]);
    }
    return bands;
  }

  /** Shares each band's energy among all. The upper skirt is 0.2 dB a Bark flatter for each dB. */
  private static double[] spread(double[] energy) {
    double[] mixed = new double[BANDS];
    double stepBelow = Math.pow(FALL_BELOW, MIXING);
    double fromAbove = 0;
    for (int band = BANDS - 1; band >= 0; band--) {
      double fallAbove = FALL_ABOVE[band] * Math.pow(energy[band], 0.2 * BAND_BARK);
      double area = series(FALL_BELOW, band + 1) + series(fallAbove, BANDS - band) - 1;
      double peak = Math.pow(energy[band] / area, MIXING);
      fromAbove = fromAbove * stepBelow + peak;
      mixed[band] += fromAbove;
      double stepAbove = Math.pow(fallAbove, MIXING);
      for (int higher = band + 1; higher < BANDS; higher++) {
        peak *= stepAbove;
        mixed[higher] += peak;
      }
    }
    Arrays.setAll(mixed, band -> Math.pow(mixed[band], 1 / MIXING));
    return mixed;
  }

  /** Sums a geometric series that starts at 1. */
  private static double series(double ratio, int terms) {
    return ratio == 1 ? terms : (1 - Math.pow(ratio, terms)) / (1 - ratio);
  }

  private static double[] byCentre(DoubleUnaryOperator ofHz) {
    return IntStream.range(0, BANDS).mapToDouble(band -> hz(band + 0.5)).map(ofHz).toArray();
  }

  /** Bands run from 80 Hz to 18 kHz, on a scale where f Hz is 7·asinh(f / 650) Bark. */
  private static double hz(double bands) {
    double lowest = Math.log(80 / 650.0 + Math.hypot(1, 80 / 650.0));
    return Math.min(18_000, 650 * Math.sinh(lowest + bands * BAND_BARK / 7));
  }

  private static double magnitude(double real, double imaginary) {
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  private static double power(double db) {
    return Math.pow(10, db / 10);
  }
}
