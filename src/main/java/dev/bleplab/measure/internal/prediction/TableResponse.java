package dev.bleplab.measure.internal.prediction;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.PulseTable;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The gain of a table's kernel, interpolated from a grid. The table is a piecewise polynomial, so
 * its spectrum follows exactly from the jumps in its derivatives between cells. Immutable.
 */
public final class TableResponse {
  private static final Map<PulseTable, TableResponse> SHARED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final int STENCIL = 12;
  private static final int POINTS_PER_LOBE = 16;
  private static final int LARGEST_FFT = 1 << 21;

  final int taps;
  final int phases;

  private final int size;
  private final double[] baseband;
  private final double basebandPerCycle;

  /** Per derivative of the step, the packed spectrum of its jumps between the table's cells. */
  private final double[][] jumps;

  private final Map<Passband, ImagePowers> images = new ConcurrentHashMap<>();

  private TableResponse(PulseTable table) {
    taps = table.taps();
    phases = table.phases();
    size = Math.min(LARGEST_FFT, Plans.sizeFor(POINTS_PER_LOBE * Math.max(4, taps * phases)));
    jumps = jumpsOf(table, size);
    for (double[] derivative : jumps) {
      Plans.of(size).realForward(derivative);
    }
    // Below Nyquist the jumps' terms cancel too deeply, so there the gain itself is tabulated.
    basebandPerCycle = POINTS_PER_LOBE * Math.max(1, taps);
    baseband = new double[(int) basebandPerCycle + 4 * STENCIL];
    for (int i = 0; 2 * i < baseband.length; i++) {
      double frequency = (i - STENCIL / 2.0) / basebandPerCycle;
      Kernel.Response h = table.kernel().response(frequency);
      double toCentre = 2 * Math.PI * frequency * (taps / 2.0 - table.latency());
      baseband[2 * i] = h.real() * Math.cos(toCentre) - h.imaginary() * Math.sin(toCentre);
      baseband[2 * i + 1] = h.real() * Math.sin(toCentre) + h.imaginary() * Math.cos(toCentre);
    }
  }

  /** Returns the response of {@code table}, which is worked out once. */
  public static TableResponse of(PulseTable table) {
    return SHARED.computeIfAbsent(table, TableResponse::new);
  }

  /** The jumps are centred on index 0, which makes their spectra vary as slowly as they can. */
  private static double[][] jumpsOf(PulseTable table, int size) {
    int taps = table.taps();
    int phases = table.phases();
    int terms = table.degree() + 1;
    int centre = taps * phases / 2;
    double[] rows = table.rows(0);
    double[][] jumps = new double[terms][size];
    for (int cell = 0; cell < taps * phases; cell++) {
      for (int power = 0; power < terms; power++) {
        double slope = rows[(cell % phases * terms + power) * taps + cell / phases];
        for (int order = 0; order <= power; order++) {
          jumps[order][(cell - centre) & (size - 1)] += order == power ? slope : 0;
          jumps[order][(cell + 1 - centre) & (size - 1)] -= slope;
          slope *= (double) (power - order) * phases;
        }
      }
    }
    jumps[0][(table.latency() * phases - centre) & (size - 1)] += 1;
    return jumps;
  }

  /** Returns |H| at {@code frequency} cycles per sample. */
  public double gain(double frequency) {
    double f = Math.abs(frequency);
    double position = f <= 0.5 ? f * basebandPerCycle + STENCIL / 2.0 : f / phases * size;
    long first = (long) position - (STENCIL / 2 - 1);
    double[] weights = Lagrange.weights(STENCIL, position - (double) first);
    double real = 0;
    double imaginary = 0;
    if (f <= 0.5) {
      for (int i = 0; i < STENCIL; i++) {
        real += weights[i] * baseband[2 * (int) (first + i)];
        imaginary += weights[i] * baseband[2 * (int) (first + i) + 1];
      }
      return Math.sqrt(real * real + imaginary * imaginary);
    }
    // Horner's rule for the sum of each derivative's jumps over (jω)^order.
    double omega = 2 * Math.PI * f;
    for (int order = jumps.length - 1; order >= 0; order--) {
      double turned = imaginary / omega;
      imaginary = -real / omega;
      real = turned;
      double[] packed = jumps[order];
      for (int i = 0; i < STENCIL; i++) {
        int bin = (int) ((first + i) & (size - 1));
        int mirrored = Math.min(bin, size - bin);
        if (mirrored == 0 || 2 * mirrored == size) {
          real += weights[i] * packed[mirrored == 0 ? 0 : 1];
        } else {
          real += weights[i] * packed[2 * mirrored];
          imaginary += (bin == mirrored ? weights[i] : -weights[i]) * packed[2 * mirrored + 1];
        }
      }
    }
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  /** Returns what each image folds into a band, which is in cycles per sample. */
  public ImagePowers images(Passband band) {
    return images.computeIfAbsent(band, key -> new ImagePowers(this, key));
  }
}
